using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Neighborhoods;

/// <summary>A set of cells, indexed by ring. Its memory depends on the number of cells, not on the grid.</summary>
internal sealed class CellsByRing
{
    private CellsByRing(RingOrder order, long[] ordinals, RingSlice[] slices)
    {
        Order = order;
        Ordinals = ordinals;
        Slices = slices;
    }

    public RingOrder Order { get; }

    /// <summary>The cells' ordinals, ascending and distinct.</summary>
    public long[] Ordinals { get; }

    /// <summary>The slices of <see cref="Ordinals"/> that lie in each ring, in ring order.</summary>
    public RingSlice[] Slices { get; }

    public static CellsByRing Create(RingOrder order, long[] ordinals)
    {
        List<RingSlice> slices = [];
        int start = 0;
        while (start < ordinals.Length)
        {
            var ring = order.RingContaining(ordinals[start]);
            int end = LowerBound(ordinals, ring.End, start, ordinals.Length);
            slices.Add(new RingSlice(ring, start, end));
            start = end;
        }

        return new CellsByRing(order, ordinals, [.. slices]);
    }

    /// <summary>Returns the same cells, with an empty slice added for each unlisted ring in reach of a slice.</summary>
    public CellsByRing WithRingsInReach()
    {
        List<RingSlice> slices = [];
        for (int i = 0; i < Slices.Length; i++)
        {
            int lastListed = i > 0 ? slices[^1].Ring.Number : Order.Grid.FirstRing - 1;
            int lastFree = i + 1 < Slices.Length ? Slices[i + 1].Ring.Number - 1 : Order.Grid.Rings;
            slices.AddRange(CreateEmptySlices(Slices[i].Ring, lastListed + 1, step: -1).Reverse());
            slices.Add(Slices[i]);
            slices.AddRange(CreateEmptySlices(Slices[i].Ring, lastFree, step: 1));
        }

        return new CellsByRing(Order, Ordinals, [.. slices]);
    }

    /// <summary>The index of a slice's first cell at or after an ordinal of its ring.</summary>
    [MethodImpl(Hot.Inline)]
    public int IndexAtOrAfter(in RingSlice slice, long ordinal)
    {
        // Only so many cells fit on either side of the ordinal. That narrows the search, to nothing in a full ring.
        long low = Math.Max(slice.Start, slice.End - (slice.Ring.End - ordinal));
        long high = Math.Min(slice.End, slice.Start + (ordinal - slice.Ring.Start));
        return LowerBound(Ordinals, ordinal, (int)low, (int)high);
    }

    /// <summary>Binary search for the first slice that meets a condition. All later slices must meet it too.</summary>
    [MethodImpl(Hot.Loop)]
    public int FindFirstSlice(Func<RingSlice, bool> predicate)
    {
        int low = 0;
        int high = Slices.Length;
        while (low < high)
        {
            int middle = low + (high - low) / 2;
            if (predicate(Slices[middle]))
            {
                high = middle;
            }
            else
            {
                low = middle + 1;
            }
        }

        return low;
    }

    [MethodImpl(Hot.Inline)]
    private static int LowerBound(long[] ordinals, long ordinal, int low, int high)
    {
        while (low < high)
        {
            int middle = low + (high - low) / 2;
            if (ordinals[middle] < ordinal)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    /// <summary>Returns an empty slice for each ring in reach in one direction, at most to a last ring.</summary>
    private IEnumerable<RingSlice> CreateEmptySlices(RingLayout from, int last, int step)
    {
        int count = Math.Abs(last - from.Number);
        for (int i = 1; i <= count; i++)
        {
            var ring = Order.GetRing(from.Number + i * step);
            if (!Order.Neighborhood.AreInReach(from, ring))
            {
                yield break;
            }

            yield return new RingSlice(ring, Start: 0, End: 0);
        }
    }
}

/// <summary>The cells of one ring, as a range of indices into <see cref="CellsByRing.Ordinals"/>.</summary>
internal readonly record struct RingSlice(RingLayout Ring, int Start, int End);
