using EqualAreaGrid.Cells;

namespace EqualAreaGrid.Measuring;

/// <summary>
/// MostCommon and MostCommonCount: the commonest label in each slot. A tie goes to the first in ordinal order.
/// </summary>
/// <param name="column">The column's index in <see cref="SlottedRows.Labels"/>.</param>
/// <param name="labels">That column's labels.</param>
internal sealed class MostCommonAccumulator(int column, LabelDictionary labels) : IAccumulator
{
    private LabelCounts _counts = new();
    private int _slotCount;

    public void Add(SlottedRows rows)
    {
        _slotCount = rows.SlotCount;
        _counts.Add(rows.Count, rows.Slots, rows.Labels[column]);
    }

    public IEnumerable<CellColumn> Columns(ResultRows rows, IReporter reporter)
    {
        string?[] best = new string?[_slotCount];
        long[] bestCounts = new long[_slotCount];
        _counts.ForEach(Consider);
        _counts = new LabelCounts();
        return
        [
            new ObjectColumn(ResultNames.MostCommon, ColumnRole.Statistic, row => best[rows.SlotAt(row).Number]),
            new Int64Column(ResultNames.MostCommonCount, ColumnRole.Count, row => bestCounts[rows.SlotAt(row).Number]),
        ];

        void Consider(int slot, int label, long count)
        {
            if (
                count > bestCounts[slot]
                || (count == bestCounts[slot] && string.CompareOrdinal(labels[label], best[slot]) < 0)
            )
            {
                best[slot] = labels[label];
                bestCounts[slot] = count;
            }
        }
    }
}
