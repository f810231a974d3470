using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Neighborhoods;

/// <summary>A set of cells, indexed by ring. Its memory depends on the number of cells, not on the grid.</summary>
internal sealed class RingCells
{
    private RingCells(RingOrder order, long[] places, RingPart[] parts)
    {
        Order = order;
        Places = places;
        Parts = parts;
    }

    public RingOrder Order { get; }

    /// <summary>The cells' ordinals, ascending and distinct.</summary>
    public long[] Places { get; }

    /// <summary>The slices of <see cref="Places"/> that lie in each ring, in ring order.</summary>
    public RingPart[] Parts { get; }

    public static RingCells Of(RingOrder order, long[] places)
    {
        List<RingPart> parts = [];
        int start = 0;
        while (start < places.Length)
        {
            var ring = order.RingHolding(places[start]);
            int end = FirstFrom(places, ring.End, start, places.Length);
            parts.Add(new RingPart(ring, start, end));
            start = end;
        }

        return new RingCells(order, places, [.. parts]);
    }

    /// <summary>Returns the same cells, with an empty slice added for each unlisted ring in reach of a slice.</summary>
    public RingCells WithRingsInReach()
    {
        List<RingPart> parts = [];
        for (int i = 0; i < Parts.Length; i++)
        {
            int lastListed = i > 0 ? parts[^1].Ring.Number : Order.Grid.FirstRing - 1;
            int lastFree = i + 1 < Parts.Length ? Parts[i + 1].Ring.Number - 1 : Order.Grid.Rings;
            parts.AddRange(EmptyParts(Parts[i].Ring, lastListed + 1, step: -1).Reverse());
            parts.Add(Parts[i]);
            parts.AddRange(EmptyParts(Parts[i].Ring, lastFree, step: 1));
        }

        return new RingCells(Order, Places, [.. parts]);
    }

    /// <summary>The index of a slice's first cell at or after an ordinal of its ring.</summary>
    [MethodImpl(Hot.Inline)]
    public int IndexFrom(in RingPart part, long place)
    {
        // Only so many cells fit on either side of the ordinal. That narrows the search, to nothing in a full ring.
        long low = Math.Max(part.Start, part.End - (part.Ring.End - place));
        long high = Math.Min(part.End, part.Start + (place - part.Ring.First));
        return FirstFrom(Places, place, (int)low, (int)high);
    }

    /// <summary>Binary search for the first slice that meets a condition. All later slices must meet it too.</summary>
    [MethodImpl(Hot.Loop)]
    public int FirstPart(Func<RingPart, bool> isFarEnough)
    {
        int low = 0;
        int high = Parts.Length;
        while (low < high)
        {
            int middle = low + (high - low) / 2;
            if (isFarEnough(Parts[middle]))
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
    private static int FirstFrom(long[] places, long place, int low, int high)
    {
        while (low < high)
        {
            int middle = low + (high - low) / 2;
            if (places[middle] < place)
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
    private IEnumerable<RingPart> EmptyParts(Ring from, int last, int step)
    {
        int count = Math.Abs(last - from.Number);
        for (int i = 1; i <= count; i++)
        {
            var ring = Order.RingNumbered(from.Number + i * step);
            if (!Order.Reach.Joins(from, ring))
            {
                yield break;
            }

            yield return new RingPart(ring, Start: 0, End: 0);
        }
    }
}

/// <summary>The cells of one ring, as a range of indices into <see cref="RingCells.Places"/>.</summary>
internal readonly record struct RingPart(Ring Ring, int Start, int End);
