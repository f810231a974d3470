using EqualAreaGrid.Cells;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Regridding;

/// <summary>Moves values to another grid by area of overlap. A cell without a value takes no part.</summary>
internal static class Regridder
{
    private const string Coverage = "Coverage";

    private static readonly string[] Totals = ["Count", "ValueCount", "Sum", "WeightSum"];

    /// <summary>Each target cell that a value reaches, with the share of it that values cover.</summary>
    public static IEnumerable<List<Field>> Convert(CellValues values, Grid to, RegridMethod? method, IReporter reporter)
    {
        string property = values.RequireProperty();
        if (CellFields.Has(property, to) || string.Equals(property, Coverage, StringComparison.OrdinalIgnoreCase))
        {
            throw new GridException(
                ErrorId.ColumnExists,
                $"The result has its own {Text.Quoted(property)}. Rename the column with Select-Object."
            );
        }

        values.Close(reporter);
        method ??= Totals.Contains(property, StringComparer.OrdinalIgnoreCase) ? RegridMethod.Sum : RegridMethod.Mean;
        if (values.Count == 0)
        {
            return [];
        }

        long[] cells = [.. values.Cells.Where(cell => values[cell] is not null)];
        double[] numbers = [.. cells.Select(cell => values[cell]!.Value)];
        var spread = Spreader.Spread(values.Grid, cells, numbers, to, method.Value, reporter);
        return Enumerable
            .Range(0, spread.Count)
            .Select<int, List<Field>>(row =>
                [
                    .. CellFields.Of(to.GetCell(spread.CellAt(row))),
                    new(property, spread.ValueAt(row)),
                    new(Coverage, spread.CoverageAt(row)),
                ]
            );
    }
}
