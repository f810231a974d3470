namespace EqualAreaGrid.Cells;

/// <summary>
/// The rule for what an empty cell holds: 0 for a count of rows or their density, and no value for anything else.
/// docs/results.md states it for users.
/// </summary>
internal static class EmptyCells
{
    /// <summary>Whether a column is 0 in the cells that have no row.</summary>
    public static bool AreZero(CellTable table, string? column)
    {
        if (column is null || !ResultNames.ZeroWhenEmpty.ContainsName(column))
        {
            return false;
        }

        if (table.Kind == TableKind.Statistics || Text.SameName(column, ResultNames.Count))
        {
            return true;
        }

        // Without a Count beside it, a density may be that of rock or of sea water.
        return column == ResultNames.Density && !AreUsersOwnRows(table);
    }

    /// <summary>
    /// Returns a test of whether a row only lists an empty cell, as from -IncludeEmpty: its Count is 0, and nobody has
    /// put a value in it.
    /// </summary>
    public static Func<int, bool> CreateRowTest(CellTable table, CellColumn? column)
    {
        if (table.Kind != TableKind.Statistics || table.Find(ResultNames.Count) is not { } counts)
        {
            return _ => false;
        }

        bool zeroIsAValue = column is { Role: ColumnRole.Value };
        return row => counts.NumberAt(row) == 0 && !HasValue(column?.NumberAt(row) ?? double.NaN);

        bool HasValue(double value) => !double.IsNaN(value) && (value != 0 || zeroIsAValue);
    }

    /// <summary>For an operation that cannot mask a cell, and so takes a row without a count or density as 0.</summary>
    public static void WarnOfBlanks(CellTable table, CellColumn? column, IReporter reporter)
    {
        if (column is null || !AreZero(table, column.Name))
        {
            return;
        }

        int blanks = Enumerable.Range(0, table.RowCount).Count(row => double.IsNaN(column.NumberAt(row)));
        if (blanks > 0)
        {
            reporter.Warn(
                $"Took 0 as the {column.Name} of {Text.Count(blanks, "row")} with none. To leave such cells out, "
                    + "measure with -IncludeEmpty, and give the column another name with Select-Object."
            );
        }
    }

    private static bool AreUsersOwnRows(CellTable table) =>
        table.Kind == TableKind.Rows
        && table.Find(ResultNames.Grid) is null
        && table.ColumnsWithRole(ColumnRole.Value).Length > 0;
}
