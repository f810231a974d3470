using EqualAreaGrid.Cells;

namespace EqualAreaGrid.Operations;

/// <summary>
/// Compares two results on the same grid. A cell in only one of them is kept, with a missing value for the other.
/// </summary>
internal static class Comparisons
{
    public const string Status = nameof(Status);

    /// <param name="reference">The result to compare with.</param>
    /// <param name="difference">The other result.</param>
    /// <param name="property">The column to compare; by default the reference's main column.</param>
    public static CellTable Compare(CellTable reference, CellTable difference, string? property)
    {
        var before = new CellValues(reference, property);
        before.RequireProperty();
        var after = new CellValues(difference, before.Property);
        after.RequireProperty();

        long[] cells = [.. before.Cells.Union(after.Cells)];
        Array.Sort(cells);
        double[] old = Array.ConvertAll(cells, cell => before[cell] ?? double.NaN);
        double[] now = Array.ConvertAll(cells, cell => after[cell] ?? double.NaN);
        CellColumn[] columns =
        [
            new DoubleColumn(ResultNames.ReferenceValue, ColumnRole.Statistic, old),
            new DoubleColumn(ResultNames.DifferenceValue, ColumnRole.Statistic, now),
            new DoubleColumn(ResultNames.Difference, ColumnRole.Statistic, row => now[row] - old[row]),
            new DoubleColumn(ResultNames.Ratio, ColumnRole.Statistic, row =>
                old[row] == 0 ? double.NaN : now[row] / old[row]
            ),
            new ObjectColumn(Status, ColumnRole.Value, row => StatusOf(old[row], now[row])),
        ];
        return CellTable.Of(TableKind.Comparison, reference.Grid, cells.Length, row => cells[row], columns);
    }

    /// <summary>NaN means no value, and two NaNs count as the same.</summary>
    private static string StatusOf(double old, double now)
    {
        if (old.Equals(now))
        {
            return "Same";
        }

        if (double.IsNaN(old))
        {
            return "Added";
        }

        return double.IsNaN(now) ? "Removed" : "Changed";
    }
}
