using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Measuring;

/// <summary>
/// Gives each pair of a cell and a group that occurs a slot, so that memory grows with the occupied cells. Slots count
/// from 1. Slot 0 stays empty, and stands for every pair that never occurred.
/// </summary>
internal sealed class SlotTable(Grid grid)
{
    /// <summary>A direct index of up to four megabytes is always worth its memory.</summary>
    private const int SmallDirectCapacity = 1 << 20;

    /// <summary>A larger direct index is worth it once there is a slot for every so many of its entries.</summary>
    private const int DirectCapacityPerSlot = 32;

    private const int MaxCapacity = 1 << 30;

    private SlotIndex _index = new HashedIndex(1);
    private int _next = 1;

    /// <summary>Fills in the slot of each row.</summary>
    /// <param name="rows">Rows with their cells and groups.</param>
    /// <param name="groups">How many groups there are by now.</param>
    public void Assign(SlottedRows rows, int groups)
    {
        long maxSlots = (long)_next + rows.Count;
        if (!_index.HasRoomFor(maxSlots, groups))
        {
            var larger = IndexFor(maxSlots, groups);
            larger.AddRange(_index.All(_next - 1));
            _index = larger;
        }

        _next = _index.Assign(rows, _next);
        rows.SlotCount = _next;
    }

    /// <summary>The slots in use, by cell and then by the rank of their group.</summary>
    public Slot[] InOrder(int[] rankOfGroup)
    {
        var slots = _index.ByCell(_next - 1);
        if (rankOfGroup.Length > 1)
        {
            SortWithinCells(slots, rankOfGroup);
        }

        return slots;
    }

    [MethodImpl(Hot.Loop)]
    private static void SortWithinCells(Slot[] slots, int[] rankOfGroup)
    {
        int[] groupOfRank = Permutations.Inverse(rankOfGroup);
        long[] keys = new long[rankOfGroup.Length];
        for (int start = 0, count; start < slots.Length; start += count)
        {
            // A key has the rank in its upper half and the number in its lower, so one plain sort moves both.
            long cell = slots[start].Cell;
            for (count = 0; start + count < slots.Length && slots[start + count].Cell == cell; count++)
            {
                var slot = slots[start + count];
                keys[count] = ((long)rankOfGroup[slot.Group] << 32) | (uint)slot.Number;
            }

            Array.Sort(keys, 0, count);
            for (int i = 0; i < count; i++)
            {
                slots[start + i] = new Slot(cell, groupOfRank[keys[i] >> 32], (int)keys[i]);
            }
        }
    }

    private static int RoundUpToPowerOfTwo(long min)
    {
        int power = 1;
        while (power < min)
        {
            power *= 2;
        }

        return power;
    }

    private SlotIndex IndexFor(long slots, int groups)
    {
        GridLimits.RequireCellLimit(slots, "Measuring", "Use a coarser grid, or fewer groups.", MaxCapacity / 2);
        int groupsPerCell = RoundUpToPowerOfTwo(groups);
        double capacity = (grid.LastCell + 1.0) * groupsPerCell;
        if (capacity <= Math.Clamp(DirectCapacityPerSlot * slots, SmallDirectCapacity, MaxCapacity))
        {
            return new DirectIndex((int)capacity, groupsPerCell);
        }

        return new HashedIndex(RoundUpToPowerOfTwo(2 * slots + 8));
    }
}
