using EqualAreaGrid.Cells;

namespace EqualAreaGrid.Regridding;

/// <summary>
/// Moves a column of a cell table to another grid, by area of overlap, each group on its own. A cell without a value
/// takes no part.
/// </summary>
internal static class Regridder
{
    /// <summary>The columns that are summed unless the user says otherwise.</summary>
    private static readonly string[] Totals =
    [
        ResultNames.Count,
        ResultNames.ValueCount,
        ResultNames.Sum,
        ResultNames.WeightSum,
    ];

    /// <summary>Each target cell that a group's values reach, with the share of it that they cover.</summary>
    /// <param name="table">Any rows with cell numbers.</param>
    /// <param name="property">The column to move; by default the main one.</param>
    /// <param name="groupBy">The columns that tell the groups apart; by default the table's own groups.</param>
    /// <param name="to">The target grid.</param>
    /// <param name="method">By default, what suits the column.</param>
    /// <param name="reporter">Gets warnings.</param>
    public static CellTable Convert(
        CellTable table,
        string? property,
        string[]? groupBy,
        Grid to,
        RegridMethod? method,
        IReporter reporter
    )
    {
        var first = CellValues.OfFirstRow(table, property);
        string name = first.RequireProperty();
        var groups = new SourceGroups(table, first.Column, groupBy);
        RequireFreeNames(to, [.. groups.Labels.Select(label => label.Name), name]);

        method ??= Totals.ContainsName(name) ? RegridMethod.Sum : RegridMethod.Mean;
        var spread = Spreader.Spread(groups.Values(), to, method.Value, reporter);
        CellColumn[] columns =
        [
            .. groups.LabelColumns(spread.GroupAt),
            new DoubleColumn(name, ColumnRole.Value, spread.ValueAt),
            new DoubleColumn(ResultNames.Coverage, ColumnRole.Statistic, spread.CoverageAt),
        ];
        return CellTable.Of(TableKind.Derived, to, spread.Count, spread.CellAt, columns);
    }

    private static void RequireFreeNames(Grid to, string[] kept)
    {
        string[] taken = [.. CellLocationColumns.NamesOn(to), ResultNames.Coverage];
        if (Array.Find(kept, taken.ContainsName) is { } clash)
        {
            throw new GridException(
                ErrorId.ColumnExists,
                $"The result has its own {Text.Quoted(clash)}. Rename the column with Select-Object."
            );
        }
    }
}
