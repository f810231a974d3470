using EqualAreaGrid.Cells;

namespace EqualAreaGrid.Measuring;

/// <summary>
/// MostCommon and MostCommonCount: the commonest label in each slot. A tie goes to the first in ordinal order.
/// </summary>
/// <param name="column">Which of the rows' columns of labels it is.</param>
/// <param name="labels">That column's labels.</param>
internal sealed class MostCommonAccumulator(int column, Labels labels) : IAccumulator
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
        long[] most = new long[_slotCount];
        _counts.ForEach(Consider);
        _counts = new LabelCounts();
        return
        [
            new ObjectColumn(Names.MostCommon, Role.Statistic, row => best[rows.SlotAt(row).Number]),
            new WholeColumn(Names.MostCommonCount, Role.Count, row => most[rows.SlotAt(row).Number]),
        ];

        void Consider(int slot, int label, long count)
        {
            if (count > most[slot] || (count == most[slot] && string.CompareOrdinal(labels[label], best[slot]) < 0))
            {
                best[slot] = labels[label];
                most[slot] = count;
            }
        }
    }
}
