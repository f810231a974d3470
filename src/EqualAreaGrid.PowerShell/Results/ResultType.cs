using EqualAreaGrid.Cells;
using EqualAreaGrid.Operations;

namespace EqualAreaGrid.PowerShell;

/// <summary>
/// The type of a table's objects. Its name is public contract. Where they have no <see cref="View"/> of their own, as
/// after a job, it chooses one in build/Views.psd1.
/// </summary>
/// <param name="Name">The most particular type name.</param>
/// <param name="Base">The class that it derives from.</param>
internal sealed record ResultType(string Name, Type Base)
{
    public const string Coverage = "EqualAreaGrid.GridCoverage";

    /// <summary>Rows that are no whole result, and so show all their columns.</summary>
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

    /// <summary>Tables of one value differ in the figures that follow it.</summary>
    private static Type ClassOfValues(CellTable table) =>
        table.Columns.LastOrDefault(column => column.Role is ColumnRole.Count or ColumnRole.Statistic)?.Name switch
        {
            NeighborhoodNames.NeighborCount => typeof(CellNeighborhood),
            NeighborhoodNames.Spot => typeof(CellHotSpot),
            _ => typeof(CellValue),
        };

    /// <summary>A regridded table has its value, and a comparison may have its Status.</summary>
    private static int OwnValuesIn(CellTable table) =>
        table.Kind switch
        {
            TableKind.Derived => 1,
            TableKind.Comparison when table.Find(Comparisons.Status) is not null => 1,
            _ => 0,
        };

    public static ResultType Derived(Type type, string view) => new($"{type.FullName}#{view}", type);

    /// <summary>A view has room for the centre only if there is nothing beyond a property to show.</summary>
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
