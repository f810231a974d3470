using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Regions;
using EqualAreaGrid.Rings;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Regridding;

/// <summary>
/// Finds exact overlaps between two ring grids with the same axis. An overlap is a fraction of the source ring's area
/// times a fraction of the source cell's angle.
/// </summary>
internal sealed class RingOverlapFinder : OverlapFinder
{
    private readonly RingGrid _to;
    private readonly Func<double, double> _toTargetLevel;
    private readonly Func<double, double> _toSourceLevel;

    /// <summary>
    /// Edges this close differ only by rounding. The sliver between them must not give a target cell a value.
    /// </summary>
    private readonly double _edgeTolerance;

    /// <summary>1 if the two grids' rings start half a turn apart, otherwise 0.</summary>
    private readonly int _halfTurnsApart;

    // The target rings that the last part overlaps, cached because the next cell in its ring overlaps them too.
    private readonly List<Band> _bands = [];
    private (int Ring, double U, double Length) _bandsKey;
    private long _cellsInSourceRing;

    private RingOverlapFinder(
        RingGrid from,
        RingGrid to,
        Func<double, double> toTargetLevel,
        Func<double, double> toSourceLevel
    )
        : base(from, to)
    {
        _to = to;
        _toTargetLevel = toTargetLevel;
        _toSourceLevel = toSourceLevel;
        _edgeTolerance = 1e-14 * Math.Abs(from.Surface.Rim - from.Surface.Pole);
        _halfTurnsApart = Math.Abs(from.HalfTurnsBack - to.HalfTurnsBack);
    }

    public override bool IsExact => true;

    /// <summary>Returns null if the grids have no common axis.</summary>
    public static RingOverlapFinder? CreateOnSharedAxis(RingGrid from, RingGrid to)
    {
        var toTargetLevel = FindLevelConverter(from.Surface, to.Surface);
        var toSourceLevel = FindLevelConverter(to.Surface, from.Surface);
        if (toTargetLevel is null || toSourceLevel is null)
        {
            return null;
        }

        return new RingOverlapFinder(from, to, toTargetLevel, toSourceLevel);
    }

    /// <summary>
    /// Counts cells instead of dividing areas, since a small target grid may fill only a tiny part of a source cell.
    /// </summary>
    public override double TargetsPerCellIn(int ring)
    {
        var shape = From.ShapeOfRing(ring);
        var rings = TargetRingsOf(shape);
        double cellsInRings = _to.CellAt((int)rings.End, 0) - _to.CellAt((int)rings.Start, 0);
        return cellsInRings / shape.Cells + (rings.End - rings.Start);
    }

    [MethodImpl(Hot.Loop)]
    public override void FindOverlaps(SourcePart part, List<Overlap> found)
    {
        var key = (part.Anchor.Ring, part.Tile.U, part.Tile.SizeU);
        if (key != _bandsKey)
        {
            FindBands(part.Anchor.Ring, part.Tile);
            _bandsKey = key;
        }

        // The unit of angle is half a turn divided by both rings' cell counts, so that every edge is an integer.
        long halfCellsWest = 2 * (long)part.Anchor.Steps + _halfTurnsApart * _cellsInSourceRing;
        long targetWidth = 2 * _cellsInSourceRing;
        foreach (var band in _bands)
        {
            long sourceWidth = 2 * band.Cells;
            long west = halfCellsWest * band.Cells;
            long east = west + sourceWidth;
            var columns = IntervalMath.OverlappingCells(west, east, targetWidth).Subrange(part.Tile.V, part.Tile.SizeV);
            for (long column = columns.Start; column < columns.End; column++)
            {
                long width = IntervalMath.OverlapLength(column, west, east, targetWidth);
                long wrapped = column < band.Cells ? column : column - band.Cells;
                found.Add(new Overlap(band.FirstCell + wrapped, band.Fraction * width / sourceWidth));
            }
        }
    }

    private void FindBands(int sourceRing, CellTile tile)
    {
        var source = From.ShapeOfRing(sourceRing);
        double low = Math.Min(source.Inner, source.Outer);
        double high = Math.Max(source.Inner, source.Outer);
        double ringFraction = From.Surface.AreaFractionBetween(low, high);
        var rings = TargetRingsOf(source).Subrange(tile.U, tile.SizeU);

        _cellsInSourceRing = source.Cells;
        _bands.Clear();
        for (int ring = (int)rings.Start; ring < rings.End; ring++)
        {
            var target = _to.ShapeOfRing(ring);
            double inner = SnapToRange(_toSourceLevel(target.Inner), low, high);
            double outer = SnapToRange(_toSourceLevel(target.Outer), low, high);
            double fraction = From.Surface.AreaFractionBetween(inner, outer) / ringFraction;
            if (fraction > 0)
            {
                _bands.Add(new Band(_to.CellAt(ring, 0), target.Cells, fraction));
            }
        }
    }

    private IndexRange<long> TargetRingsOf(RingShape source)
    {
        int atInner = _to.NearestRing(_toTargetLevel(source.Inner));
        int atOuter = _to.NearestRing(_toTargetLevel(source.Outer));
        return new IndexRange<long>(Math.Min(atInner, atOuter), Math.Max(atInner, atOuter) + 1);
    }

    private double SnapToRange(double level, double low, double high)
    {
        if (level < low + _edgeTolerance)
        {
            return low;
        }

        return level > high - _edgeTolerance ? high : level;
    }

    /// <summary>Returns a converter of levels between two surfaces, or null if they have no common axis.</summary>
    private static Func<double, double>? FindLevelConverter(Surface from, Surface to)
    {
        switch (from, to)
        {
            case (Globe, Globe) or (Dome, Dome) or (Disc, Disc or Cap) or (Cap, Disc):
                return level => level;
            case (Cap fromCap, Cap toCap) when HaveSameStation(fromCap, toCap):
                return range => toCap.RangeOf(fromCap.ArcOf(range));
            case (Cap { IsAtPole: true } cap, Globe):
                return range => cap.ToLatLon(new Position(range, 0)).Level;
            case (Globe, Cap { IsAtPole: true } cap):
                return latitude => cap.PositionOf(Coordinates.LatitudeLongitude, latitude, 0).Level;
            default:
                return null;
        }
    }

    private static bool HaveSameStation(Cap one, Cap other)
    {
        bool areAtOnePole = one.IsAtPole && one.Station.Level == other.Station.Level;
        return areAtOnePole || one.Station == other.Station;
    }

    /// <summary>A target ring, and the fraction of a source ring's area that lies in it.</summary>
    private readonly record struct Band(long FirstCell, long Cells, double Fraction);
}
