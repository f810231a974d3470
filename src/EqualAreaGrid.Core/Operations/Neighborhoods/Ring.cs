using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Neighborhoods;

/// <summary>A ring's centres. On every grid they are evenly spaced, and equally far from the pole.</summary>
/// <param name="Number">The ring's number.</param>
/// <param name="First">The <see cref="RingOrder"/> place of its column 0.</param>
/// <param name="Cells">How many cells it has.</param>
/// <param name="Phase">How far round the first centre is, in columns.</param>
/// <param name="FromPole">In the unit of <see cref="Reach"/>.</param>
/// <param name="Area">Of one cell.</param>
internal sealed record Ring(int Number, long First, long Cells, double Phase, double FromPole, double Area)
{
    public long End => First + Cells;

    /// <summary>How far round a centre is, from 0 to 1.</summary>
    [MethodImpl(Hot.Inline)]
    public double TurnOf(long place) => (place - First + Phase) / Cells;

    /// <summary>
    /// The places whose centres are within so many turns of a direction. Those past the ring's end go on at its start.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public (IndexRange<long> Main, IndexRange<long> Wrapped) Around(double turn, double turns)
    {
        long west = (long)Math.Ceiling((turn - turns) * Cells - Phase);
        long east = (long)Math.Floor((turn + turns) * Cells - Phase);
        long count = east - west + 1;
        if (count >= Cells)
        {
            return (new IndexRange<long>(First, End), default);
        }

        long start = First + (west < 0 ? west + Cells : west);
        long end = start + count;
        return (
            new IndexRange<long>(start, Math.Min(end, End)),
            new IndexRange<long>(First, Math.Max(First, end - Cells))
        );
    }
}
