using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Statistics;

/// <summary>What one property's values come to in each slot of a <see cref="SlotTable"/>. Only a median needs them kept.</summary>
internal sealed class ValueTotals(bool median)
{
    /// <summary>Far enough for memory to answer, near enough for the cache to keep the answer.</summary>
    private const int RowsAhead = 24;

    private Moments[] _moments = new Moments[1];
    private List<double>?[] _kept = [null];

    public Moments this[int slot] => _moments[slot];

    [MethodImpl(Hot.Inline)]
    public void Reserve(int slots)
    {
        Buffers.Reserve(ref _moments, slots);
        Buffers.Reserve(ref _kept, median ? slots : 0);
    }

    /// <summary>Adds the rows that have a slot and a value.</summary>
    [MethodImpl(Hot.Loop)]
    public void Add(int count, int[] slots, double[] values, double[]? weights)
    {
        var moments = _moments;
        for (int row = 0; row < count; row++)
        {
            Cache.Prefetch(ref moments[slots[Math.Min(row + RowsAhead, count - 1)]]);
            if (slots[row] > 0 && !double.IsNaN(values[row]))
            {
                ref var slot = ref moments[slots[row]];
                slot.Add(values[row]);
                if (weights is not null && !double.IsNaN(weights[row]))
                {
                    slot.Weigh(values[row], weights[row]);
                }
            }
        }

        for (int row = 0; median && row < count; row++)
        {
            if (slots[row] > 0 && !double.IsNaN(values[row]))
            {
                (_kept[slots[row]] ??= []).Add(values[row]);
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    public double? MedianOf(int slot) => median && _kept[slot] is { } values ? MedianOf(values) : null;

    private static double MedianOf(List<double> values)
    {
        values.Sort();
        return values[(values.Count - 1) / 2] / 2 + values[values.Count / 2] / 2;
    }
}
