namespace EqualAreaGrid.Measuring;

/// <summary>A cell and a group, and the number under which the accumulators keep their totals.</summary>
internal readonly record struct Slot(long Cell, int Group, int Number);

/// <summary>
/// Finds the slot of a cell and a group. It has a fixed size: the <see cref="SlotTable"/> replaces one that is full.
/// </summary>
internal abstract class SlotIndex
{
    public abstract bool HasRoomFor(long slots, int groups);

    /// <summary>
    /// Fills in each row's slot. New slots are numbered from <paramref name="next"/>. Returns the next unused number.
    /// </summary>
    public abstract int Assign(SlottedRows rows, int next);

    /// <summary>Adds the slots of the smaller index that this one replaces.</summary>
    public abstract void AddRange(Slot[] slots);

    /// <summary>The slots in use, by cell, and within a cell in any order.</summary>
    public abstract Slot[] ByCell(int count);

    /// <summary>The slots in use, in any order.</summary>
    public virtual Slot[] All(int count) => ByCell(count);
}
