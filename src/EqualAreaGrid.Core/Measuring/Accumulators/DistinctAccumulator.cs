using System.Runtime.CompilerServices;
using EqualAreaGrid.Cells;

namespace EqualAreaGrid.Measuring;

/// <summary>DistinctCount: the exact number of distinct labels of a column in each slot.</summary>
/// <param name="column">The column's index in <see cref="SlottedRows.Labels"/>.</param>
internal sealed class DistinctAccumulator(int column) : IAccumulator
{
    private const int MinPairsToDeduplicate = 1 << 23;

    private PagedArray<int> _slots = new();
    private PagedArray<int> _labels = new();
    private int _count;
    private int _slotCount;
    private int _labelCount;
    private long _nextDeduplicationAt = MinPairsToDeduplicate;

    /// <summary>Only appends each row's slot and label, which is quicker than looking the pair up.</summary>
    [MethodImpl(Hot.Loop)]
    public void Add(SlottedRows rows)
    {
        _slots.Reserve((long)_count + rows.Count);
        _labels.Reserve((long)_count + rows.Count);
        _slotCount = rows.SlotCount;

        int[] slots = rows.Slots;
        int[] labels = rows.Labels[column];
        for (int row = 0, count = rows.Count; row < count; row++)
        {
            if (slots[row] > 0 && labels[row] >= 0)
            {
                _slots[_count] = slots[row];
                _labels[_count++] = labels[row];
                _labelCount = Math.Max(_labelCount, labels[row] + 1);
            }
        }

        if (_count > _nextDeduplicationAt)
        {
            Deduplicate();
            _nextDeduplicationAt = Math.Max(MinPairsToDeduplicate, 2L * _count);
        }
    }

    public IEnumerable<CellColumn> Columns(ResultRows rows, IReporter reporter)
    {
        int[] distinct = Deduplicate();
        _slots = new PagedArray<int>();
        _labels = new PagedArray<int>();
        return [new Int64Column(ResultNames.DistinctCount, ColumnRole.Count, row => distinct[rows.SlotAt(row).Number])];
    }

    /// <summary>Drops repeated pairs of slot and label. Returns how many are left in each slot.</summary>
    [MethodImpl(Hot.Loop)]
    private int[] Deduplicate()
    {
        int[] starts = CountingSort.BucketStarts(_slots, _count, _slotCount);
        int[] labels = CountingSort.Sort(_slots, _labels, starts);
        int[] lastSlotWith = new int[_labelCount];
        int[] distinct = new int[_slotCount];
        _count = 0;
        for (int slot = 1; slot < _slotCount; slot++)
        {
            for (int i = starts[slot]; i < starts[slot + 1]; i++)
            {
                if (lastSlotWith[labels[i]] != slot)
                {
                    lastSlotWith[labels[i]] = slot;
                    distinct[slot]++;
                    _slots[_count] = slot;
                    _labels[_count++] = labels[i];
                }
            }
        }

        return distinct;
    }
}
