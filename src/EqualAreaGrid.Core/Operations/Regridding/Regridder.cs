using EqualAreaGrid.Cells;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Regridding;

/// <summary>
/// Moves a column of a cell table to another grid, by area of overlap. A cell without a value takes no part.
/// </summary>
internal static class Regridder
{
    /// <summary>The columns that are summed unless the user says otherwise.</summary>
    private static readonly string[] Totals = [Names.Count, Names.ValueCount, Names.Sum, Names.WeightSum];

    /// <summary>Each target cell that a value reaches, with the share of it that values cover.</summary>
    public static CellTable Convert(
        CellTable table,
        string? property,
        Grid to,
        RegridMethod? method,
        IReporter reporter
    )
    {
        var values = new CellValues(table, property);
        string name = values.RequireProperty();
        if (CellPlaces.NamesOn(to).Include(name) || Text.SameName(name, Names.Coverage))
        {
            throw new GridException(
                ErrorId.ColumnExists,
                $"The result has its own {Text.Quoted(name)}. Rename the column with Select-Object."
            );
        }

        method ??= Totals.Include(name) ? RegridMethod.Sum : RegridMethod.Mean;
        long[] cells = [.. values.Cells.Where((_, index) => !double.IsNaN(values.Numbers[index]))];
        double[] numbers = [.. values.Numbers.Where(number => !double.IsNaN(number))];
        var spread = Spreader.Spread(table.Grid, cells, numbers, to, method.Value, reporter);
        CellColumn[] columns =
        [
            new RealColumn(name, Role.Value, spread.ValueAt),
            new RealColumn(Names.Coverage, Role.Statistic, spread.CoverageAt),
        ];
        return CellTable.Of(TableKind.Derived, to, spread.Count, spread.CellAt, columns);
    }
}
