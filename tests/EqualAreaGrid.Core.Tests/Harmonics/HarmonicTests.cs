using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using EqualAreaGrid.Harmonics;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Tests;

public class HarmonicTests
{
    [Fact]
    public void AFourierTransformOfAnyLengthIsItsSum()
    {
        var fourier = new Fft();
        foreach (int length in Enumerable.Range(1, 33).Concat([64, 97, 360]))
        {
            Complex[] series = [.. Enumerable.Range(0, length).Select(j => new Complex(Math.Sin(j * j), j % 3))];
            fourier.SetLength(length);
            series.CopyTo(fourier.Series, 0);
            fourier.Forward();
            for (int k = 0; k < length; k++)
            {
                double step = -2 * Math.PI / length;
                var terms = series.Select((term, j) => term * Complex.FromPolarCoordinates(1, step * (j * k % length)));
                Assert.InRange((terms.Aggregate(Complex.Add) - fourier.Series[k]).Magnitude, 0, 1e-11);
            }
        }
    }

    [Theory]
    [InlineData("sreag:18")]
    [InlineData("healpix:3")]
    [InlineData("healpix:4:nested")]
    [InlineData("isin:9")]
    [InlineData("isccp:18")]
    [InlineData("latlon:20")]
    [InlineData("ring:9")]
    [InlineData("ring:cells=1+2+7+16+5+3")]
    public void LowDegreesAreTheTextbookFunctions(string id)
    {
        var coefficients = new Coefficients(3)
        {
            [0, 0] = 1,
            [1, 0] = 2,
            [1, 1] = new Complex(3, 4),
            [3, 2] = new Complex(0, 5),
        };
        var grid = Grid.Parse(id);
        double[] values = Synthesize(grid, coefficients);
        foreach (long cell in grid.AllCells())
        {
            var (x, y, z) = DirectionOf(grid, cell);
            double expected = Math.Sqrt(1 / (4 * Math.PI)) + 2 * Math.Sqrt(3 / (4 * Math.PI)) * z;
            expected -= 2 * Math.Sqrt(3 / (8 * Math.PI)) * (3 * x - 4 * y);
            expected -= 2 * Math.Sqrt(105 / (32 * Math.PI)) * 5 * (2 * x * y) * z;
            Assert.Equal(expected, values[cell - grid.FirstCell], 1e-13);
        }
    }

    [Fact]
    public void AnEllipsoidHasTheValuesOfTheSphereOfEqualAreas()
    {
        double[] onSphere = Synthesize(Grid.Parse("healpix:4"), Coefficients.CreateRandom(8));
        double[] onEllipsoid = Synthesize(Grid.Parse("healpix:4:wgs84"), Coefficients.CreateRandom(8));
        Assert.Equal(onSphere, onEllipsoid, (first, second) => Math.Abs(first - second) < 1e-12);
    }

    [Theory]
    [InlineData("healpix:32", 64)]
    [InlineData("healpix:16:nested", 40)]
    [InlineData("sreag:100", 80)]
    [InlineData("sreag:18:wgs84", 11)]
    [InlineData("isin:72", 46)]
    [InlineData("latlon:4", 40)]
    [InlineData("ring:18", 10)]
    [InlineData("ring:cells=3+9+13+16+11+5", 4)]
    public void ABandLimitedFieldComesBack(string id, int degree)
    {
        var grid = Grid.Parse(id);
        var coefficients = Coefficients.CreateRandom(degree);
        AssertSame(coefficients, Fit(grid, degree, Synthesize(grid, coefficients)));
    }

    [Theory]
    [InlineData(1e-200)]
    [InlineData(1e200)]
    public void TheUnitDoesNotMatter(double unit)
    {
        var grid = Grid.Parse("sreag:18");
        var fitted = Fit(
            grid,
            5,
            Array.ConvertAll(Synthesize(grid, Coefficients.CreateRandom(5)), value => value * unit)
        );
        fitted.Multiply(1 / unit);
        AssertSame(Coefficients.CreateRandom(5), fitted);
    }

    [Fact]
    public void AFitOfDegreeZeroIsTheMeanByArea()
    {
        // The six cells north of 30° are a quarter of the sphere.
        double[] values = [.. Enumerable.Range(0, 18).Select(cell => cell < 6 ? 8.0 : 0)];
        Assert.Equal(2 * Math.Sqrt(4 * Math.PI), Fit(Grid.Parse("latlon:60"), 0, values)[0, 0].Real, 1e-13);
    }

    [Fact]
    public void TheDegreesThatAreNotTriedAreSafe()
    {
        int[] sizes = [1, 2, 3, 4, 5, 6, 9, 20];
        var ids = sizes.SelectMany(size =>
            new[]
            {
                $"healpix:{size}",
                $"sreag:{2 * size + 2}",
                $"isin:{size}",
                $"isccp:{2 * size}",
                Invariant($"latlon:{180.0 / size}"),
            }
        );
        foreach (var grid in ids.Select(Grid.Parse))
        {
            var transform = new HarmonicTransform(grid, HarmonicFit.KnownSafeDegree(grid), default);
            transform.Project(new double[grid.CellCount], out var gaps);
            Assert.True(HarmonicFit.IsWellConditioned(transform, gaps), grid.Id);
        }
    }

    [Fact]
    public void AFieldThatIsZeroAtEveryCentreMakesADegreeUnsafe()
    {
        // The centres of rings of 4 cells are at 45°, 135° and so on, where cos 2λ is 0.
        var grid = Grid.Parse("ring:cells=4+4+4+4+4+4");
        Assert.Equal(1, SafeDegreeInError(grid, 3, new double[24]));
    }

    [Fact]
    public void TheDegreeThatAnErrorNamesIsAccurate()
    {
        var grid = Grid.Parse("sreag:30");
        int safe = SafeDegreeInError(grid, 18, Masked(Coefficients.CreateRandom(18)));
        Assert.InRange(safe, 5, 17);
        AssertSame(Coefficients.CreateRandom(safe), Fit(grid, safe, Masked(Coefficients.CreateRandom(safe))));
        Assert.Equal(safe, SafeDegreeInError(grid, safe + 1, Masked(Coefficients.CreateRandom(safe))));

        double[] Masked(Coefficients coefficients) =>
            [
                .. Synthesize(grid, coefficients)
                    .Select((value, index) => DirectionOf(grid, index + 1).X > 0.9 ? double.NaN : value),
            ];
    }

    /// <summary>At order 735 on ring 5, the recurrence starts near 1e-307 and ends near 1.</summary>
    [Fact]
    public void Degree2000IsAsMpmathHasIt()
    {
        var grid = Grid.Parse("latlon:5");
        var rows = File.ReadLines(Stored("degree-2000.csv"))
            .Skip(1)
            .Select(line => Array.ConvertAll(line.Split(','), text => double.Parse(text, CultureInfo.InvariantCulture)))
            .ToLookup(row => (int)row[0]);
        Assert.Equal(6, rows.Count);
        foreach (var ofOrder in rows)
        {
            double[] values = Synthesize(grid, new Coefficients(2000) { [2000, ofOrder.Key] = 1 });
            double signsOfOrder = ofOrder.Key == 0 ? 1 : 2;
            foreach (double[] row in ofOrder)
            {
                Assert.Equal(row[2] / 2 * signsOfOrder, values[grid.CellAt((int)row[1], 0) - 1], 1e-10);
            }
        }
    }

    /// <summary>By the addition theorem, a lone value projects to a power that is the same at every degree.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(20)]
    [InlineData(62)]
    public void NoOrderIsLostUpToDegree3000(int cell)
    {
        var grid = Grid.Parse("sreag:18");
        double[] values = new double[grid.CellCount];
        values[cell - 1] = grid.CellCount / (4 * Math.PI);
        var projection = new HarmonicTransform(grid, 3000, default).Project(values, out _);
        foreach (int degree in new[] { 0, 1, 100, 1999, 2000, 3000 })
        {
            Expect.Close(1 / (4 * Math.PI), projection.PowerAt(degree), 1e-11);
        }
    }

    [Fact]
    public void ATransformStopsWhenAsked()
    {
        var transform = new HarmonicTransform(Grid.Parse("sreag:18"), 4, new CancellationToken(canceled: true));
        Assert.Throws<OperationCanceledException>(() => transform.Synthesize(Coefficients.CreateRandom(4)));
    }

    private static string Stored(string name) => Repository.Fixture("harmonics", name);

    private static double[] Synthesize(Grid grid, Coefficients coefficients) =>
        new HarmonicTransform(grid, coefficients.MaxDegree, default).Synthesize(coefficients);

    private static Coefficients Fit(Grid grid, int degree, double[] values) =>
        new HarmonicFit(grid, degree, default).Fit(values);

    private static int SafeDegreeInError(Grid grid, int degree, double[] values)
    {
        string message = Expect.Error("InvalidArgument", () => Fit(grid, degree, values)).Message;
        return int.Parse(Regex.Match(message, @"safe degree is (\d+)").Groups[1].Value, CultureInfo.InvariantCulture);
    }

    private static (double X, double Y, double Z) DirectionOf(Grid grid, long cellNumber)
    {
        var cell = (SphereCell)grid.GetCell(cellNumber);
        var (z, radius) = Math.SinCos(double.DegreesToRadians(cell.Latitude));
        var (sine, cosine) = Math.SinCos(double.DegreesToRadians(cell.Longitude));
        return (radius * cosine, radius * sine, z);
    }

    private static void AssertSame(Coefficients expected, Coefficients actual)
    {
        for (int degree = 0; degree <= expected.MaxDegree; degree++)
        {
            for (int order = 0; order <= degree; order++)
            {
                Assert.InRange((expected[degree, order] - actual[degree, order]).Magnitude, 0, 1e-9);
            }
        }
    }
}
