using EqualAreaGrid.Cells;
using EqualAreaGrid.Operations;

namespace EqualAreaGrid.PowerShell;

/// <summary>
/// The PowerShell type of a table's result objects. Its name is part of the public contract. For objects that have no
/// generated <see cref="View"/>, as after a job, the name selects a view in build/Views.psd1.
/// </summary>
/// <param name="Name">The most specific type name, such as EqualAreaGrid.CellStatistic#Latitude.</param>
/// <param name="Base">The class that the objects derive from.</param>
internal sealed record ResultType(string Name, Type Base)
{
    public const string Coverage = "EqualAreaGrid.GridCoverage";

    /// <summary>The type of rows that match no standard result, and so show all their columns.</summary>
    public static ResultType Row { get; } = new("EqualAreaGrid.Row", typeof(ResultRow));

    public static ResultType Of(CellTable table)
    {
        string[] place = CellLocationColumns.NamesOn(table.Grid);
        bool hasAddedColumns = table.ColumnsWithRole(ColumnRole.Value).Length > OwnValuesIn(table);
        if (hasAddedColumns || !table.ColumnNames.Take(place.Length).SequenceEqual(place))
        {
            return Row;
        }

        string centre = place[2];
        return table.Kind switch
        {
            TableKind.Statistics => Derived(typeof(CellStatistic), StatisticView(table, centre)),
            TableKind.Comparison => Derived(typeof(CellComparison), centre),
            TableKind.Derived => Derived(ClassOfValues(table), centre),
            _ => Row,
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
    private static int OwnValuesIn(CellTable table) =>
        table.Kind switch
        {
            TableKind.Derived => 1,
            TableKind.Comparison when table.Find(Comparisons.Status) is not null => 1,
            _ => 0,
        };

    public static ResultType Derived(Type type, string view) => new($"{type.FullName}#{view}", type);

    /// <summary>A view has room for the cell's centre only if there is no group, median or weight.</summary>
    private static string StatisticView(CellTable table, string centre)
    {
        string group = table.ColumnsWithRole(ColumnRole.Group).Length > 0 ? "Group" : "";
        string values = table.ColumnsWithRole(ColumnRole.MeasuredProperty).Length > 0 ? "Values" : "";
        string median = table.Find(ResultNames.Median) is null ? "" : "Median";
        string weight = table.Find(ResultNames.WeightSum) is null ? "" : "Weight";
        bool isPlain = (group + median + weight).Length == 0;
        return isPlain ? centre + values : group + values + median + weight;
    }
}
