using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Measuring;

/// <summary>What one property's values come to in each slot of a <see cref="SlotTable"/>. Only a median needs them kept.</summary>
internal sealed class ValueTotals(bool median)
{
    /// <summary>The moments come in pages, so that making room copies none of them. A page is too large for the collector to move.</summary>
    private const uint PageSize = 2048;

    private Moments[][] _pages = [];
    private List<double>?[] _kept = [];
    private int _pageCount;

    public ref Moments this[int slot]
    {
        [MethodImpl(Hot.Inline)]
        get => ref _pages[(uint)slot / PageSize][(uint)slot % PageSize];
    }

    public void Reserve(int slots)
    {
        Buffers.Reserve(ref _kept, median ? slots : 0);
        while (_pageCount * PageSize < slots)
        {
            Buffers.Reserve(ref _pages, _pageCount + 1);
            _pages[_pageCount++] = new Moments[PageSize];
        }
    }

    /// <summary>Adds the rows that have a slot and a value.</summary>
    [MethodImpl(Hot.Loop)]
    public void Add(int count, int[] slots, double[] values, double[]? weights)
    {
        for (int row = 0; row < count; row++)
        {
            Cache.Prefetch(ref this[slots[Math.Min(row + Cache.Ahead, count - 1)]]);
            if (slots[row] > 0 && !double.IsNaN(values[row]))
            {
                ref var slot = ref this[slots[row]];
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
