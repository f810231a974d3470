using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Neighborhoods;

/// <summary>A ring's cell centres. On every grid they are evenly spaced, and equally far from the pole.</summary>
/// <param name="Number">The ring's number.</param>
/// <param name="Start">The ordinal of the cell in column 0: see <see cref="RingOrder"/>.</param>
/// <param name="CellCount">The number of cells in the ring.</param>
/// <param name="Phase">The angle of the first centre, in cell widths.</param>
/// <param name="DistanceFromPole">
/// The centres' distance from the pole, in the unit of <see cref="Neighborhood"/>.
/// </param>
/// <param name="CellArea">The area of one cell.</param>
internal sealed record RingLayout(
    int Number,
    long Start,
    long CellCount,
    double Phase,
    double DistanceFromPole,
    double CellArea
)
{
    public long End => Start + CellCount;

    /// <summary>The angle of a cell's centre, in turns. It passes 1 on a ring that starts at −180°.</summary>
    [MethodImpl(Hot.Inline)]
    public double TurnOf(long ordinal) => (ordinal - Start + Phase) / CellCount;

    /// <summary>
    /// Returns the ordinals of the cells whose centres are within a half-width of an angle, both in turns. The second
    /// range is the part that wraps past the ring's end, and may be empty.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public (IndexRange<long> Main, IndexRange<long> Wrapped) RangesAround(double turn, double halfWidth)
    {
        long west = (long)Math.Ceiling((turn - halfWidth) * CellCount - Phase);
        long east = (long)Math.Floor((turn + halfWidth) * CellCount - Phase);
        long count = east - west + 1;
        if (count >= CellCount)
        {
            return (new IndexRange<long>(Start, End), default);
        }

        long start = Start + (west < 0 ? west + CellCount : west);
        long end = start + count;
        return (
            new IndexRange<long>(start, Math.Min(end, End)),
            new IndexRange<long>(Start, Math.Max(Start, end - CellCount))
        );
    }
}
