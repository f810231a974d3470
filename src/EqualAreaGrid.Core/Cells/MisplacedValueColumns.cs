namespace EqualAreaGrid.Cells;

/// <summary>
/// A column that Select-Object puts just before Coverage leaves the regridded value where groups stand. Such a value
/// differs from row to row, though no cell has two rows to tell apart.
/// </summary>
internal static class MisplacedValueColumns
{
    /// <summary>The groups that may be such values.</summary>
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
