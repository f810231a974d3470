using EqualAreaGrid.Cells;
using EqualAreaGrid.Operations;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Tests;

/// <summary>What every option of <see cref="Measures"/> must do. A new one is found by itself.</summary>
public class EveryMeasureTests
{
    private const string GridName = "sreag:4";

    /// <summary>These say which rows a result has, and add no statistic.</summary>
    private static readonly string[] NoStatistics =
    [
        nameof(Measures.Properties),
        nameof(Measures.GroupBy),
        nameof(Measures.Period),
        nameof(Measures.TimeColumn),
        nameof(Measures.IncludeEmpty),
        nameof(Measures.CaseSensitive),
    ];

    /// <summary>The statistics of two runs that do not give those of the whole, and the error for each.</summary>
    private static readonly Dictionary<string, ErrorId> Unmergeable = new()
    {
        [nameof(Measures.Median)] = ErrorId.MedianNotMergeable,
        [nameof(Measures.Percentiles)] = ErrorId.StatisticNotMergeable,
        [nameof(Measures.Distinct)] = ErrorId.StatisticNotMergeable,
        [nameof(Measures.MostCommon)] = ErrorId.StatisticNotMergeable,
    };

    public static TheoryData<string> Options =>
        [.. typeof(Measures).GetProperties().Select(option => option.Name).Except(NoStatistics)];

    [Theory]
    [MemberData(nameof(Options))]
    public void ItsColumnsComeBackInTheirRoles(string option)
    {
        var measured = Measure(Asking(option));
        Assert.Equal(RolesIn(measured), RolesIn(ReadBack(measured)));
    }

    [Theory]
    [MemberData(nameof(Options))]
    public void MergingKeepsItsColumnsUnlessItIsListedAsUnmergeable(string option)
    {
        var measured = Measure(Asking(option));
        if (Unmergeable.TryGetValue(option, out var refusal))
        {
            Assert.Equal(refusal, Assert.Throws<GridException>(() => Merged(measured)).Id);
            return;
        }

        Assert.Equal(RolesIn(measured), RolesIn(Merged(measured)));
    }

    [Theory]
    [MemberData(nameof(Options))]
    public void NoGroupBesideItMayHaveItsName(string option)
    {
        var plain = Measure(new Measures { Properties = ["value"] });
        string[] added = [.. Measure(Asking(option)).ColumnNames.Except(plain.ColumnNames)];
        Assert.NotEmpty(added);
        foreach (string name in added)
        {
            var grouped = Asking(option);
            grouped.GroupBy = [name];
            Assert.Equal(ErrorId.ColumnExists, Assert.Throws<GridException>(() => Measure(grouped)).Id);
        }
    }

    private static Measures Asking(string option)
    {
        var measures = new Measures { Properties = ["value"] };
        var property = typeof(Measures).GetProperty(option);
        object[] arguments = [true, "value", new[] { 95.0 }];
        property.SetValue(measures, arguments.Single(property.PropertyType.IsInstanceOfType));
        return measures;
    }

    private static CellTable Measure(Measures measures)
    {
        var labels = measures.GroupBy.Select(name => new Field(name, "a"));
        var row = new FieldRow([new Field("lat", 1), new Field("lon", 2), new Field("value", 3), .. labels]);
        return Rows.Measure(Rows.Plan(GridName), measures, binner => binner.Add(row));
    }

    private static CellTable Merged(CellTable table)
    {
        var merger = new StatisticMerger(groupBy: null, caseSensitive: false, new Recorder());
        merger.Add(ReadBack(table));
        return merger.Result();
    }

    private static CellTable ReadBack(CellTable table) =>
        Rows.Table(GridName, table.ToRows().Select(fields => new FieldRow(fields)));

    private static (string Name, ColumnRole Role)[] RolesIn(CellTable table) =>
        Array.ConvertAll(table.Columns, column => (column.Name, column.Role));
}
