using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Measuring;

/// <summary>The rows of a table of statistics: each listed slot in order, once for each property.</summary>
internal sealed class ResultRows
{
    private readonly Func<int, Slot> _slotAt;
    private readonly int _lanes;

    private ResultRows(int slots, Func<int, Slot> slotAt, int lanes)
    {
        Size.RequireFew((double)slots * lanes, "Measuring", "Measure fewer properties at once.", int.MaxValue);
        Count = slots * lanes;
        _slotAt = slotAt;
        _lanes = lanes;
    }

    public int Count { get; }

    /// <summary>The rows of the slots that were met.</summary>
    public static ResultRows Occupied(Slot[] slots, int lanes) => new(slots.Length, place => slots[place], lanes);

    /// <summary>Rows for every cell and group. Those that were never met have the empty slot.</summary>
    public static ResultRows Every(Grid grid, Slot[] occupied, int[] rankOfGroup, int lanes)
    {
        int groups = rankOfGroup.Length;
        int[] groupOfRank = Ordering.Inverse(rankOfGroup);
        int[] numbers = new int[grid.CellCount * groups];
        foreach (var slot in occupied)
        {
            numbers[(slot.Cell - grid.FirstCell) * groups + rankOfGroup[slot.Group]] = slot.Number;
        }

        return new ResultRows(numbers.Length, SlotIn, lanes);

        Slot SlotIn(int place) => new(grid.FirstCell + place / groups, groupOfRank[place % groups], numbers[place]);
    }

    [MethodImpl(Hot.Inline)]
    public Slot SlotAt(int row) => _slotAt(_lanes == 1 ? row : row / _lanes);

    public long CellAt(int row) => SlotAt(row).Cell;

    /// <summary>Which of the properties a row is about.</summary>
    [MethodImpl(Hot.Inline)]
    public int LaneAt(int row) => _lanes == 1 ? 0 : row % _lanes;

    /// <summary>Where an accumulator keeps a row's totals: each slot has an entry for each property, side by side.</summary>
    [MethodImpl(Hot.Inline)]
    public int EntryAt(int row) => SlotAt(row).Number * _lanes + LaneAt(row);
}
