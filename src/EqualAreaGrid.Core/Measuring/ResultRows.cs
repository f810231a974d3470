using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Measuring;

/// <summary>Maps the rows of a table of statistics to slots. Each listed slot has one row for each property.</summary>
internal sealed class ResultRows
{
    private readonly Slot[] _slots;
    private readonly int _entriesPerSlot;

    /// <param name="slots">The slots, in order.</param>
    /// <param name="entriesPerSlot">How many properties there are; 1 if there is none.</param>
    public ResultRows(Slot[] slots, int entriesPerSlot)
    {
        GridLimits.RequireCellLimit(
            (double)slots.Length * entriesPerSlot,
            "Measuring",
            "Measure fewer properties at once.",
            int.MaxValue
        );
        _slots = slots;
        _entriesPerSlot = entriesPerSlot;
    }

    public int Count => _slots.Length * _entriesPerSlot;

    public static void RequireRoomForEmpty(long cells, int groups) =>
        GridLimits.RequireCellLimit(
            (double)cells * Math.Max(1, groups),
            "-IncludeEmpty",
            "Measure-GridCoverage counts empty cells without listing them."
        );

    /// <summary>Returns a slot for every cell and group. Those without rows get the number 0, the empty slot.</summary>
    [MethodImpl(Hot.Loop)]
    public static Slot[] WithEmpty(Slot[] occupied, Grid grid, int[] rankOfGroup)
    {
        int groups = rankOfGroup.Length;
        int[] groupOfRank = Permutations.Inverse(rankOfGroup);
        var slots = new Slot[grid.CellCount * groups];
        for (int index = 0; index < slots.Length; index++)
        {
            slots[index] = new Slot(grid.FirstCell + index / groups, groupOfRank[index % groups], Number: 0);
        }

        foreach (var slot in occupied)
        {
            slots[(slot.Cell - grid.FirstCell) * groups + rankOfGroup[slot.Group]] = slot;
        }

        return slots;
    }

    /// <summary>
    /// Returns a slot for each of some sorted cells and every group. The slots of other cells are left out.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public static Slot[] WithEmpty(Slot[] occupied, long[] cells, int[] rankOfGroup)
    {
        int groups = rankOfGroup.Length;
        int[] groupOfRank = Permutations.Inverse(rankOfGroup);
        var slots = new Slot[cells.Length * groups];
        for (int index = 0; index < slots.Length; index++)
        {
            slots[index] = new Slot(cells[index / groups], groupOfRank[index % groups], Number: 0);
        }

        foreach (var slot in occupied)
        {
            int index = Array.BinarySearch(cells, slot.Cell);
            if (index >= 0)
            {
                slots[index * groups + rankOfGroup[slot.Group]] = slot;
            }
        }

        return slots;
    }

    [MethodImpl(Hot.Inline)]
    public Slot SlotAt(int row) => _slots[_entriesPerSlot == 1 ? row : row / _entriesPerSlot];

    [MethodImpl(Hot.Loop)]
    public long CellAt(int row) => SlotAt(row).Cell;

    [MethodImpl(Hot.Inline)]
    public int PropertyIndexAt(int row) => _entriesPerSlot == 1 ? 0 : row % _entriesPerSlot;

    /// <summary>
    /// The index of a row's totals in an accumulator. Each slot has consecutive entries, one for each property.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public int EntryAt(int row) => SlotAt(row).Number * _entriesPerSlot + PropertyIndexAt(row);
}
