using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Neighborhoods;

/// <summary>A ring's cell centres. On every grid they are evenly spaced, and equally far from the pole.</summary>
/// <param name="Number">The ring's number.</param>
/// <param name="First">The ordinal of the cell in column 0: see <see cref="RingOrder"/>.</param>
/// <param name="Cells">The number of cells in the ring.</param>
/// <param name="Phase">The angle of the first centre, in cell widths.</param>
/// <param name="FromPole">The centres' distance from the pole, in the unit of <see cref="Reach"/>.</param>
/// <param name="Area">The area of one cell.</param>
internal sealed record Ring(int Number, long First, long Cells, double Phase, double FromPole, double Area)
{
    public long End => First + Cells;

    /// <summary>The angle of a cell's centre, in turns. It passes 1 on a ring that starts at −180°.</summary>
    [MethodImpl(Hot.Inline)]
    public double TurnOf(long place) => (place - First + Phase) / Cells;

    /// <summary>
    /// Returns the ordinals of the cells whose centres are within a half-width of an angle, both in turns. The second
    /// range is the part that wraps past the ring's end, and may be empty.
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
