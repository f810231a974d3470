using System.Runtime.CompilerServices;
using EqualAreaGrid.Cells;

namespace EqualAreaGrid.Measuring;

/// <summary>ValueCount, Sum, Average, Minimum, Maximum and StandardDeviation, of each of some properties.</summary>
internal sealed class MomentsAccumulator(int properties) : IMergingAccumulator
{
    private readonly Paged<Moments> _entries = new();
    private bool _overflowed;

    public void Add(SlottedRows rows)
    {
        _entries.Reserve((long)rows.SlotCount * properties);
        for (int property = 0; property < properties; property++)
        {
            Add(rows.Count, rows.Slots, rows.Values[property], property);
        }
    }

    public void Merge(StoredStatistics statistics, SlottedRows rows)
    {
        _entries.Reserve(rows.SlotCount);
        var countIn = statistics.Count(Names.ValueCount);
        var sumIn = statistics.Figure(Names.Sum);
        var minimumIn = statistics.Figure(Names.Minimum);
        var maximumIn = statistics.Figure(Names.Maximum);
        var deviationIn = statistics.Figure(Names.StandardDeviation);
        for (int row = 0; row < rows.Count; row++)
        {
            long count = countIn(row);
            if (count > 0)
            {
                ref var moments = ref _entries[rows.Slots[row]];
                moments.Merge(count, sumIn(row), minimumIn(row), maximumIn(row), deviationIn(row));
                _overflowed |= moments.HasOverflowed;
            }
        }
    }

    public IEnumerable<CellColumn> Columns(ResultRows rows, IReporter reporter)
    {
        if (_overflowed)
        {
            reporter.Warn(Moments.OverflowWarning("Sum, Average or StandardDeviation"));
        }

        return
        [
            new WholeColumn(Names.ValueCount, Role.Count, row => _entries[rows.EntryAt(row)].Count),
            new RealColumn(Names.Sum, Role.Statistic, row => _entries[rows.EntryAt(row)].Sum),
            new RealColumn(Names.Average, Role.Statistic, row => _entries[rows.EntryAt(row)].Average),
            new RealColumn(Names.Minimum, Role.Statistic, row => _entries[rows.EntryAt(row)].Minimum),
            new RealColumn(Names.Maximum, Role.Statistic, row => _entries[rows.EntryAt(row)].Maximum),
            new RealColumn(Names.StandardDeviation, Role.Statistic, row => _entries[rows.EntryAt(row)].Deviation),
        ];
    }

    [MethodImpl(Hot.Loop)]
    private void Add(int count, int[] slots, double[] values, int property)
    {
        var entries = _entries;
        int stride = properties;
        bool overflowed = false;
        for (int row = 0; row < count; row++)
        {
            Cache.Prefetch(ref entries[slots[Math.Min(row + Cache.Ahead, count - 1)] * stride + property]);
            if (slots[row] > 0 && !double.IsNaN(values[row]))
            {
                ref var moments = ref entries[slots[row] * stride + property];
                moments.Add(values[row]);
                overflowed |= moments.HasOverflowed;
            }
        }

        _overflowed |= overflowed;
    }
}
