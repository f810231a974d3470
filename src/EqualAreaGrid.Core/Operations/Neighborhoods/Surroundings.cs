using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Neighborhoods;

/// <summary>
/// The union of the neighbourhoods of a set of cells, kept as ranges so that it is counted before it is listed.
/// </summary>
internal sealed class Surroundings
{
    private readonly List<IndexRange<long>> _stretches = [];

    /// <param name="cells">The cells that have values.</param>
    /// <param name="madeBefore">The number of cells already filled for other groups, which share the limit.</param>
    /// <param name="cancellation">Stops the work.</param>
    public Surroundings(RingCells cells, long madeBefore, CancellationToken cancellation)
    {
        var finder = new NeighborFinder(cells);
        List<IndexRange<long>> found = [];
        foreach (var part in cells.WithRingsInReach().Parts)
        {
            cancellation.ThrowIfCancellationRequested();
            found.Clear();
            finder.MoveTo(part.Ring);
            for (int link = 0; link < finder.PartCount; link++)
            {
                Collect(cells.Places, cells.Parts[finder.FirstPart + link], part.Ring, finder.Links[link], found);
            }

            found.Sort((stretch, other) => stretch.Start.CompareTo(other.Start));
            foreach (var stretch in found)
            {
                Count += Append(_stretches, stretch);
            }

            WorkLimit.RequireFewCells(madeBefore + Count, "-Fill", "a smaller neighbourhood");
        }
    }

    public long Count { get; }

    /// <summary>Returns these ordinals merged with other ascending ordinals, in order and without repeats.</summary>
    [MethodImpl(Hot.Loop)]
    public long[] PlacesWith(long[] others)
    {
        var places = new List<long>((int)Count);
        int next = 0;
        foreach (var (start, end) in _stretches)
        {
            for (; next < others.Length && others[next] < end; next++)
            {
                if (others[next] < start)
                {
                    places.Add(others[next]);
                }
            }

            for (long place = start; place < end; place++)
            {
                places.Add(place);
            }
        }

        places.AddRange(others.Skip(next));
        return [.. places];
    }

    /// <summary>Adds the ranges of a ring that are in reach of the cells of one slice.</summary>
    [MethodImpl(Hot.Loop)]
    private static void Collect(long[] places, RingPart from, Ring ring, RingLink link, List<IndexRange<long>> found)
    {
        for (int i = from.Start; i < from.End; i++)
        {
            var (main, wrapped) = ring.Around(from.Ring.TurnOf(places[i]), link.Turns);
            Append(found, main);
            Append(found, wrapped);
        }
    }

    /// <summary>
    /// Appends a range, or extends the last range if the new one starts within it or at its end. Returns the number of
    /// ordinals added.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    private static long Append(List<IndexRange<long>> stretches, IndexRange<long> stretch)
    {
        if (stretch.Length == 0)
        {
            return 0;
        }

        if (stretches is not [.., var last] || stretch.Start < last.Start || stretch.Start > last.End)
        {
            stretches.Add(stretch);
            return stretch.Length;
        }

        long end = Math.Max(last.End, stretch.End);
        stretches[^1] = last with { End = end };
        return end - last.End;
    }
}
