using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Statistics;

/// <summary>
/// Counts rows by cell and group, and gives each pair that it meets a slot, so that memory follows the occupied cells.
/// Slots count from 1; slot 0 stays empty, and stands for every pair that was never met.
/// </summary>
internal sealed class SlotTable
{
    /// <summary>The most cells that get a place each in the index: four megabytes of it.</summary>
    private const int MostDirect = 1 << 20;

    /// <summary>Whether a cell number is its own place in the index. If not, a pair is hashed, and probed for linearly.</summary>
    private readonly bool _direct;

    private int[] _index;
    private int _shift = 64 - 8;
    private Pair[] _pairs = new Pair[1];
    private long[] _rows = new long[1];

    public SlotTable(Grid grid, bool grouped)
    {
        _direct = !grouped && grid.CellCount <= MostDirect;
        _index = new int[_direct ? grid.LastCell + 1 : 1 << 64 - _shift];
    }

    /// <summary>The slots in use, the empty one included.</summary>
    public int Count { get; private set; } = 1;

    public Pair this[int slot] => _pairs[slot];

    public long RowsIn(int slot) => _rows[slot];

    public int SlotOf(Pair pair) => PlaceOf(pair);

    /// <summary>Counts rows, and notes the slot of each; 0 for one that has no cell.</summary>
    [MethodImpl(Hot.Loop)]
    public void CountRows(int count, long[] cells, int[] groups, int[] slots)
    {
        // Two short loops, one for each table: the processor then waits for several rows' cache misses at once.
        for (int row = 0; row < count; row++)
        {
            var pair = new Pair(cells[row], groups[row]);
            slots[row] = pair.Cell < 0 ? 0 : PlaceOf(pair) is > 0 and int slot ? slot : Open(pair);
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
        for (int place = 0, next = 0; next < slots.Length; place++)
        {
            slots[next] = _index[place];
            next += _index[place] > 0 ? 1 : 0;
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
        if (_direct)
        {
            return ref index[pair.Cell];
        }

        for (int i = (int)(((ulong)pair.Cell + (ulong)pair.Group * 0xC2B2AE3D27D4EB4F) * 0x9E3779B97F4A7C15 >> _shift); ; i = (i + 1) & (index.Length - 1))
        {
            if (index[i] == 0 || (_pairs[index[i]].Cell == pair.Cell && _pairs[index[i]].Group == pair.Group))
            {
                return ref index[i];
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private int Open(Pair pair)
    {
        int slot = Count++;
        Buffers.Reserve(ref _pairs, Count);
        Buffers.Reserve(ref _rows, Count);
        _pairs[slot] = pair;
        PlaceOf(pair) = slot;
        if (!_direct && Count > _index.Length / 3)
        {
            (_index, _shift) = (new int[2 * _index.Length], _shift - 1);
            for (int moved = 1; moved < Count; moved++)
            {
                PlaceOf(_pairs[moved]) = moved;
            }
        }

        return slot;
    }

    public readonly record struct Pair(long Cell, int Group);
}
