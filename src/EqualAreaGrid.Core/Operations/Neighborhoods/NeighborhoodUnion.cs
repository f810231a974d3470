using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Neighborhoods;

/// <summary>
/// The union of the neighbourhoods of a set of cells, kept as ranges so that it is counted before it is listed.
/// </summary>
internal sealed class NeighborhoodUnion
{
    private readonly List<IndexRange<long>> _ranges = [];

    /// <param name="cells">The cells that have values.</param>
    /// <param name="earlierCount">The number of cells already filled for other groups, which share the limit.</param>
    /// <param name="cancellation">Stops the work.</param>
    public NeighborhoodUnion(CellsByRing cells, long earlierCount, CancellationToken cancellation)
    {
        var finder = new NeighborFinder(cells);
        List<IndexRange<long>> found = [];
        foreach (var slice in cells.WithRingsInReach().Slices)
        {
            cancellation.ThrowIfCancellationRequested();
            found.Clear();
            finder.MoveTo(slice.Ring);
            for (int link = 0; link < finder.SliceCount; link++)
            {
                AddRangesInReach(
                    cells.Ordinals,
                    cells.Slices[finder.FirstSlice + link],
                    slice.Ring,
                    finder.Links[link],
                    found
                );
            }

            found.Sort((range, other) => range.Start.CompareTo(other.Start));
            foreach (var range in found)
            {
                Count += Append(_ranges, range);
            }

            WorkLimit.CheckRowLimit(earlierCount + Count, "-Fill", "a smaller neighbourhood");
        }
    }

    public long Count { get; }

    /// <summary>Returns these ordinals merged with other ascending ordinals, in order and without repeats.</summary>
    [MethodImpl(Hot.Loop)]
    public long[] UnionWith(long[] others)
    {
        var ordinals = new List<long>((int)Count);
        int next = 0;
        foreach (var (start, end) in _ranges)
        {
            for (; next < others.Length && others[next] < end; next++)
            {
                if (others[next] < start)
                {
                    ordinals.Add(others[next]);
                }
            }

            for (long ordinal = start; ordinal < end; ordinal++)
            {
                ordinals.Add(ordinal);
            }
        }

        ordinals.AddRange(others.Skip(next));
        return [.. ordinals];
    }

    /// <summary>Adds the ranges of a ring that are in reach of the cells of one slice.</summary>
    [MethodImpl(Hot.Loop)]
    private static void AddRangesInReach(
        long[] ordinals,
        RingSlice from,
        RingLayout ring,
        RingLink link,
        List<IndexRange<long>> found
    )
    {
        for (int i = from.Start; i < from.End; i++)
        {
            var (main, wrapped) = ring.RangesAround(from.Ring.TurnOf(ordinals[i]), link.HalfWidth);
            Append(found, main);
            Append(found, wrapped);
        }
    }

    /// <summary>
    /// Appends a range, or extends the last range if the new one starts within it or at its end. Returns the number of
    /// ordinals added.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    private static long Append(List<IndexRange<long>> ranges, IndexRange<long> range)
    {
        if (range.Length == 0)
        {
            return 0;
        }

        if (ranges is not [.., var last] || range.Start < last.Start || range.Start > last.End)
        {
            ranges.Add(range);
            return range.Length;
        }

        long end = Math.Max(last.End, range.End);
        ranges[^1] = last with { End = end };
        return end - last.End;
    }
}
