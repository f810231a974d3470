using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Neighborhoods;

/// <summary>Some cells of a grid, ring by ring. Its size follows the cells, not the grid.</summary>
internal sealed class RingCells
{
    private RingCells(RingOrder order, long[] places, RingPart[] parts)
    {
        Order = order;
        Places = places;
        Parts = parts;
    }

    public RingOrder Order { get; }

    /// <summary>In order, each once.</summary>
    public long[] Places { get; }

    /// <summary>In order of their rings.</summary>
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

    /// <summary>The same cells, with an empty part for every other ring in reach of a part.</summary>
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

    /// <summary>The index of a part's first cell at or after a place of its ring.</summary>
    [MethodImpl(Hot.Inline)]
    public int IndexFrom(in RingPart part, long place)
    {
        // No more cells can lie on either side than the ring has room for, so a full ring needs no search.
        long low = Math.Max(part.Start, part.End - (part.Ring.End - place));
        long high = Math.Min(part.End, part.Start + (place - part.Ring.First));
        return FirstFrom(Places, place, (int)low, (int)high);
    }

    /// <summary>The index of the first part that meets a condition, which all after it meet too.</summary>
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

    /// <summary>The rings beside one, as far as they are in its reach, and at most to the last.</summary>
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

/// <summary>The cells of one ring, by their indices in <see cref="RingCells.Places"/>.</summary>
internal readonly record struct RingPart(Ring Ring, int Start, int End);
