namespace EqualAreaGrid.Cells;

/// <summary>
/// Finds a regridded value that looks like a group, because Select-Object put another column between it and Coverage.
/// It differs from row to row, although no cell has two rows for a group to tell apart.
/// </summary>
internal static class MisplacedValueColumns
{
    /// <summary>The group columns that may really be values.</summary>
    public static CellColumn[] FindAll(CellTable table)
    {
        var groups = table.Kind == TableKind.Derived ? table.ColumnsWithRole(ColumnRole.Group) : [];
        var varying = Array.FindAll(groups, group => group.HoldsNumbers && table.Varies(group));
        return varying.Length == 0 || RepeatsCell(table) ? [] : varying;
    }

    private static bool RepeatsCell(CellTable table)
    {
        HashSet<long> seen = [];
        return !Enumerable.Range(0, table.RowCount).All(row => seen.Add(table.CellAt(row)));
    }
}
