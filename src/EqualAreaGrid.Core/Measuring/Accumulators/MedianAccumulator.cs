using System.Runtime.CompilerServices;
using EqualAreaGrid.Cells;

namespace EqualAreaGrid.Measuring;

/// <summary>Median, exactly. It keeps every value in the order in which they come, and sorts them into cells at the end.</summary>
internal sealed class MedianAccumulator(int properties) : IAccumulator
{
    private Paged<int> _entries = new();
    private Paged<double> _values = new();
    private int _count;
    private int _entryCount;

    [MethodImpl(Hot.Loop)]
    public void Add(SlottedRows rows)
    {
        long most = _count + (long)rows.Count * properties;
        _entries.Reserve(most);
        _values.Reserve(most);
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
        int[] starts = Starts();
        double[] values = ByEntry(starts);
        _entries = new Paged<int>();
        _values = new Paged<double>();

        double[] medians = new double[_entryCount];
        Relay.ForRanges(
            _entryCount,
            (first, end) => FindMedians(values, starts, medians, first, end),
            reporter.Cancellation
        );
        return [Column(medians, rows)];
    }

    private static RealColumn Column(double[] medians, ResultRows rows) =>
        new(Names.Median, Role.Statistic, row => medians[rows.EntryAt(row)]);

    [MethodImpl(Hot.Loop)]
    private static void FindMedians(double[] values, int[] starts, double[] medians, int first, int end)
    {
        for (int entry = first; entry < end; entry++)
        {
            int start = starts[entry];
            int count = starts[entry + 1] - start;
            if (count == 0)
            {
                medians[entry] = double.NaN;
                continue;
            }

            int upper = start + count / 2;
            Selection.Place(values, start, start + count, upper);
            double lower = count % 2 == 1 ? values[upper] : Selection.Largest(values, start, upper);

            // Halving first keeps the largest numbers from overflowing.
            medians[entry] = lower / 2 + values[upper] / 2;
        }
    }

    /// <summary>Where each entry's values will start, and last of all where they end.</summary>
    [MethodImpl(Hot.Loop)]
    private int[] Starts()
    {
        int[] starts = new int[_entryCount + 1];
        for (int i = 0; i < _count; i++)
        {
            starts[_entries[i] + 1]++;
        }

        for (int entry = 0; entry < _entryCount; entry++)
        {
            starts[entry + 1] += starts[entry];
        }

        return starts;
    }

    [MethodImpl(Hot.Loop)]
    private double[] ByEntry(int[] starts)
    {
        double[] sorted = new double[_count];
        int[] next = (int[])starts.Clone();
        for (int i = 0; i < _count; i++)
        {
            sorted[next[_entries[i]]++] = _values[i];
        }

        return sorted;
    }
}
