using EqualAreaGrid.Measuring;

namespace EqualAreaGrid.Regridding;

/// <summary>
/// The result of regridding: a row for each target cell and group that got a value, sorted by cell and then by group.
/// It is immutable, so any thread may read it.
/// </summary>
/// <param name="grid">The target grid.</param>
/// <param name="keys">Splits a key into its cell and group.</param>
/// <param name="slots">Each row's slot, as assigned by <see cref="TargetTotals"/>.</param>
/// <param name="pages">For each page of slots, the page of keys that it holds.</param>
/// <param name="values">The value in each slot.</param>
/// <param name="areas">The solid angle that values cover in each slot.</param>
internal sealed class RegriddedValues(
    Grid grid,
    CellGroupKeys keys,
    int[] slots,
    long[] pages,
    PagedArray<double> values,
    PagedArray<double> areas
)
{
    public int Count => slots.Length;

    public long CellAt(int row) => keys.CellOf(KeyAt(row));

    public int GroupAt(int row) => keys.GroupOf(KeyAt(row));

    public double ValueAt(int row) => values[slots[row]];

    /// <summary>
    /// The fraction of the cell that values cover, rounded so that a cell covered in many pieces has exactly 1.
    /// </summary>
    public double CoverageAt(int row) => Math.Min(1, Math.Round(UnroundedCoverageAt(row), 12));

    public double UnroundedCoverageAt(int row) => areas[slots[row]] / grid.SolidAngleOf(grid.AreaOf(CellAt(row)));

    private long KeyAt(int row)
    {
        int slot = slots[row];
        long page = pages[slot / TargetTotals.PageLength];
        return page * TargetTotals.PageLength + slot % TargetTotals.PageLength;
    }
}
