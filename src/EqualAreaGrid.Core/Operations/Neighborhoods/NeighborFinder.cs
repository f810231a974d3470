using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Neighborhoods;

/// <summary>
/// Finds a cell's neighbours among some cells, for one thread. In each ring they are one stretch, or two where the
/// ring closes, and its ends come in closed form: no distance is worked out, and no tree is built.
/// </summary>
internal sealed class NeighborFinder(RingCells cells)
{
    private readonly Reach _reach = cells.Order.Reach;
    private RingLink[] _links = [];
    private Run[] _runs = [];
    private Ring? _ring;

    /// <summary>The first of the cells' parts that is in reach of the current ring.</summary>
    public int FirstPart { get; private set; }

    public int PartCount { get; private set; }

    /// <summary>How the current ring lies to each part in reach.</summary>
    public RingLink[] Links => _links;

    /// <summary>What <see cref="Find"/> found.</summary>
    public Run[] Runs => _runs;

    [MethodImpl(Hot.Inline)]
    public void MoveTo(Ring ring)
    {
        if (!ReferenceEquals(ring, _ring))
        {
            LinkTo(ring);
        }
    }

    /// <summary>Fills <see cref="Runs"/> for a point of the current ring, and says how many there are.</summary>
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

/// <summary>Neighbours that follow one another in a ring.</summary>
/// <param name="Link">Which of the rings in reach.</param>
/// <param name="Stretch">All the grid's cells there.</param>
/// <param name="Start">The index of the first of the given cells there.</param>
/// <param name="End">The index after the last.</param>
internal readonly record struct Run(int Link, IndexRange<long> Stretch, int Start, int End);
