namespace EqualAreaGrid.Cells;

/// <summary>Selects columns of a table, in such a way that <see cref="ResultSchema"/> still finds its groups.</summary>
internal static class ColumnProjection
{
    /// <summary>Keeps the named columns, and those that identify a row. Null keeps them all.</summary>
    public static CellTable SelectColumns(this CellTable table, IEnumerable<string>? names)
    {
        if (names is null || table.RowCount == 0)
        {
            return table;
        }

        CellColumn[] named = [.. names.Select(table.Require)];
        CellColumn?[] wanted = [.. GroupBoundaryColumns(table, named), .. named];
        var kept = table.Columns.Where(column =>
            column.Role is ColumnRole.Cell or ColumnRole.Group or ColumnRole.MeasuredProperty || wanted.Contains(column)
        );
        return table.WithColumns(table.Kind == TableKind.Derived ? WithValueBeforeCoverage([.. kept]) : kept);
    }

    /// <summary>The columns by which a reader tells where the groups end.</summary>
    private static CellColumn?[] GroupBoundaryColumns(CellTable table, CellColumn[] named)
    {
        if (table.Kind == TableKind.Statistics)
        {
            return [table.Find(ResultNames.Count)];
        }

        bool hasGroups = table.Columns.Any(column => column.Role is ColumnRole.Group or ColumnRole.MeasuredProperty);
        var statistics = Array.FindAll(table.Columns, column =>
            column.Role is ColumnRole.Count or ColumnRole.Statistic
        );
        if (table.Kind != TableKind.Derived || !hasGroups || statistics.Length == 0)
        {
            return [];
        }

        if (Text.SameName(statistics[0].Name, ResultNames.Coverage))
        {
            var anyValue = named.Concat(table.Columns).FirstOrDefault(column => column.Role == ColumnRole.Value);
            return [anyValue, statistics[0]];
        }

        // Smoothed values and hot spots are recognised by all their statistics, which follow the value.
        var value = table.Columns.TakeWhile(column => column != statistics[0]).LastOrDefault();
        return [value, .. statistics];
    }

    /// <summary>If Coverage came straight after the groups, a reader would take the last group for the value.</summary>
    private static List<CellColumn> WithValueBeforeCoverage(List<CellColumn> columns)
    {
        int coverage = columns.FindIndex(column => Text.SameName(column.Name, ResultNames.Coverage));
        int value = columns.FindIndex(column => column.Role == ColumnRole.Value);
        if (coverage >= 0 && value > coverage)
        {
            (columns[coverage], columns[value]) = (columns[value], columns[coverage]);
        }

        return columns;
    }
}
