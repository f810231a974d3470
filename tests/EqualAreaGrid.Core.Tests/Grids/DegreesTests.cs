using System.Numerics;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Tests;

public class DegreesTests
{
    [Fact]
    public void SineAndCosineAgreeWithTheRuntimes() => SampleGrids.Fraction.ForAll(count: 3000, property: fraction =>
        {
            double angle = 720 * fraction - 360;
            Assert.Equal(double.SinPi(angle / 180), Degrees.Sin(angle), 1e-15);
            Assert.Equal(double.CosPi(angle / 180), Degrees.Cos(angle), 1e-15);
        });

    [Fact]
    public void TheArctangentAgreesWithTheRuntimes() =>
        Gen.Select(SampleGrids.Fraction, SampleGrids.Fraction)
            .ForAll(count: 3000, property: point =>
            {
                double x = point.Item1 - 0.5;
                double y = point.Item2 - 0.5;
                Expect.Close(double.RadiansToDegrees(Math.Atan2(y, x)), Degrees.Atan2(y, x), 2e-15);
            });

    [Fact]
    public void TheVectorFormsAgreeWithTheRuntimes()
    {
        SampleGrids.Fraction.ForAll(count: 3000, property: fraction =>
        {
            double angle = 720 * fraction - 360;
            Vectors.SinCos(new Vector<double>(angle), out var sine, out var cosine);
            Assert.Equal(double.SinPi(angle / 180), sine[0], 1e-15);
            Assert.Equal(double.CosPi(angle / 180), cosine[0], 1e-15);
            Expect.Close(
                double.RadiansToDegrees(Math.Atan2(sine[0], cosine[0])),
                Vectors.Atan2(sine, cosine)[0],
                2e-15
            );
        });
        Assert.Equal(0, Vectors.Atan2(Vector<double>.Zero, Vector<double>.Zero)[0]);
    }

    [Fact]
    public void RightAnglesAreExact() =>
        Assert.Equal(
            [0, 1, 0, -1, 45, 90, 180],
            new[]
            {
                Degrees.Sin(180),
                Degrees.Sin(90),
                Degrees.Cos(270),
                Degrees.Cos(-180),
                Degrees.Atan2(2, 2),
                Degrees.Atan2(3, 0),
                Degrees.Atan2(0, -1),
            }
        );
}
