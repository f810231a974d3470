using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Measuring;

/// <summary>
/// How often each label has been met in each slot. Its memory follows the different pairs, not the rows.
/// </summary>
internal sealed class LabelCounts
{
    /// <summary>The table is in parts that grow by themselves, so that growing never needs twice its memory.</summary>
    private const int PartBits = 6;

    private const int FirstPlaces = 16;

    private readonly Pair[][] _parts = [.. Enumerable.Range(0, 1 << PartBits).Select(_ => new Pair[FirstPlaces])];
    private readonly int[] _used = new int[1 << PartBits];

    /// <summary>Counts the rows that have a slot and a label.</summary>
    [MethodImpl(Hot.Loop)]
    public void Add(int count, int[] slots, int[] labels)
    {
        for (int row = 0; row < count; row++)
        {
            int ahead = Math.Min(row + Cache.Ahead, count - 1);
            ulong next = HashOf(slots[ahead], labels[ahead]);
            var part = _parts[PartOf(next)];
            Cache.Prefetch(ref part[HomeOf(next, part)]);
            if (slots[row] > 0 && labels[row] >= 0)
            {
                Add(slots[row], labels[row]);
            }
        }
    }

    /// <summary>Calls back with each slot, a label met in it, and how often.</summary>
    [MethodImpl(Hot.Loop)]
    public void ForEach(Action<int, int, long> take)
    {
        foreach (var part in _parts)
        {
            foreach (var pair in part)
            {
                if (pair.Slot != 0)
                {
                    take(pair.Slot, pair.Label, pair.Rows);
                }
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private static ulong HashOf(int slot, int label) => Numerics.Hashing.Mix(((ulong)(uint)slot << 32) | (uint)label);

    [MethodImpl(Hot.Inline)]
    private static int PartOf(ulong hash) => (int)(hash >> (64 - PartBits));

    [MethodImpl(Hot.Inline)]
    private static int HomeOf(ulong hash, Pair[] part) => (int)hash & (part.Length - 1);

    [MethodImpl(Hot.Inline)]
    private static ref Pair PlaceOf(Pair[] part, ulong hash, int slot, int label)
    {
        int place = HomeOf(hash, part);
        while (part[place].Slot != 0 && (part[place].Slot != slot || part[place].Label != label))
        {
            place = (place + 1) & (part.Length - 1);
        }

        return ref part[place];
    }

    [MethodImpl(Hot.Inline)]
    private void Add(int slot, int label)
    {
        ulong hash = HashOf(slot, label);
        int part = PartOf(hash);
        ref var pair = ref PlaceOf(_parts[part], hash, slot, label);
        pair.Rows++;
        if (pair.Slot != 0)
        {
            return;
        }

        pair.Slot = slot;
        pair.Label = label;
        if (++_used[part] > _parts[part].Length / 4 * 3)
        {
            Grow(part);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void Grow(int part)
    {
        var larger = new Pair[2 * _parts[part].Length];
        foreach (var pair in _parts[part])
        {
            if (pair.Slot != 0)
            {
                PlaceOf(larger, HashOf(pair.Slot, pair.Label), pair.Slot, pair.Label) = pair;
            }
        }

        _parts[part] = larger;
    }

    /// <summary>A free place has the slot 0.</summary>
    private struct Pair
    {
        public int Slot;
        public int Label;
        public long Rows;
    }
}
