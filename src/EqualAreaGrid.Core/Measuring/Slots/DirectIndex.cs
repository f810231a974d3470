using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Measuring;

/// <summary>A place for every cell and group: the quickest index, where enough of them are occupied.</summary>
/// <param name="places">The highest cell number plus one, times the width.</param>
/// <param name="width">The groups that there is room for in each cell.</param>
internal sealed class DirectIndex(int places, int width) : SlotIndex
{
    private readonly int[] _numbers = new int[places];

    public override bool HasRoomFor(long slots, int groups) => groups <= width;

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
            int ahead = Math.Min(row + Cache.Ahead, count - 1);
            Cache.Prefetch(ref numbers[Math.Max(0, cells[ahead]) * width + groups[ahead]]);
            if (cells[row] < 0)
            {
                slots[row] = 0;
                continue;
            }

            ref int number = ref numbers[cells[row] * width + groups[row]];
            if (number == 0)
            {
                number = next++;
            }

            slots[row] = number;
        }

        return next;
    }

    [MethodImpl(Hot.Loop)]
    public override void Put(Slot[] slots)
    {
        foreach (var slot in slots)
        {
            _numbers[slot.Cell * width + slot.Group] = slot.Number;
        }
    }

    [MethodImpl(Hot.Loop)]
    public override Slot[] ByCell(int count)
    {
        var slots = new Slot[count];
        int found = 0;
        for (int place = 0; found < count; place++)
        {
            if (_numbers[place] != 0)
            {
                slots[found++] = new Slot(place / width, place % width, _numbers[place]);
            }
        }

        return slots;
    }
}
