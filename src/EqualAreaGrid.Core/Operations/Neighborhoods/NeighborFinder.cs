using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Neighborhoods;

/// <summary>
/// Finds a cell's neighbours in a set of cells. In each ring they form one range of ordinals, or two where the ring
/// wraps. The ends have a closed form, so no distances or search tree are needed. Not thread-safe.
/// </summary>
internal sealed class NeighborFinder(CellsByRing cells)
{
    private readonly Neighborhood _neighborhood = cells.Order.Neighborhood;
    private RingLink[] _links = [];
    private NeighborRun[] _runs = [];
    private RingLayout? _ring;

    /// <summary>The index of the first slice in reach of the current ring.</summary>
    public int FirstSlice { get; private set; }

    public int SliceCount { get; private set; }

    /// <summary>The link from the current ring to each slice in reach, from <see cref="FirstSlice"/> on.</summary>
    public RingLink[] Links => _links;

    /// <summary>The results of the last call to <see cref="FindRuns"/>.</summary>
    public NeighborRun[] Runs => _runs;

    [MethodImpl(Hot.Inline)]
    public void MoveTo(RingLayout ring)
    {
        if (!ReferenceEquals(ring, _ring))
        {
            CreateLinks(ring);
        }
    }

    /// <summary>Fills <see cref="Runs"/> for an angle, in turns, on the current ring. Returns their number.</summary>
    [MethodImpl(Hot.Loop)]
    public int FindRuns(double turn)
    {
        int count = 0;
        for (int link = 0; link < SliceCount; link++)
        {
            var slice = cells.Slices[FirstSlice + link];
            var (main, wrapped) = slice.Ring.RangesAround(turn, _links[link].HalfWidth);
            if (main.Length > 0)
            {
                _runs[count++] = RunOf(link, slice, main);
            }

            if (wrapped.Length > 0)
            {
                _runs[count++] = RunOf(link, slice, wrapped);
            }
        }

        return count;
    }

    [MethodImpl(Hot.Inline)]
    private NeighborRun RunOf(int link, in RingSlice slice, IndexRange<long> range) =>
        new(link, range, cells.IndexAtOrAfter(slice, range.Start), cells.IndexAtOrAfter(slice, range.End));

    [MethodImpl(Hot.Loop)]
    private void CreateLinks(RingLayout ring)
    {
        _ring = ring;
        FirstSlice = cells.FindFirstSlice(slice =>
            slice.Ring.Number >= ring.Number || _neighborhood.AreInReach(ring, slice.Ring)
        );
        int end = cells.FindFirstSlice(slice =>
            slice.Ring.Number > ring.Number && !_neighborhood.AreInReach(ring, slice.Ring)
        );
        SliceCount = end - FirstSlice;
        Buffers.Reserve(ref _links, SliceCount);
        Buffers.Reserve(ref _runs, 2 * SliceCount);
        for (int link = 0; link < SliceCount; link++)
        {
            _links[link] = _neighborhood.CreateLink(ring, cells.Slices[FirstSlice + link].Ring);
        }
    }
}

/// <summary>Consecutive neighbours in one ring.</summary>
/// <param name="LinkIndex">The ring's index in <see cref="NeighborFinder.Links"/>.</param>
/// <param name="Ordinals">The ordinals of all the run's cells, whether or not they are in the searched set.</param>
/// <param name="Start">The index in the searched set of the run's first cell.</param>
/// <param name="End">The index just past its last cell.</param>
internal readonly record struct NeighborRun(int LinkIndex, IndexRange<long> Ordinals, int Start, int End);
