using System.Runtime.CompilerServices;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Measuring;

/// <summary>ValueCount, Sum, Average, Minimum, Maximum and StandardDeviation, of each of some properties.</summary>
internal sealed class MomentsAccumulator(int properties) : IAccumulator, IMerger, IRowsByCellAccumulator
{
    private readonly PagedArray<Moments> _entries = new();
    private readonly Moments[] _block = new Moments[Simd.LaneCount];
    private bool _overflowed;

    public void Add(SlottedRows rows)
    {
        _entries.Reserve((long)rows.SlotCount * properties);
        for (int property = 0; property < properties; property++)
        {
            Add(rows.Count, rows.Slots, rows.Values[property], property);
        }
    }

    public void Add(SlottedRows slots, RowsByCell rowsByCell, double[][] values)
    {
        _entries.Reserve((long)slots.SlotCount * properties);
        for (int property = 0; property < properties; property++)
        {
            AddBlocks(slots.Slots, rowsByCell.RowCounts, values[property], property);
        }
    }

    [MethodImpl(Hot.Loop)]
    public void Merge(CellTable statistics, SlottedRows rows)
    {
        _entries.Reserve(rows.SlotCount);
        var counts = new StoredStatistic(statistics, ResultNames.ValueCount);
        var sums = new StoredStatistic(statistics, ResultNames.Sum);
        var minima = new StoredStatistic(statistics, ResultNames.Minimum);
        var maxima = new StoredStatistic(statistics, ResultNames.Maximum);
        var deviations = new StoredStatistic(statistics, ResultNames.StandardDeviation);
        for (int row = 0; row < rows.Count; row++)
        {
            long count = counts.CountAt(row);
            if (count > 0)
            {
                ref var moments = ref _entries[rows.Slots[row]];
                moments.Merge(
                    count,
                    sums.NumberAt(row),
                    minima.NumberAt(row),
                    maxima.NumberAt(row),
                    deviations.NumberAt(row)
                );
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
            new Int64Column(ResultNames.ValueCount, ColumnRole.Count, [MethodImpl(Hot.Loop)] (row) => At(row).Count),
            new DoubleColumn(ResultNames.Sum, ColumnRole.Statistic, [MethodImpl(Hot.Loop)] (row) => At(row).Sum),
            new DoubleColumn(ResultNames.Average, ColumnRole.Statistic, [MethodImpl(Hot.Loop)] (row) =>
                At(row).Average
            ),
            new DoubleColumn(ResultNames.Minimum, ColumnRole.Statistic, [MethodImpl(Hot.Loop)] (row) =>
                At(row).Minimum
            ),
            new DoubleColumn(ResultNames.Maximum, ColumnRole.Statistic, [MethodImpl(Hot.Loop)] (row) =>
                At(row).Maximum
            ),
            new DoubleColumn(ResultNames.StandardDeviation, ColumnRole.Statistic, [MethodImpl(Hot.Loop)] (row) =>
                At(row).StandardDeviation
            ),
        ];

        [MethodImpl(Hot.Inline)]
        ref Moments At(int row) => ref _entries[rows.EntryAt(row)];
    }

    [MethodImpl(Hot.Loop)]
    private void Add(int count, int[] slots, double[] values, int property)
    {
        var entries = _entries;
        int stride = properties;
        bool overflowed = false;
        for (int row = 0; row < count; row++)
        {
            CpuCache.Prefetch(
                ref entries[slots[Math.Min(row + CpuCache.PrefetchDistance, count - 1)] * stride + property]
            );
            if (slots[row] > 0 && !double.IsNaN(values[row]))
            {
                ref var moments = ref entries[slots[row] * stride + property];
                moments.Add(values[row]);
                overflowed |= moments.HasOverflowed;
            }
        }

        _overflowed |= overflowed;
    }

    /// <summary>In the last block, a lane may have no cell. It gets no value, and is not stored.</summary>
    [MethodImpl(Hot.Loop)]
    private void AddBlocks(int[] slots, int[] rowCounts, double[] values, int property)
    {
        var block = _block;
        for (int first = 0, start = 0; first < rowCounts.Length; first += block.Length)
        {
            int lanes = Math.Min(block.Length, rowCounts.Length - first);
            for (int lane = 0; lane < lanes; lane++)
            {
                block[lane] = _entries[slots[first + lane] * properties + property];
            }

            int count = rowCounts[first] * block.Length;
            AddToBlock(values, start, count);
            start += count;
            for (int lane = 0; lane < lanes; lane++)
            {
                _entries[slots[first + lane] * properties + property] = block[lane];
                _overflowed |= block[lane].HasOverflowed;
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private void AddToBlock(double[] values, int start, int count)
    {
#if NET
        if (Moments.TryAddVectors(_block, values.AsSpan(start, count)))
        {
            return;
        }
#endif
        for (int i = 0; i < count; i++)
        {
            if (!double.IsNaN(values[start + i]))
            {
                _block[i % _block.Length].Add(values[start + i]);
            }
        }
    }
}
