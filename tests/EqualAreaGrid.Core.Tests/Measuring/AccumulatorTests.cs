using EqualAreaGrid.Cells;
using EqualAreaGrid.Measuring;
using EqualAreaGrid.Operations;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Tests;

/// <summary>Each statistic, against the plain way of working it out.</summary>
public class AccumulatorTests
{
    private const string GridId = "polar:1";
    private const double None = double.NaN;

    /// <summary>As numpy.percentile gives them for 15, 20, 35, 40 and 50.</summary>
    [Theory]
    [InlineData(0, "P0", 15)]
    [InlineData(5, "P5", 16)]
    [InlineData(40, "P40", 29)]
    [InlineData(62.5, "P62_5", 37.5)]
    [InlineData(100, "P100", 50)]
    public void APercentileIsInterpolated(double percent, string name, double expected) =>
        Assert.Equal(expected, Percentile(percent, 40, 15, None, 50, 35, 20).Number(name).Value, 1e-12);

    [Theory]
    [InlineData(25, -0.5e308)]
    [InlineData(50, 0)]
    public void APercentileSpansAStepThatOverflows(double percent, double expected) =>
        Assert.Equal(expected, Percentile(percent, -1e308, 1e308).Number(ResultNames.Percentile(percent)).Value, 1e293);

    [Fact]
    public void EqualValuesHaveExactlyThatAverageAndPercentile()
    {
        var row = Percentile(10, 0.1, 0.1, 0.1);
        Assert.Equal((0.1, 0.1, 0), (row.Number("Average"), row.Number("P10"), row.Number("StandardDeviation")));
    }

    [Theory]
    [InlineData(-0.1)]
    [InlineData(100.1)]
    [InlineData(double.NaN)]
    public void APercentileIsFromZeroToAHundred(double percent) =>
        Assert.Contains("from 0 to 100", Expect.Error("InvalidArgument", () => Percentile(percent, 1)).Message);

    [Fact]
    public void AQuantileNeedsAProperty()
    {
        Assert.Contains("-Median", Refusal(new Measures { Median = true }));
        Assert.Contains("-Percentile", Refusal(new Measures { Percentiles = [5] }));

        static string Refusal(Measures measures) =>
            Expect.Error("InvalidArgument", () => Measure(measures, [new Input(90)])).Message;
    }

    [Fact]
    public void ATieForMostCommonGoesToTheFirstInOrdinalOrder()
    {
        string[] labels = ["b", "a", "NA", "Z", "Z", "NA", "a", "b", "NA", "A"];
        var measures = new Measures { MostCommon = "kind", CaseSensitive = true };
        var row = Measure(measures, labels.Select(label => new Input(90, Kind: label))).Single();
        Assert.Equal(("Z", 2), (row.Get("MostCommon"), row.Number("MostCommonCount")));
    }

    [Fact]
    public void WeightsAloneAreOnlyAddedUp()
    {
        var recorder = new Recorder();
        Input[] inputs = [new(90, W: 1e200), new(90, W: None), new(90, W: 1e200)];
        var table = Table(new Measures { Weight = "w" }, inputs, recorder);
        var row = Merge([table], recorder).ToRows();
        Assert.Empty(recorder.Warnings);
        Assert.Equal(2e200, row.Single().Number("WeightSum"));
        Assert.DoesNotContain(row.Single(), field => field.Name == "WeightedAverage");
    }

    [Fact]
    public void TheFirstLabelMetCanBeTheMostCommon()
    {
        var row = Measure(new Measures { MostCommon = "kind" }, "aab".Select(c => new Input(90, Kind: $"{c}")))
            .Single();
        Assert.Equal(("a", 2), (row.Get("MostCommon"), row.Number("MostCommonCount")));
    }

    [Fact]
    public void OnlyWhatIsAskedForTakesANameFromTheGroups()
    {
        var all = new Measures
        {
            Percentiles = [5],
            Distinct = "who",
            MostCommon = "kind",
            Period = Period.Day,
        };
        Assert.Equal(
            ["P5", "DistinctCount", "MostCommon", "MostCommonCount", "Period"],
            AccumulatorList.OptionalNames(all)
        );
        Assert.Empty(AccumulatorList.OptionalNames(new Measures()));
    }

    /// <summary>The total passes the largest number at the second value, whether or not more follow.</summary>
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void AnOverflowIsWarnedOfInMeasuringAndInMerging(int count)
    {
        var measures = new Measures { Properties = ["V"], Weight = "W" };
        var huge = new Input(90, V: 1e308);
        var recorder = new Recorder();
        var measured = Table(measures, Enumerable.Repeat(huge, count), recorder);
        Assert.Equal(double.PositiveInfinity, measured.GetNumber(0, "Sum"));
        Assert.Equal(2, recorder.Warnings.Count);

        var run = Table(measures, [huge], recorder);
        Assert.Equal(2, recorder.Warnings.Count);

        Merge(Enumerable.Repeat(run, count), recorder);
        Assert.Equal(4, recorder.Warnings.Count);
    }

    [Theory]
    [InlineData(None, "is missing")]
    [InlineData(-1, "is no count")]
    [InlineData(1.5, "is no count")]
    [InlineData(1e18, "is no count")]
    public void AStoredCountMustBeOne(double count, string error)
    {
        var counts = new DoubleColumn("Count", ColumnRole.Count, _ => count);
        var stored = CellTable.Of(TableKind.Statistics, Grid.Parse(GridId), 1, _ => 1, [counts]);
        Assert.Contains(error, Expect.Error("InvalidStatistic", () => Merge([stored], new Recorder())).Message);
    }

    /// <summary>Entries are kept in pages of 4,096, and each property has its own.</summary>
    [Fact]
    public void ManyGroupsOfSeveralPropertiesFillMoreThanAPage()
    {
        var measures = new Measures
        {
            Properties = ["V", "U"],
            GroupBy = ["Who"],
            Weight = "W",
        };
        var inputs = Enumerable
            .Range(0, 2100)
            .Select(n => new Input(90, V: 2 * n, U: 2 * n + 1, Who: Invariant($"{n}")));
        var table = Table(measures, inputs);
        Assert.Equal(4200, table.RowCount);
        Assert.Equal((4199, 4199), (table.GetNumber(4199, "Sum"), table.GetNumber(4199, "WeightedAverage")));
    }

    /// <summary>Southern rows have no cell, and most of the nine cells have no row.</summary>
    [Theory]
    [InlineData(3)]
    [InlineData(6000)]
    public void AllTheStatisticsAtOnceAreThoseOfEachCellsOwnRows(int count)
    {
        var measures = new Measures
        {
            Properties = ["V", "U"],
            Weight = "w",
            Median = true,
            Percentiles = [90, 12.5, 90],
            Distinct = "who",
            MostCommon = "kind",
            IncludeEmpty = true,
        };
        var grid = Grid.Parse(GridId);
        var inputs = RandomRows(count);
        var byCell = inputs.ToLookup(input => grid.Locate(input.Lat, input.Lon));

        var results = Measure(measures, inputs);
        Assert.Equal(2 * 9, results.Count);
        Assert.All(results, result =>
        {
            Input[] rows = [.. byCell[(long)result.Get("CellNumber")]];
            Func<Input, double> valueOf = result.Get("Property") is "V" ? row => row.V : row => row.U;
            Input[] valued = [.. rows.Where(row => !double.IsNaN(valueOf(row)))];
            AssertCounts(rows, result);
            AssertValues([.. valued.Select(valueOf).Order()], result);
            AssertWeights([.. valued.Where(row => !double.IsNaN(row.W))], valueOf, result);
        });
    }

    private static void AssertCounts(Input[] rows, Field[] result)
    {
        const double CellArea = 2 * Math.PI * 6371 * 6371 / 9;
        Assert.Equal(rows.Length, result.Number("Count"));
        Expect.Close(rows.Length / CellArea, result.Number("Density").Value, 1e-12);
        Assert.Equal(
            rows.Where(row => row.Who != "").DistinctBy(row => row.Who).Count(),
            result.Number("DistinctCount")
        );

        var (kind, times) = rows.Where(row => row.Kind != "")
            .CountBy(row => row.Kind)
            .OrderByDescending(pair => pair.Value)
            .ThenBy(pair => pair.Key, StringComparer.Ordinal)
            .FirstOrDefault();
        Assert.Equal((kind, times), (result.Get("MostCommon"), result.Number("MostCommonCount")));
    }

    private static void AssertValues(double[] sorted, Field[] result)
    {
        Assert.Equal(sorted.Length, result.Number("ValueCount"));
        Assert.Equal(sorted.Length == 0 ? null : sorted.Sum(), result.Number("Sum"));
        Assert.Equal(Quantile(0), result.Number("Minimum") ?? None);
        Assert.Equal(Quantile(1), result.Number("Maximum") ?? None);
        Assert.Equal(Quantile(0.5), result.Number("Median") ?? None);
        Assert.Equal(Quantile(0.125), result.Number("P12_5") ?? None);
        Assert.Equal(Quantile(0.9), result.Number("P90") ?? None, 1e-9);

        double Quantile(double share)
        {
            if (sorted.Length == 0)
            {
                return None;
            }

            double rank = share * (sorted.Length - 1);
            return double.Lerp(sorted[(int)rank], sorted[(int)Math.Ceiling(rank)], rank % 1);
        }
    }

    private static void AssertWeights(Input[] rows, Func<Input, double> valueOf, Field[] result)
    {
        double weight = rows.Sum(row => row.W);
        Assert.Equal(weight, result.Number("WeightSum"));
        Assert.Equal(rows.Sum(row => row.W * valueOf(row)) / weight, result.Number("WeightedAverage") ?? None);
    }

    /// <summary>Whole numbers, which add up exactly, and so many labels that their tables grow.</summary>
    private static Input[] RandomRows(int count)
    {
        var random = new Random(2019);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => new Input(
                    Lat: random.Next(-10, 91),
                    Lon: random.Next(135),
                    V: Number(-9999, 9999),
                    U: Number(0, 20),
                    W: Number(0, 4),
                    Who: Label("p", 900),
                    Kind: Label("k", 500)
                )),
        ];

        double Number(int min, int end) => random.Next(8) == 0 ? None : random.Next(min, end);

        string Label(string letter, int labels) => random.Next(8) == 0 ? "" : letter + random.Next(labels);
    }

    private static Field[] Percentile(double percent, params double[] values)
    {
        var measures = new Measures { Properties = ["v"], Percentiles = [percent] };
        return Measure(measures, values.Select(value => new Input(90, V: value))).Single();
    }

    private static List<Field[]> Measure(Measures measures, IEnumerable<Input> inputs) =>
        Table(measures, inputs).ToRows();

    private static CellTable Table(Measures measures, IEnumerable<Input> inputs, Recorder recorder = null)
    {
        var rows = inputs.Select(Rows.Of).ToList();
        return Rows.Measure(Rows.Plan(GridId), measures, binner => rows.ForEach(row => binner.Add(row)), recorder);
    }

    private static CellTable Merge(IEnumerable<CellTable> runs, Recorder recorder)
    {
        var merger = new StatisticMerger(groupBy: null, caseSensitive: false, recorder);
        foreach (var run in runs)
        {
            merger.Add(run);
        }

        return merger.Result();
    }

    private sealed record Input(
        double Lat,
        double Lon = 0,
        double V = 0,
        double U = 0,
        double W = 1,
        string Who = "",
        string Kind = ""
    );
}
