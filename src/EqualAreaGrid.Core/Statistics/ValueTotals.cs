using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Statistics;

/// <summary>What one property's values come to in each slot of a <see cref="SlotTable"/>. Only a median needs them kept.</summary>
internal sealed class ValueTotals(bool median)
{
    private Moments[] _moments = [];
    private List<double>?[] _kept = [];

    public Moments this[int slot] => _moments[slot];

    [MethodImpl(Hot.Inline)]
    public void Reserve(int slots)
    {
        if (_moments.Length < slots)
        {
            Array.Resize(ref _moments, slots);
            Array.Resize(ref _kept, median ? slots : 0);
        }
    }

    [MethodImpl(Hot.Inline)]
    public void Prefetch(int slot) => Cache.Prefetch(ref _moments[slot]);

    /// <summary>Adds the rows that have a slot and a value.</summary>
    [MethodImpl(Hot.Loop)]
    public void Add(int count, int[] slots, double[] values, double[]? weights)
    {
        var moments = _moments;
        for (int row = 0; row < count; row++)
        {
            Cache.Prefetch(ref moments[slots[Math.Min(row + Cache.Ahead, count - 1)]]);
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
