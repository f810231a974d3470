using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Measuring;

/// <summary>
/// An array with an entry for every cell and group: the quickest index, if enough of them are occupied.
/// </summary>
/// <param name="capacity">The highest cell number plus one, times the groups per cell.</param>
/// <param name="groupsPerCell">How many groups each cell has room for.</param>
internal sealed class DirectIndex(int capacity, int groupsPerCell) : SlotIndex
{
    private readonly int[] _numbers = new int[capacity];

    public override bool HasRoomFor(long slots, int groups) => groups <= groupsPerCell;

    [MethodImpl(Hot.Loop)]
    public override int Assign(SlottedRows rows, int next)
    {
        int[] numbers = _numbers;
        long[] cells = rows.Cells;
        int[] groups = rows.Groups;
        int[] slots = rows.Slots;
        int count = rows.Count;
        for (int row = 0; row < count; row++)
        {
            int ahead = Math.Min(row + CpuCache.PrefetchDistance, count - 1);
            CpuCache.Prefetch(ref numbers[Math.Max(0, cells[ahead]) * groupsPerCell + groups[ahead]]);
            if (cells[row] < 0)
            {
                slots[row] = 0;
                continue;
            }

            ref int number = ref numbers[cells[row] * groupsPerCell + groups[row]];
            if (number == 0)
            {
                number = next++;
            }

            slots[row] = number;
        }

        return next;
    }

    [MethodImpl(Hot.Loop)]
    public override void AddRange(Slot[] slots)
    {
        foreach (var slot in slots)
        {
            _numbers[slot.Cell * groupsPerCell + slot.Group] = slot.Number;
        }
    }

    [MethodImpl(Hot.Loop)]
    public override Slot[] ByCell(int count)
    {
        var slots = new Slot[count];
        int found = 0;
        for (int index = 0; found < count; index++)
        {
            if (_numbers[index] != 0)
            {
                slots[found++] = new Slot(index / groupsPerCell, index % groupsPerCell, _numbers[index]);
            }
        }

        return slots;
    }
}
