using EqualAreaGrid.Measuring;
using EqualAreaGrid.Operations;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Tests;

public class StatisticTests
{
    [Fact]
    public void ALargeMeanCostsTheDeviationNoDigits()
    {
        // The deviations from the mean are -6, -3, 3 and 6, so the variance is 90 / 3.
        var row = OneCell([1e12 + 4, 1e12 + 7, 1e12 + 13, 1e12 + 16]);
        Assert.Equal((1e12 + 10, Math.Sqrt(30)), (row.Number("Average"), row.Number("StandardDeviation")));
    }

    [Fact]
    public void TheSumLosesNothingToLargeValuesThatCancel() =>
        Assert.Equal(2, OneCell([1e100, 1, 1, -1e100]).Number("Sum"));

    /// <summary>The variance of 1, 2 and 6 is 7.</summary>
    [Theory]
    [InlineData(1e200)]
    [InlineData(1e300)]
    [InlineData(1e140)]
    [InlineData(1e-140)]
    [InlineData(1e-200)]
    public void TheDeviationNeitherOverflowsNorVanishes(double unit)
    {
        var recorder = new Recorder();
        Expect.Close(
            Math.Sqrt(7) * unit,
            OneCell([unit, 2 * unit, 6 * unit], recorder).Number("StandardDeviation").Value,
            1e-14
        );

        var merged = Merge([
            Measure("sreag:4", [new(0, "", unit, 1), new(0, "", 2 * unit, 1)]),
            Measure("sreag:4", [new(0, "", 6 * unit, 1)]),
        ]);
        Expect.Close(Math.Sqrt(7) * unit, merged.Single().Number("StandardDeviation").Value, 1e-14);
        Assert.Empty(recorder.Warnings);
    }

    [Theory]
    [InlineData(1e308, 1e308, 1e-10, "Sum")]
    [InlineData(1e308, -1e308, 1e-10, "StandardDeviation")]
    [InlineData(1e200, 1, 1e200, "WeightedAverage")]
    public void ATotalThatOverflowsGetsAWarning(double first, double second, double weight, string figure)
    {
        var recorder = new Recorder();
        Measure("sreag:4", [new(0, "", first, weight), new(0, "", second, weight)], recorder);
        Assert.Contains(figure, Assert.Single(recorder.Warnings));
    }

    [Fact]
    public void MemoryFollowsTheOccupiedCells()
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Equal(2, Measure("healpix:16777216", [new(10, "", 1, 1), new(-10, "", 1, 1)]).RowCount);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 500_000);
    }

    [Fact]
    public void SelectionPutsAValueWhereSortingWould()
    {
        var values = Gen.OneOf(Gen.Int[0, 3].Array[1, 200], Gen.Int.Array[1, 200]);
        Gen.Select(values, Gen.Int[0, 2], Gen.Int[0, 1000])
            .ForAll(sample =>
            {
                var (numbers, arrangement, pick) = sample;
                double[] sorted = [.. numbers.Order()];
                double[] padded =
                [
                    double.MaxValue,
                    .. arrangement == 0 ? sorted : numbers.Select(n => (double)n),
                    double.MinValue,
                ];
                int place = pick % sorted.Length;
                QuickSelect.SelectNth(padded, 1, padded.Length - 1, 1 + place);
                Assert.Equal(sorted[place], padded[1 + place]);
                Assert.Equal(sorted[..place], padded[1..(1 + place)].Order());
                Assert.Equal((double.MaxValue, double.MinValue), (padded[0], padded[^1]));
            });
    }

    [Fact]
    public void MergedRunsGiveTheStatisticsOfAllTheRows()
    {
        var row = Gen.Select(
            Gen.OneOf<double>(-60, 10, 80),
            Gen.OneOf<string>("a", "A ", "b", "10", "9"),
            Gen.Frequency((5, SampleGrids.Fraction.Select(f => 1000 + f)), (1, Gen.Const(double.NaN))),
            Gen.Int[0, 3],
            (latitude, group, value, weight) => new Input(latitude, group, value, weight)
        );
        row.Array[0, 30]
            .Array[1, 4]
            .ForAll(runs =>
            {
                // Padding sorts 9 before 10.
                var expected = runs.SelectMany(run => run)
                    .GroupBy(r => (Latitude: -r.Lat, Group: r.G.Trim().ToUpperInvariant().PadLeft(r.G == "9" ? 2 : 0)))
                    .OrderBy(group => group.Key.Latitude)
                    .ThenBy(group => group.Key.Group, StringComparer.Ordinal)
                    .ToList();
                var merged = Merge(runs.Select(run => Measure("sreag:4", run)));
                Assert.Equal(expected.Count, merged.Count);
                Assert.All(expected.Zip(merged), pair => AssertStatistics([.. pair.First], pair.Second));
            });
    }

    /// <summary>From scipy.stats.chi2.sf.</summary>
    [Theory]
    [InlineData(3.841, 1, 0.05001368376396, 1e-11)]
    [InlineData(0.01, 1, 0.9203443254459, 1e-11)]
    [InlineData(5, 2, 0.0820849986239, 1e-11)]
    [InlineData(55.653, 127, 0.9999999952097, 1e-11)]
    [InlineData(130, 127, 0.4096135500569, 1e-11)]
    [InlineData(861.418, 411, 4.323851734699e-34, 1e-10)]
    [InlineData(51500, 50929, 0.03716634659361, 1e-09)]
    [InlineData(9004000, 9000000, 0.1728848193247, 1e-06)]
    [InlineData(2000100000, 2000000000, 0.05692495616702, 1e-06)]
    [InlineData(1999900000, 2000000000, 0.9430786582808, 1e-05)]
    public void ThePValueIsThatOfTheChiSquareDistribution(
        double value,
        double degrees,
        double expected,
        double tolerance
    ) => Expect.Close(expected, ChiSquare.UpperTail(value, degrees), tolerance);

    private static void AssertStatistics(Input[] rows, Field[] merged)
    {
        var valued = Array.FindAll(rows, r => !double.IsNaN(r.V));
        double[] values = Array.ConvertAll(valued, r => r.V);
        double mean = values.Sum() / values.Length;
        double variance = values.Sum(v => Math.Pow(v - mean, 2)) / Math.Max(1, values.Length - 1);
        double weight = valued.Sum(r => r.W);

        Assert.Equal((rows.Length, values.Length), (merged.Number("Count"), merged.Number("ValueCount")));
        Assert.Equal(weight, merged.Number("WeightSum"));
        Assert.Equal(values.Cast<double?>().Min(), merged.Number("Minimum"));
        Assert.Equal(values.Cast<double?>().Max(), merged.Number("Maximum"));
        Assert.Equal(mean, merged.Number("Average") ?? double.NaN, 1e-10);
        Assert.Equal(values.Length == 0 ? -1 : Math.Sqrt(variance), merged.Number("StandardDeviation") ?? -1, 1e-10);
        Assert.Equal(valued.Sum(r => r.V * r.W) / weight, merged.Number("WeightedAverage") ?? double.NaN, 1e-10);
    }

    private static List<Field[]> Merge(IEnumerable<CellTable> runs)
    {
        var merger = new StatisticMerger(groupBy: null, caseSensitive: false, new Recorder());
        foreach (var run in runs)
        {
            merger.Add(run);
        }

        return merger.Result()?.ToRows() ?? [];
    }

    private static Field[] OneCell(double[] values, Recorder recorder = null) =>
        Measure("sreag:4", [.. values.Select(value => new Input(0, "", value, 1))], recorder).ToRows().Single();

    private static CellTable Measure(string grid, Input[] rows, Recorder recorder = null)
    {
        var measures = new Measures
        {
            Properties = ["v"],
            GroupBy = ["g"],
            Weight = "w",
        };
        return Rows.Measure(
            Rows.Plan(grid),
            measures,
            binner => Array.ForEach(rows, row => binner.Add(Rows.Of(row))),
            recorder
        );
    }

    private sealed record Input(double Lat, string G, double V, double W, double Lon = 1);
}
