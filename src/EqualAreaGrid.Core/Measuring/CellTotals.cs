using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Measuring;

/// <summary>
/// The running totals of every cell and group. Rows wait until there are enough to add together, since the totals of a fine
/// grid are not in the cache, and fetching them one by one would take longer than all the rest.
/// </summary>
internal sealed class CellTotals
{
    private const int Enough = 1024;

    private readonly Groups _groups;
    private readonly bool _weighted;

    /// <summary>One for each property, or one for a weight alone.</summary>
    private readonly ValueTotals[] _totals;

    /// <summary>The values of the waiting rows: a column for each property, and then the weight.</summary>
    private readonly double[][] _values;

    private SlotTable.Pair[] _pairs = [];
    private int[] _slots = [];
    private int _waiting;

    public CellTotals(Grid grid, Measures measures, Groups groups)
    {
        (_groups, _weighted) = (groups, measures.Weight is not null);
        Slots = new(grid, grouped: measures.GroupBy.Length > 0);
        _values = [.. Enumerable.Repeat<double[]>([], measures.Properties.Length + (_weighted ? 1 : 0))];
        _totals =
        [
            .. _values.Take(Math.Max(1, measures.Properties.Length)).Select(_ => new ValueTotals(measures.Median)),
        ];
    }

    public SlotTable Slots { get; }

    /// <summary>Null if nothing but the rows is counted.</summary>
    public ValueTotals? this[int property] => _totals.Length > 0 ? _totals[property] : null;

    [MethodImpl(Hot.Loop)]
    public void Add(ValueBatch batch)
    {
        int first = _waiting,
            count = batch.Count;
        _waiting += count;
        Buffers.Reserve(ref _pairs, _waiting);
        var (pairs, cells) = (_pairs, batch.Cells);
        for (int row = 0, labels = batch.Reader.Labels.Length; row < count; row++)
        {
            pairs[first + row] = new(
                cells[row],
                labels > 0 && cells[row] >= 0 ? _groups.NumberOf(batch.Labels, row * labels) : 0
            );
        }

        for (int i = 0; i < _values.Length; i++)
        {
            Buffers.Reserve(ref _values[i], _waiting);
            Array.Copy(batch.Values[i], 0, _values[i], first, count);
        }

        if (_waiting >= Enough)
        {
            Flush();
        }
    }

    /// <summary>Adds the rows that are waiting.</summary>
    [MethodImpl(Hot.Loop)]
    public void Flush()
    {
        Buffers.Reserve(ref _slots, _waiting);
        Slots.CountRows(_waiting, _pairs, _slots);
        for (int i = 0; i < _totals.Length; i++)
        {
            _totals[i].Reserve(Slots.Count);
            _totals[i].Add(_waiting, _slots, _values[i], _weighted ? _values[^1] : null);
        }

        _waiting = 0;
    }

    /// <summary>Says that a slot will soon be read.</summary>
    [MethodImpl(Hot.Inline)]
    public void Prefetch(int slot)
    {
        Slots.Prefetch(slot);
        foreach (var totals in _totals)
        {
            Cache.Prefetch(ref totals[slot]);
        }
    }
}
