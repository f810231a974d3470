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
        var values = Measure(
                "sreag:4",
                [.. Enumerable.Range(0, 4).Select(i => (0.0, "", 1e12 + (i < 2 ? 4 + 3 * i : 7 + 3 * i), 1.0))]
            )
            .Single()
            .Values;
        Assert.Equal((1e12 + 10, Math.Sqrt(30)), (values.Average, values.StandardDeviation));
    }

    [Fact]
    public void TheSumLosesNothingToLargeValuesThatCancel() =>
        Assert.Equal(
            2,
            Measure("sreag:4", [(0, "", 1e100, 1), (0, "", 1, 1), (0, "", 1, 1), (0, "", -1e100, 1)])
                .Single()
                .Values.Sum
        );

    [Fact]
    public void MemoryFollowsTheOccupiedCells()
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Equal(2, Measure("healpix:16777216", [(10, "", 1, 1), (-10, "", 1, 1)]).Count);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 500_000);
    }

    [Fact]
    public void MergedRunsGiveTheFiguresOfAllTheRows()
    {
        var row = Gen.Select(
            Gen.OneOf<double>(-60, 10, 80),
            Gen.OneOf<string>("a", "A ", "b", "10", "9"),
            Gen.Frequency((5, SampleGrids.Fraction.Select(f => 1000 + f)), (1, Gen.Const(double.NaN))),
            Gen.Int[0, 3].Select(n => (double)n)
        );
        row.Array[0, 30]
            .Array[1, 4]
            .ForAll(runs =>
            {
                var merger = new StatisticMerger(new(null), caseSensitive: false);
                runs.SelectMany(run => Measure("sreag:4", run))
                    .ToList()
                    .ForEach(statistic => merger.Add(new FieldRow(statistic.Fields())));

                var expected = runs.SelectMany(run => run)
                    .GroupBy(r =>
                        (Latitude: -r.Item1, Group: r.Item2.Trim().ToUpperInvariant().PadLeft(r.Item2 == "9" ? 2 : 0))
                    )
                    .OrderBy(group => group.Key.Latitude)
                    .ThenBy(group => group.Key.Group, StringComparer.Ordinal)
                    .ToList();
                Assert.Equal(expected.Count, merger.Results().Count());
                foreach (var (rows, merged) in expected.Zip(merger.Results()))
                {
                    var valued = rows.Where(r => !double.IsNaN(r.Item3)).ToList();
                    double[] values = [.. valued.Select(r => r.Item3)];
                    Assert.Equal(
                        (rows.Count(), values.Length, valued.Sum(r => r.Item4)),
                        (merged.Count, merged.Values.Count, merged.Values.WeightSum)
                    );
                    Assert.Equal(
                        values.Length == 0 ? (null, null) : (values.Min(), values.Max()),
                        (merged.Values.Minimum, merged.Values.Maximum)
                    );
                    Assert.Equal(values.Sum() / values.Length, merged.Values.Average ?? double.NaN, 1e-10);
                    Assert.Equal(
                        values.Length == 0
                            ? double.NaN
                            : Math.Sqrt(
                                values.Sum(v => Math.Pow(v - values.Average(), 2)) / Math.Max(1, values.Length - 1)
                            ),
                        merged.Values.StandardDeviation ?? double.NaN,
                        1e-10
                    );
                    Assert.Equal(
                        valued.Sum(r => r.Item3 * r.Item4) / valued.Sum(r => r.Item4),
                        merged.Values.WeightedAverage ?? double.NaN,
                        1e-10
                    );
                }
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

    private static List<Statistic> Measure(
        string grid,
        (double Latitude, string Group, double Value, double Weight)[] rows
    )
    {
        List<Statistic> statistics = [];
        var measurer = new CellMeasurer(Rows.Plan(grid), new Recorder(), new(["v"], ["g"], "w"), statistics.Add);
        Array.ForEach(rows, row => measurer.Add(
                Rows.Of(
                    new
                    {
                        lat = row.Latitude,
                        lon = 0,
                        g = row.Group,
                        v = row.Value,
                        w = row.Weight,
                    }
                )
            ));
        measurer.Complete();
        return statistics;
    }
}
