using EqualAreaGrid.Cells;

namespace EqualAreaGrid.Regridding;

/// <summary>
/// Regrids a column of a cell table by area of overlap, each group separately. Cells without a value are ignored,
/// except that a mean of counts or densities takes empty cells as 0.
/// </summary>
internal static class Regridder
{
    /// <summary>The columns that are summed by default. All others are averaged.</summary>
    private static readonly string[] Totals =
    [
        ResultNames.Count,
        ResultNames.ValueCount,
        ResultNames.Sum,
        ResultNames.WeightSum,
    ];

    /// <summary>Returns a row, with its Coverage, for each target cell and group that gets a value.</summary>
    /// <param name="table">Any rows with cell numbers.</param>
    /// <param name="property">The column to regrid; by default the main column.</param>
    /// <param name="groupBy">The group columns; by default the table's own.</param>
    /// <param name="to">The target grid.</param>
    /// <param name="method">By default Sum for the columns in <see cref="Totals"/>, and otherwise Mean.</param>
    /// <param name="reporter">Receives warnings.</param>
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
        var regridded = ConservativeRegridder.Regrid(groups.ToSourceValues(), to, method.Value, reporter);
        var empty =
            method == RegridMethod.Mean && EmptyCells.AreZero(table, name)
                ? new EmptyShares(table.Grid, groups.CellsByGroup, to, reporter)
                : null;
        CellColumn[] columns =
        [
            .. groups.CreateLabelColumns(regridded.GroupAt),
            new DoubleColumn(name, ColumnRole.Value, empty is null ? regridded.ValueAt : MeanWithZerosAt),
            new DoubleColumn(ResultNames.Coverage, ColumnRole.Statistic, regridded.CoverageAt),
        ];
        return CellTable.Of(TableKind.Derived, to, regridded.Count, regridded.CellAt, columns);

        double MeanWithZerosAt(int row)
        {
            double mean = regridded.ValueAt(row);
            double zeros = empty!.Of(regridded.CellAt(row), regridded.GroupAt(row));
            double covered = regridded.UnroundedCoverageAt(row);
            return zeros == 0 ? mean : mean * covered / (covered + zeros);
        }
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
