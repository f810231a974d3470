using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Measuring;

/// <summary>
/// Counts rows by cell and group, and gives each pair that it meets a slot, so that memory follows the occupied cells.
/// Slots count from 1; slot 0 stays empty, and stands for every pair that was never met.
/// </summary>
internal sealed class SlotTable
{
    /// <summary>The most cells that get a place each in the index: four megabytes of it.</summary>
    private const int MostDirect = 1 << 20;

    /// <summary>Powers of two, as the length of a hashed index must be.</summary>
    private const int FirstCapacity = 256,
        PlacesPerSlot = 2;

    /// <summary>Whether a cell number is its own place in the index. If not, a pair is hashed, and probed for linearly.</summary>
    private readonly bool _direct;

    private int[] _index;
    private Pair[] _pairs = new Pair[FirstCapacity];
    private long[] _rows = new long[FirstCapacity];

    public SlotTable(Grid grid, bool grouped)
    {
        _direct = !grouped && grid.CellCount <= MostDirect;
        _index = new int[_direct ? grid.LastCell + 1 : PlacesPerSlot * FirstCapacity];
    }

    /// <summary>The slots in use, the empty one included.</summary>
    public int Count { get; private set; } = 1;

    private int Capacity => _pairs.Length;

    public Pair this[int slot] => _pairs[slot];

    public long RowsIn(int slot) => _rows[slot];

    public int SlotOf(Pair pair) => PlaceOf(pair);

    [MethodImpl(Hot.Inline)]
    public void Prefetch(int slot)
    {
        Cache.Prefetch(ref _pairs[slot]);
        Cache.Prefetch(ref _rows[slot]);
    }

    /// <summary>Counts rows, and notes the slot of each; 0 for one that has no cell.</summary>
    [MethodImpl(Hot.Loop)]
    public void CountRows(int count, Pair[] pairs, int[] slots)
    {
        // Two short loops, one for each table: the processor then waits for several rows' cache misses at once.
        for (int row = 0; row < count; row++)
        {
            if (!_direct && row + 2 * Cache.Ahead < count)
            {
                Cache.Prefetch(ref _index[HomeOf(pairs[row + 2 * Cache.Ahead])]);
                Cache.Prefetch(ref _pairs[_index[HomeOf(pairs[row + Cache.Ahead])]]);
            }

            var pair = pairs[row];
            slots[row] =
                pair.Cell < 0 ? 0
                : PlaceOf(pair) is > 0 and int slot ? slot
                : Open(pair);
        }

        long[] rows = _rows;
        for (int row = 0; row < count; row++)
        {
            rows[slots[row]]++;
        }

        rows[0] = 0;
    }

    /// <summary>The slots of the pairs met, by cell and then by the rank of their group.</summary>
    [MethodImpl(Hot.Loop)]
    public int[] InOrder(Groups groups)
    {
        int[] slots = new int[Count - 1];
        for (int place = 0, found = 0; found < slots.Length; place++)
        {
            slots[found] = _index[place];
            found += _index[place] > 0 ? 1 : 0;
        }

        return _direct ? slots : Sorted(slots, groups.Ranks());
    }

    [MethodImpl(Hot.Loop)]
    private int[] Sorted(int[] slots, int[] rankOfGroup)
    {
        long[] cells = Array.ConvertAll(slots, slot => _pairs[slot].Cell);
        Array.Sort(cells, slots);
        int[] ranks = Array.ConvertAll(slots, slot => rankOfGroup[_pairs[slot].Group]);
        for (int start = 0, end = 0; rankOfGroup.Length > 1 && start < slots.Length; start = end)
        {
            while (end < slots.Length && cells[end] == cells[start])
            {
                end++;
            }

            Array.Sort(ranks, slots, start, end - start);
        }

        return slots;
    }

    [MethodImpl(Hot.Inline)]
    private ref int PlaceOf(Pair pair)
    {
        int[] index = _index;
        int place = HomeOf(pair);
        while (
            !_direct
            && index[place] != 0
            && (_pairs[index[place]].Cell != pair.Cell || _pairs[index[place]].Group != pair.Group)
        )
        {
            place = (place + 1) & (index.Length - 1);
        }

        return ref index[place];
    }

    [MethodImpl(Hot.Inline)]
    private int HomeOf(Pair pair) =>
        _direct
            ? (int)pair.Cell
            : (int)(
                (((ulong)pair.Cell + (ulong)pair.Group * 0xC2B2AE3D27D4EB4F) * 0x9E3779B97F4A7C15 >> 32)
                    * (ulong)_index.Length
                >> 32
            );

    [MethodImpl(Hot.Loop)]
    private int Open(Pair pair)
    {
        int slot = Count++;
        _pairs[slot] = pair;
        PlaceOf(pair) = slot;
        if (Count == Capacity)
        {
            Grow();
        }

        return slot;
    }

    /// <summary>Fresh memory is slow, so a table whose end is in sight gets there in few steps.</summary>
    [MethodImpl(Hot.Loop | MethodImplOptions.NoInlining)]
    private void Grow()
    {
        Array.Resize(ref _pairs, _direct ? Math.Min(4 * Capacity, _index.Length + 2) : 2 * Capacity);
        Array.Resize(ref _rows, Capacity);
        if (!_direct)
        {
            _index = new int[PlacesPerSlot * Capacity];
            for (int slot = 1; slot < Count; slot++)
            {
                PlaceOf(_pairs[slot]) = slot;
            }
        }
    }

    public readonly record struct Pair(long Cell, int Group);
}
