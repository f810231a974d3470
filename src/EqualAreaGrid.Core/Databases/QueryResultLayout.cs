using System.Globalization;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Operations;

namespace EqualAreaGrid.Databases;

/// <summary>
/// The columns of the statistics query, in order: cell number, groups, statistics, the range of the times if their
/// epoch was guessed, and a count of invalid values.
/// </summary>
/// <param name="Groups">The names of the group columns.</param>
/// <param name="Statistics">The names of the statistics: Count first, and Property if one is measured.</param>
internal sealed record QueryResultLayout(string[] Groups, string[] Statistics)
{
    /// <summary>
    /// The first spelling of each decimal in each group column. Decimals are equal whatever their scale.
    /// </summary>
    private readonly Dictionary<(int Group, decimal Number), decimal> _spellings = [];

    public MergeLayout ToMergeLayout(string[] properties) =>
        new(
            Groups,
            HasValues: Statistics.ContainsName(ResultNames.Property),
            HasWeight: Statistics.ContainsName(ResultNames.WeightSum)
        )
        {
            Properties = properties,
            Precomputed = Array.FindAll(Statistics, name => name == ResultNames.Median || OptionalColumn.Exists(name)),
        };

    public static long CellOf(object?[] row) => ToInt64(row[0]);

    /// <summary>The least and the greatest of the numbers that stand for a cell's times.</summary>
    public static double[] TimeRangeOf(object?[] row) => [ToDouble(row[^3]), ToDouble(row[^2])];

    public static long BadValuesOf(object?[] row) => ToInt64(row[^1]);

    public long CountOf(object?[] row) => ToInt64(StatisticOf(row, ResultNames.Count));

    /// <summary>The name of the row's measured property; null if the query only counts rows.</summary>
    public string? PropertyOf(object?[] row) =>
        Statistics.ContainsName(ResultNames.Property) ? Text.Of(StatisticOf(row, ResultNames.Property)) : null;

    public CellTable ToCellTable(Grid grid, List<object?[]> rows)
    {
        var groups = Groups.Select((name, i) => new ObjectColumn(name, ColumnRole.Group, row => LabelOf(rows[row], i)));
        var statistics = Statistics.Select((name, i) => StatisticColumn(name, 1 + Groups.Length + i));
        return new CellTable(
            TableKind.Statistics,
            grid,
            rows.Count,
            row => CellOf(rows[row]),
            [.. groups, .. statistics]
        );

        CellColumn StatisticColumn(string name, int index) =>
            name == ResultNames.Property
                ? new ObjectColumn(name, ColumnRole.MeasuredProperty, row => rows[row][index])
                : new DoubleColumn(name, ColumnRole.Statistic, [.. rows.Select(row => ToDouble(row[index]))]);
    }

    private static long ToInt64(object? value) => Convert.ToInt64(value, CultureInfo.InvariantCulture);

    private static double ToDouble(object? value) =>
        value is null ? double.NaN : Convert.ToDouble(value, CultureInfo.InvariantCulture);

    /// <summary>One cell may have its group as 1.00, and another as 1.</summary>
    private object? LabelOf(object?[] row, int group)
    {
        if (row[1 + group] is not decimal number)
        {
            return row[1 + group];
        }

        _spellings.TryAdd((group, number), number);
        return _spellings[(group, number)];
    }

    private object? StatisticOf(object?[] row, string name) => row[1 + Groups.Length + Statistics.IndexOfName(name)];
}
