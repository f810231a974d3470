using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Measuring;

/// <summary>An index whose memory follows the occupied cells, however fine the grid. It probes linearly.</summary>
/// <param name="places">A power of two.</param>
internal sealed class HashedIndex(int places) : SlotIndex
{
    /// <summary>A free place has the number 0.</summary>
    private readonly Slot[] _places = new Slot[places];

    public override bool HasRoomFor(long slots, int groups) => slots <= _places.Length / 8 * 5;

    [MethodImpl(Hot.Loop)]
    public override int Assign(SlottedRows rows, int next)
    {
        long[] cells = rows.Cells;
        int[] groups = rows.Groups;
        int[] slots = rows.Slots;
        int count = rows.Count;
        for (int row = 0; row < count; row++)
        {
            int ahead = Math.Min(row + Cache.Ahead, count - 1);
            Cache.Prefetch(ref _places[HomeOf(cells[ahead], groups[ahead])]);
            if (cells[row] < 0)
            {
                slots[row] = 0;
                continue;
            }

            ref var place = ref PlaceOf(cells[row], groups[row]);
            if (place.Number == 0)
            {
                place = new Slot(cells[row], groups[row], next++);
            }

            slots[row] = place.Number;
        }

        return next;
    }

    [MethodImpl(Hot.Loop)]
    public override void Put(Slot[] slots)
    {
        foreach (var slot in slots)
        {
            PlaceOf(slot.Cell, slot.Group) = slot;
        }
    }

    [MethodImpl(Hot.Loop)]
    public override Slot[] All(int count)
    {
        var slots = new Slot[count];
        int found = 0;
        for (int place = 0; found < count; place++)
        {
            if (_places[place].Number != 0)
            {
                slots[found++] = _places[place];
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
    private ref Slot PlaceOf(long cell, int group)
    {
        var all = _places;
        int place = HomeOf(cell, group);
        while (all[place].Number != 0 && (all[place].Cell != cell || all[place].Group != group))
        {
            place = (place + 1) & (all.Length - 1);
        }

        return ref all[place];
    }

    /// <summary>Fibonacci hashing: the top bits of a product with 2⁶⁴ over the golden ratio.</summary>
    [MethodImpl(Hot.Inline)]
    private int HomeOf(long cell, int group)
    {
        ulong key = (ulong)cell + (ulong)group * 0xC2B2AE3D27D4EB4F;
        ulong hash = (key * 0x9E3779B97F4A7C15) >> 32;
        return (int)((hash * (ulong)_places.Length) >> 32);
    }
}
