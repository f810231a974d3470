using System.Runtime.CompilerServices;
using EqualAreaGrid.Cells;

namespace EqualAreaGrid.Measuring;

/// <summary>
/// WeightSum, and WeightedAverage if there are properties. A weight counts only if its row has a value.
/// </summary>
internal sealed class WeightAccumulator(int properties) : IAccumulator, IMerger
{
    private readonly int _entriesPerSlot = Math.Max(1, properties);
    private readonly PagedArray<Totals> _entries = new();
    private bool _overflowed;

    public void Add(SlottedRows rows)
    {
        _entries.Reserve((long)rows.SlotCount * _entriesPerSlot);
        for (int property = 0; property < _entriesPerSlot; property++)
        {
            // Without properties, the first column of values is the weight itself.
            Add(rows.Count, rows.Slots, rows.Values[property], rows.Values[properties], property);
        }
    }

    [MethodImpl(Hot.Loop)]
    public void Merge(CellTable statistics, SlottedRows rows)
    {
        _entries.Reserve(rows.SlotCount);
        var weights = new StoredStatistic(statistics, ResultNames.WeightSum);
        var averages = new StoredStatistic(statistics, ResultNames.WeightedAverage);
        for (int row = 0; row < rows.Count; row++)
        {
            double weight = weights.NumberAt(row);
            double average = properties > 0 && weight > 0 ? averages.NumberAt(row) : 0;
            _overflowed |= !_entries[rows.Slots[row]].TryAdd(average, weight);
        }
    }

    public IEnumerable<CellColumn> Columns(ResultRows rows, IReporter reporter)
    {
        if (_overflowed)
        {
            reporter.Warn(Moments.OverflowWarning("WeightSum or WeightedAverage"));
        }

        yield return new DoubleColumn(ResultNames.WeightSum, ColumnRole.Statistic, row =>
            _entries[rows.EntryAt(row)].Weight
        );
        if (properties > 0)
        {
            yield return new DoubleColumn(ResultNames.WeightedAverage, ColumnRole.Statistic, row =>
                _entries[rows.EntryAt(row)].Average
            );
        }
    }

    [MethodImpl(Hot.Loop)]
    private void Add(int count, int[] slots, double[] values, double[] weights, int property)
    {
        var entries = _entries;
        bool hasValues = properties > 0;
        bool overflowed = false;
        for (int row = 0; row < count; row++)
        {
            CpuCache.Prefetch(
                ref entries[slots[Math.Min(row + CpuCache.PrefetchDistance, count - 1)] * _entriesPerSlot + property]
            );
            if (slots[row] > 0 && !double.IsNaN(values[row]) && !double.IsNaN(weights[row]))
            {
                overflowed |= !entries[slots[row] * _entriesPerSlot + property]
                    .TryAdd(hasValues ? values[row] : 0, weights[row]);
            }
        }

        _overflowed |= overflowed;
    }

    private struct Totals
    {
        private double _weighted;

        public double Weight { get; private set; }

        public readonly double Average => Weight > 0 ? _weighted / Weight : double.NaN;

        /// <summary>False if a total has overflowed.</summary>
        [MethodImpl(Hot.Inline)]
        public bool TryAdd(double value, double weight)
        {
            Weight += weight;
            _weighted += weight * value;
            return Weight + Math.Abs(_weighted) <= double.MaxValue;
        }
    }
}
