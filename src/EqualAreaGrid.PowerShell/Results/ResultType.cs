using EqualAreaGrid.Cells;
using EqualAreaGrid.Operations;

namespace EqualAreaGrid.PowerShell;

/// <summary>
/// The PowerShell type of a table's result objects. Its name is part of the public contract. For objects that have no
/// generated <see cref="FormatView"/>, as after a job, the name selects a view in build/Views.psd1.
/// </summary>
/// <param name="Name">The most specific type name, such as EqualAreaGrid.CellStatistic#Latitude.</param>
/// <param name="Base">The class that the objects derive from.</param>
internal sealed record ResultType(string Name, Type Base)
{
    public const string Coverage = "EqualAreaGrid.GridCoverage";

    /// <summary>The type of rows that match no standard result, and so show all their columns.</summary>
    public static ResultType GenericRow { get; } = new("EqualAreaGrid.Row", typeof(ResultRow));

    public static ResultType Of(CellTable table)
    {
        string[] locationNames = CellLocationColumns.NamesOn(table.Grid);
        bool hasAddedColumns = table.ColumnsWithRole(ColumnRole.Value).Length > ExpectedValueColumns(table);
        if (hasAddedColumns || !table.ColumnNames.Take(locationNames.Length).SequenceEqual(locationNames))
        {
            return GenericRow;
        }

        string centre = locationNames[2];
        return table.Kind switch
        {
            TableKind.Statistics => ForView(typeof(CellStatistic), StatisticViewName(table, centre)),
            TableKind.Comparison => ForView(typeof(CellComparison), centre),
            TableKind.Derived => ForView(ClassOfValues(table), centre),
            _ => GenericRow,
        };
    }

    /// <summary>Tells the kinds of derived table apart by their last count or statistic column.</summary>
    private static Type ClassOfValues(CellTable table) =>
        table.Columns.LastOrDefault(column => column.Role is ColumnRole.Count or ColumnRole.Statistic)?.Name switch
        {
            NeighborhoodNames.NeighborCount => typeof(CellNeighborhood),
            NeighborhoodNames.Spot => typeof(CellHotSpot),
            _ => typeof(CellValue),
        };

    /// <summary>The number of value columns that belong: a derived value, or a comparison's Status.</summary>
    private static int ExpectedValueColumns(CellTable table) =>
        table.Kind switch
        {
            TableKind.Derived => 1,
            TableKind.Comparison when table.Find(Comparisons.Status) is not null => 1,
            _ => 0,
        };

    public static ResultType ForView(Type type, string view) => new($"{type.FullName}#{view}", type);

    /// <summary>A view has room for the cell's centre only if there is no group, median or weight.</summary>
    private static string StatisticViewName(CellTable table, string centre)
    {
        string group = table.ColumnsWithRole(ColumnRole.Group).Length > 0 ? "Group" : "";
        string values = table.ColumnsWithRole(ColumnRole.MeasuredProperty).Length > 0 ? "Values" : "";
        string median = table.Find(ResultNames.Median) is null ? "" : "Median";
        string weight = table.Find(ResultNames.WeightSum) is null ? "" : "Weight";
        bool isPlain = (group + median + weight).Length == 0;
        return isPlain ? centre + values : group + values + median + weight;
    }
}
