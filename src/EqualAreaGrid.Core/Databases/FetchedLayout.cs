using System.Globalization;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Operations;

namespace EqualAreaGrid.Databases;

/// <summary>
/// The columns of the statistics query, in order: cell number, groups, statistics, and a count of invalid values.
/// </summary>
/// <param name="Groups">The names of the group columns.</param>
/// <param name="Figures">The names of the statistics: Count first, and Property if one is measured.</param>
internal sealed record FetchedLayout(string[] Groups, string[] Figures)
{
    public MergeLayout ToMerge(string[] properties) =>
        new(
            Groups,
            HasValues: Figures.ContainsName(ResultNames.Property),
            HasWeight: Figures.ContainsName(ResultNames.WeightSum)
        )
        {
            Properties = properties,
            Precomputed = Array.FindAll(Figures, name => name == ResultNames.Median || OptionalColumn.Exists(name)),
        };

    public static long CellOf(object?[] row) => WholeOf(row[0]);

    public static long FaultsOf(object?[] row) => WholeOf(row[^1]);

    public long CountOf(object?[] row) => WholeOf(FigureOf(row, ResultNames.Count));

    /// <summary>The name of the row's measured property; null if the query only counts rows.</summary>
    public string? PropertyOf(object?[] row) =>
        Figures.ContainsName(ResultNames.Property) ? Text.Of(FigureOf(row, ResultNames.Property)) : null;

    public CellTable TableOf(Grid grid, List<object?[]> rows)
    {
        var groups = Groups.Select((name, i) => new ObjectColumn(name, ColumnRole.Group, row => rows[row][1 + i]));
        var figures = Figures.Select((name, i) => FigureColumn(name, 1 + Groups.Length + i));
        return new CellTable(TableKind.Statistics, grid, rows.Count, row => CellOf(rows[row]), [.. groups, .. figures]);

        CellColumn FigureColumn(string name, int place) =>
            name == ResultNames.Property
                ? new ObjectColumn(name, ColumnRole.MeasuredProperty, row => rows[row][place])
                : new DoubleColumn(name, ColumnRole.Statistic, [.. rows.Select(row => RealOf(row[place]))]);
    }

    private static long WholeOf(object? value) => Convert.ToInt64(value, CultureInfo.InvariantCulture);

    private static double RealOf(object? value) =>
        value is null ? double.NaN : Convert.ToDouble(value, CultureInfo.InvariantCulture);

    private object? FigureOf(object?[] row, string name) => row[1 + Groups.Length + Figures.IndexOfName(name)];
}
