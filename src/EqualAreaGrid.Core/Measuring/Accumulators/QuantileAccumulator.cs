using System.Runtime.CompilerServices;
using EqualAreaGrid.Cells;

namespace EqualAreaGrid.Measuring;

/// <summary>A requested result column: Median at 50 percent, or a percentile.</summary>
internal sealed record Quantile(string Name, double Percent);

/// <summary>
/// The exact median and percentiles. It keeps every value in input order, and sorts them by cell at the end.
/// </summary>
internal sealed class QuantileAccumulator(int properties, Quantile[] quantiles) : IAccumulator
{
    private PagedArray<int> _entries = new();
    private PagedArray<double> _values = new();
    private int _count;
    private int _entryCount;

    [MethodImpl(Hot.Loop)]
    public void Add(SlottedRows rows)
    {
        long maxCount = _count + (long)rows.Count * properties;
        _entries.Reserve(maxCount);
        _values.Reserve(maxCount);
        _entryCount = rows.SlotCount * properties;

        int[] slots = rows.Slots;
        int next = _count;
        for (int property = 0; property < properties; property++)
        {
            double[] values = rows.Values[property];
            for (int row = 0, count = rows.Count; row < count; row++)
            {
                if (slots[row] > 0 && !double.IsNaN(values[row]))
                {
                    _entries[next] = slots[row] * properties + property;
                    _values[next++] = values[row];
                }
            }
        }

        _count = next;
    }

    public IEnumerable<CellColumn> Columns(ResultRows rows, IReporter reporter)
    {
        int[] starts = CountingSort.BucketStarts(_entries, _count, _entryCount);
        double[] values = CountingSort.Sort(_entries, _values, starts);
        _entries = new PagedArray<int>();
        _values = new PagedArray<double>();

        Result[] results = [.. quantiles.Select(quantile => new Result(quantile, new double[_entryCount]))];
        Result[] ascending = [.. results.OrderBy(result => result.Quantile.Percent)];
        OrderedParallel.ForRanges(
            _entryCount,
            (first, end) => FindQuantiles(values, starts, ascending, first, end),
            reporter.Cancellation
        );
        return [.. results.Select(result => result.ToColumn(rows))];
    }

    [MethodImpl(Hot.Loop)]
    private static void FindQuantiles(double[] values, int[] starts, Result[] ascending, int first, int end)
    {
        for (int entry = first; entry < end; entry++)
        {
            int start = starts[entry];
            int count = starts[entry + 1] - start;

            // A quantile is at or after the one before, so fewer values are left to search.
            int from = start;
            foreach (var (quantile, found) in ascending)
            {
                if (count == 0)
                {
                    found[entry] = double.NaN;
                    continue;
                }

                double rank = (count - 1) * quantile.Percent / 100;
                int below = start + (int)rank;
                double fraction = rank - (int)rank;
                QuickSelect.SelectNth(values, from, start + count, below);
                double above = fraction == 0 ? values[below] : QuickSelect.Minimum(values, below + 1, start + count);
                found[entry] = Interpolate(values[below], above, fraction);
                from = below;
            }
        }
    }

    /// <summary>
    /// Interpolates linearly. For the median, and where the difference would overflow, each end is weighted first.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    private static double Interpolate(double low, double high, double fraction)
    {
        double step = high - low;
        return fraction == 0.5 || double.IsInfinity(step)
            ? low * (1 - fraction) + high * fraction
            : low + step * fraction;
    }

    private sealed record Result(Quantile Quantile, double[] ByEntry)
    {
        public DoubleColumn ToColumn(ResultRows rows) =>
            new(Quantile.Name, ColumnRole.Statistic, row => ByEntry[rows.EntryAt(row)]);
    }
}
