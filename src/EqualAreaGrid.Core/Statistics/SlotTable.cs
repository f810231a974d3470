using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Statistics;

/// <summary>
/// Counts rows by cell and group, and numbers the pairs as it meets them. Memory follows the occupied cells. It probes
/// linearly, so that a row costs one cache miss where a <see cref="Dictionary{TKey, TValue}"/> costs two.
/// </summary>
internal sealed class SlotTable
{
    private Entry[] _entries = new Entry[256];
    private int _shift = 64 - 8;

    public int Count { get; private set; }

    /// <summary>Counts a row, and gives its slot: 0 for the first pair met, and so on.</summary>
    [MethodImpl(Hot.Inline)]
    public int CountRow(long cell, int group)
    {
        ref var entry = ref Find(cell, group);
        return entry.Rows++ > 0 ? entry.Slot : Open(ref entry, cell, group);
    }

    /// <summary>The entry of a pair; one of no rows if it was never met.</summary>
    [MethodImpl(Hot.Inline)]
    public ref Entry Find(long cell, int group)
    {
        var entries = _entries;
        for (int i = (int)(((ulong)cell + (ulong)group * 0xC2B2AE3D27D4EB4F) * 0x9E3779B97F4A7C15 >> _shift); ; i = (i + 1) & (entries.Length - 1))
        {
            ref var entry = ref entries[i];
            if ((entry.Cell == cell && entry.Group == group) || entry.Rows == 0)
            {
                return ref entry;
            }
        }
    }

    /// <summary>The pairs met, by cell and then by the rank of their group.</summary>
    [MethodImpl(Hot.Loop)]
    public IEnumerable<Entry> InOrder(int[] rankOfGroup)
    {
        long[] cells = new long[Count];
        int[] places = new int[Count], ranks = new int[Count];
        for (int i = 0, next = 0; i < _entries.Length; i++)
        {
            if (_entries[i].Rows > 0)
            {
                (cells[next], places[next]) = (_entries[i].Cell, i);
                next++;
            }
        }

        Array.Sort(cells, places);
        for (int start = 0, end = 0; rankOfGroup.Length > 1 && start < Count; start = end)
        {
            for (; end < Count && cells[end] == cells[start]; end++)
            {
                ranks[end] = rankOfGroup[_entries[places[end]].Group];
            }

            Array.Sort(ranks, places, start, end - start);
        }

        return places.Select(place => _entries[place]);
    }

    [MethodImpl(Hot.Loop)]
    private int Open(ref Entry entry, long cell, int group)
    {
        entry = new(cell, 1, group, Count);
        if (++Count > _entries.Length / 5 * 4)
        {
            var old = _entries;
            (_entries, _shift) = (new Entry[2 * old.Length], _shift - 1);
            foreach (var moved in old)
            {
                if (moved.Rows > 0)
                {
                    Find(moved.Cell, moved.Group) = moved;
                }
            }
        }

        return Count - 1;
    }

    public record struct Entry(long Cell, long Rows, int Group, int Slot);
}
