using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Measuring;

/// <summary>
/// A hash table with linear probing. Its memory grows with the occupied cells, however fine the grid.
/// </summary>
/// <param name="capacity">The number of buckets, which is a power of two.</param>
internal sealed class HashedIndex(int capacity) : SlotIndex
{
    /// <summary>A free bucket has the slot number 0.</summary>
    private readonly Slot[] _buckets = new Slot[capacity];

    public override bool HasRoomFor(long slots, int groups) => slots <= _buckets.Length / 8 * 5;

    [MethodImpl(Hot.Loop)]
    public override int Assign(SlottedRows rows, int next)
    {
        long[] cells = rows.Cells;
        int[] groups = rows.Groups;
        int[] slots = rows.Slots;
        int count = rows.Count;
        for (int row = 0; row < count; row++)
        {
            int ahead = Math.Min(row + CpuCache.PrefetchDistance, count - 1);
            CpuCache.Prefetch(ref _buckets[HomeBucket(cells[ahead], groups[ahead])]);
            if (cells[row] < 0)
            {
                slots[row] = 0;
                continue;
            }

            ref var bucket = ref FindBucket(cells[row], groups[row]);
            if (bucket.Number == 0)
            {
                bucket = new Slot(cells[row], groups[row], next++);
            }

            slots[row] = bucket.Number;
        }

        return next;
    }

    [MethodImpl(Hot.Loop)]
    public override void AddRange(Slot[] slots)
    {
        foreach (var slot in slots)
        {
            FindBucket(slot.Cell, slot.Group) = slot;
        }
    }

    [MethodImpl(Hot.Loop)]
    public override Slot[] All(int count)
    {
        var slots = new Slot[count];
        int found = 0;
        for (int bucket = 0; found < count; bucket++)
        {
            if (_buckets[bucket].Number != 0)
            {
                slots[found++] = _buckets[bucket];
            }
        }

        return slots;
    }

    public override Slot[] ByCell(int count)
    {
        var slots = All(count);
        Array.Sort(Array.ConvertAll(slots, slot => slot.Cell), slots);
        return slots;
    }

    [MethodImpl(Hot.Inline)]
    private ref Slot FindBucket(long cell, int group)
    {
        var buckets = _buckets;
        int bucket = HomeBucket(cell, group);
        while (buckets[bucket].Number != 0 && (buckets[bucket].Cell != cell || buckets[bucket].Group != group))
        {
            bucket = (bucket + 1) & (buckets.Length - 1);
        }

        return ref buckets[bucket];
    }

    /// <summary>Fibonacci hashing: the top bits of a product with 2⁶⁴ over the golden ratio.</summary>
    [MethodImpl(Hot.Inline)]
    private int HomeBucket(long cell, int group)
    {
        ulong key = (ulong)cell + (ulong)group * 0xC2B2AE3D27D4EB4F;
        ulong hash = (key * 0x9E3779B97F4A7C15) >> 32;
        return (int)((hash * (ulong)_buckets.Length) >> 32);
    }
}
