using System.Globalization;
using EqualAreaGrid.Writers;

namespace EqualAreaGrid.Tests;

/// <summary>The runtime's own shortest text is the reference.</summary>
public class NumberTextTests
{
    [Fact]
    public void AnyDoubleInTheQuickRangeIsWrittenAsTheRuntimeWritesIt()
    {
        var random = new Random(1992);
        for (int i = 0; i < 300_000; i++)
        {
            double number = (random.Next(2) * 2 - 1) * Math.Pow(10, 24 * random.NextDouble() - 9.5);
            AssertAsTheRuntime(number);
            AssertAsTheRuntime(Math.Round(number, random.Next(12)) + 0.0);
            AssertAsTheRuntime((float)number);
        }
    }

    [Fact]
    public void SoAreThePowersOfTwoAndTenAndTheirNeighbours()
    {
        var twos = Enumerable.Range(-32, 82).Select(power => Math.Pow(2, power));
        var tens = Enumerable.Range(-9, 24).Select(power => double.Parse($"1e{power}", CultureInfo.InvariantCulture));
        foreach (double number in twos.Concat(tens))
        {
            AssertAsTheRuntime(Math.BitDecrement(number));
            AssertAsTheRuntime(number);
            AssertAsTheRuntime(Math.BitIncrement(number));
        }
    }

    [Fact]
    public void AnyOtherReadsBackAsItself() =>
        Gen
            .Double.Where(number => !double.IsNaN(number))
            .ForAll(count: 5000, property: number =>
                Assert.Equal(number, double.Parse(Written(number), CultureInfo.InvariantCulture))
            );

    [Fact]
    public void WholeNumbersKeepEveryDigit() =>
        Gen.OneOf(Gen.Long, Gen.OneOf<long>(0, 9, 10, -1, long.MaxValue, long.MinValue, 1_000_000_000_000_000_000))
            .ForAll(count: 2000, property: number =>
            {
                char[] text = new char[NumberFormatter.MaxLength];
                Assert.Equal(Invariant($"{number}"), new string(text, 0, NumberFormatter.Write(number, text, 0)));
            });

    /// <summary>
    /// For a few powers of two, such as 2⁻²⁵, the runtime's shortest text reads back as the double below.
    /// </summary>
    private static void AssertAsTheRuntime(double number)
    {
        string shortest = Invariant($"{number:R}");
        bool readsBack = double.Parse(shortest, CultureInfo.InvariantCulture) == number;
        Assert.Equal(readsBack ? shortest : Invariant($"{number:G17}"), Written(number));
    }

    private static string Written(double number)
    {
        char[] text = new char[1 + NumberFormatter.MaxLength];
        return new string(text[1..NumberFormatter.Write(number, text, 1)]);
    }
}
