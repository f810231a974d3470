using EqualAreaGrid.Rings;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Regridding;

/// <summary>
/// Between rings round one axis, an overlap is a share of the ring's area times a share of the cell's angle.
/// </summary>
internal sealed class RingOverlaps(
    RingGrid from,
    RingGrid to,
    Func<double, double> toTarget,
    Func<double, double> toSource
) : Overlaps
{
    /// <summary>
    /// Edges this close are the same edge, rounded twice. The sliver between them must not give a cell a value.
    /// </summary>
    private readonly double _sameEdge = 1e-14 * Math.Abs(from.Surface.Rim - from.Surface.Pole);

    public override bool IsExact => true;

    public static RingOverlaps? OnSharedAxis(RingGrid from, RingGrid to) =>
        LevelsBetween(from.Surface, to.Surface) is { } there && LevelsBetween(to.Surface, from.Surface) is { } back
            ? new(from, to, there, back)
            : null;

    public override void Split(long cell, Action<long, double> add)
    {
        var shape = from.ShapeOf(cell);
        double low = Math.Min(shape.Inner, shape.Outer);
        double high = Math.Max(shape.Inner, shape.Outer);
        double whole = from.Surface.ShareBetween(low, high);
        int one = to.RingNearest(toTarget(low));
        int other = to.RingNearest(toTarget(high));
        for (int ring = Math.Min(one, other); ring <= Math.Max(one, other); ring++)
        {
            var (cells, inner, _, outer) = to.ShapeOfRing(ring);
            double share = from.Surface.ShareBetween(Within(toSource(inner)), Within(toSource(outer))) / whole;

            // In units of a turn over both cell counts, every edge is a whole number.
            long west = shape.West.Parts * cells;
            long east = west + cells;
            long width = shape.West.Whole;
            for (long column = west / width; share > 0 && column * width < east; column++)
            {
                add(
                    to.CellAt(ring, column),
                    share * (Math.Min(east, (column + 1) * width) - Math.Max(west, column * width)) / cells
                );
            }
        }

        double Within(double level) =>
            level < low + _sameEdge ? low
            : level > high - _sameEdge ? high
            : level;
    }

    private static Func<double, double>? LevelsBetween(Surface from, Surface to) =>
        (from, to) switch
        {
            (Globe, Globe) or (Dome, Dome) or (Disc, Disc or Cap) or (Cap, Disc) => level => level,
            (Cap a, Cap b) when a.Station == b.Station || (a.IsAtPole && a.Station.Level == b.Station.Level) => range =>
                b.RangeOf(a.ArcOf(range)),
            (Cap { IsAtPole: true } cap, Globe) => range => cap.OnEarth(new(range, 0)).Level,
            (Globe, Cap { IsAtPole: true } cap) => latitude =>
                cap.PositionOf(Coordinates.LatitudeLongitude, latitude, 0).Level,
            _ => null,
        };
}
