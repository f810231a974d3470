using System.Runtime.CompilerServices;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Cells;

namespace EqualAreaGrid.Measuring;

/// <summary>Count and Density: the rows in each slot.</summary>
internal sealed class CountAccumulator(Grid grid) : IAccumulator, IMerger, IRowsByCellAccumulator
{
    private readonly PagedArray<long> _counts = new();

    [MethodImpl(Hot.Loop)]
    public void Add(SlottedRows rows)
    {
        var counts = _counts;
        counts.Reserve(rows.SlotCount);
        int[] slots = rows.Slots;
        for (int row = 0, count = rows.Count; row < count; row++)
        {
            counts[slots[row]]++;
        }

        // Counting the rows without a cell and then forgetting them is quicker than a test for each row.
        counts[0] = 0;
    }

    [MethodImpl(Hot.Loop)]
    public void Add(SlottedRows slots, RowsByCell rowsByCell, double[][] values)
    {
        _counts.Reserve(slots.SlotCount);
        for (int index = 0; index < slots.Count; index++)
        {
            _counts[slots.Slots[index]] += rowsByCell.RowCounts[index];
        }
    }

    [MethodImpl(Hot.Loop)]
    public void Merge(CellTable statistics, SlottedRows rows)
    {
        _counts.Reserve(rows.SlotCount);
        var counts = new StoredStatistic(statistics, ResultNames.Count);
        for (int row = 0; row < rows.Count; row++)
        {
            _counts[rows.Slots[row]] += counts.CountAt(row);
        }
    }

    public IEnumerable<CellColumn> Columns(ResultRows rows, IReporter reporter)
    {
        return
        [
            new Int64Column(ResultNames.Count, ColumnRole.Count, CountAt),
            new DoubleColumn(ResultNames.Density, ColumnRole.Statistic, DensityAt),
        ];

        [MethodImpl(Hot.Loop)]
        long CountAt(int row) => _counts[rows.SlotAt(row).Number];

        [MethodImpl(Hot.Loop)]
        double DensityAt(int row) => CountAt(row) / grid.AreaOf(rows.CellAt(row));
    }
}
