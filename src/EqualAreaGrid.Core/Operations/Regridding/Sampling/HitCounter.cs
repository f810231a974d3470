using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Regridding;

/// <summary>
/// Counts how many of a tile's sample points fall in each target cell, in a small reusable hash table.
/// </summary>
internal sealed class HitCounter
{
    /// <summary>The table has over three times as many slots as a tile has points, so it never fills.</summary>
    private const int SlotBits = 11;
    private const int Slots = 1 << SlotBits;

    /// <summary>2⁶⁴ divided by the golden ratio, for Fibonacci hashing, which scatters nearby cell numbers.</summary>
    private const ulong HashMultiplier = 0x9E3779B97F4A7C15;

    /// <summary>No cell lookup returns this value.</summary>
    private const long EmptySlot = long.MinValue;

    private readonly long[] _cells = [.. Enumerable.Repeat(EmptySlot, Slots)];
    private readonly int[] _hits = new int[Slots];
    private readonly List<int> _usedSlots = [];

    /// <summary>
    /// Divides a fraction of a source cell among target cells, in proportion to their hits. The part that belongs to
    /// points off the target grid is dropped.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public void Distribute(long[] targets, double fraction, List<Overlap> found)
    {
        long[] cells = _cells;
        int[] hits = _hits;
        foreach (long target in targets)
        {
            int slot = (int)(((ulong)target * HashMultiplier) >> (64 - SlotBits));
            if (cells[slot] != target)
            {
                slot = FindOrAddSlot(target, slot);
            }

            hits[slot]++;
        }

        foreach (int slot in _usedSlots)
        {
            if (cells[slot] >= 0)
            {
                found.Add(new Overlap(cells[slot], fraction * hits[slot] / targets.Length));
            }

            cells[slot] = EmptySlot;
            hits[slot] = 0;
        }

        _usedSlots.Clear();
    }

    [MethodImpl(Hot.Loop)]
    private int FindOrAddSlot(long target, int slot)
    {
        while (_cells[slot] != target && _cells[slot] != EmptySlot)
        {
            slot = (slot + 1) % Slots;
        }

        if (_cells[slot] == EmptySlot)
        {
            _cells[slot] = target;
            _usedSlots.Add(slot);
        }

        return slot;
    }
}
