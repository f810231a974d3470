using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Neighborhoods;

/// <summary>
/// Finds a cell's neighbours in a set of cells. In each ring they form one range of ordinals, or two where the ring
/// wraps. The ends have a closed form, so no distances or search tree are needed. Not thread-safe.
/// </summary>
internal sealed class NeighborFinder(RingCells cells)
{
    private readonly Reach _reach = cells.Order.Reach;
    private RingLink[] _links = [];
    private Run[] _runs = [];
    private Ring? _ring;

    /// <summary>The index of the first slice in reach of the current ring.</summary>
    public int FirstPart { get; private set; }

    public int PartCount { get; private set; }

    /// <summary>The link from the current ring to each slice in reach, from <see cref="FirstPart"/> on.</summary>
    public RingLink[] Links => _links;

    /// <summary>The results of the last call to <see cref="Find"/>.</summary>
    public Run[] Runs => _runs;

    [MethodImpl(Hot.Inline)]
    public void MoveTo(Ring ring)
    {
        if (!ReferenceEquals(ring, _ring))
        {
            LinkTo(ring);
        }
    }

    /// <summary>Fills <see cref="Runs"/> for an angle, in turns, on the current ring. Returns their number.</summary>
    [MethodImpl(Hot.Loop)]
    public int Find(double turn)
    {
        int count = 0;
        for (int link = 0; link < PartCount; link++)
        {
            var part = cells.Parts[FirstPart + link];
            var (main, wrapped) = part.Ring.Around(turn, _links[link].Turns);
            if (main.Length > 0)
            {
                _runs[count++] = RunOf(link, part, main);
            }

            if (wrapped.Length > 0)
            {
                _runs[count++] = RunOf(link, part, wrapped);
            }
        }

        return count;
    }

    [MethodImpl(Hot.Inline)]
    private Run RunOf(int link, in RingPart part, IndexRange<long> stretch) =>
        new(link, stretch, cells.IndexFrom(part, stretch.Start), cells.IndexFrom(part, stretch.End));

    [MethodImpl(Hot.Loop)]
    private void LinkTo(Ring ring)
    {
        _ring = ring;
        FirstPart = cells.FirstPart(part => part.Ring.Number >= ring.Number || _reach.Joins(ring, part.Ring));
        int end = cells.FirstPart(part => part.Ring.Number > ring.Number && !_reach.Joins(ring, part.Ring));
        PartCount = end - FirstPart;
        Buffers.Reserve(ref _links, PartCount);
        Buffers.Reserve(ref _runs, 2 * PartCount);
        for (int link = 0; link < PartCount; link++)
        {
            _links[link] = _reach.Link(ring, cells.Parts[FirstPart + link].Ring);
        }
    }
}

/// <summary>Consecutive neighbours in one ring.</summary>
/// <param name="Link">The ring's index in <see cref="NeighborFinder.Links"/>.</param>
/// <param name="Stretch">The ordinals of all the run's cells, whether or not they are in the searched set.</param>
/// <param name="Start">The index in the searched set of the run's first cell.</param>
/// <param name="End">The index just past its last cell.</param>
internal readonly record struct Run(int Link, IndexRange<long> Stretch, int Start, int End);
