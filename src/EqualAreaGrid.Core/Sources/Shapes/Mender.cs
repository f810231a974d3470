#if NET
using EqualAreaGrid.Regions;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.OverlayNG;
using NetTopologySuite.Operation.Valid;

namespace EqualAreaGrid.Sources;

/// <summary>Makes one valid outline from polygons that may overlap, cross themselves, or wind either way.</summary>
internal sealed class Mender
{
    private static readonly GeometryFactory Factory = new NetTopologySuite.NtsGeometryServices(
        GeometryOverlay.NG
    ).CreateGeometryFactory();

    /// <summary>The first defect that was repaired, with its location; null if none was recorded.</summary>
    public string? Fault { get; private set; }

    public static Vertex[] RingOf(LinearRing ring) =>
        Array.ConvertAll(ring.Coordinates, point => new Vertex(point.X, point.Y));

    /// <param name="polygons">Each is an outer ring and then its holes, all closed and continuous.</param>
    public Outline Join(List<Vertex[][]> polygons)
    {
        Polygon[] written = [.. polygons.Select(PolygonOf)];
        var all = Factory.CreateMultiPolygon(written);
        bool isSound = all.EnvelopeInternal.Width <= 360 && all.IsValid;
        var joined = isSound ? all : Union(written.Select(Mended));
        return new Outline([.. PolygonsIn(joined).SelectMany(RingsOf)]);
    }

    private static Polygon PolygonOf(Vertex[][] rings)
    {
        var linear = Array.ConvertAll(rings, LinearRingOf);
        return Factory.CreatePolygon(linear[0], linear[1..]);
    }

    /// <summary>NetTopologySuite needs at least four points in a ring, so a shorter one repeats its last.</summary>
    private static LinearRing LinearRingOf(Vertex[] ring)
    {
        var points = new Coordinate[Math.Max(4, ring.Length)];
        for (int i = 0; i < points.Length; i++)
        {
            var (x, y) = ring[Math.Min(i, ring.Length - 1)];
            points[i] = new Coordinate(x, y);
        }

        return Factory.CreateLinearRing(points);
    }

    private static IEnumerable<Polygon> PolygonsIn(Geometry geometry) =>
        PolygonExtracter.GetPolygons(geometry).Cast<Polygon>().Where(polygon => !polygon.IsEmpty);

    private static IEnumerable<Vertex[]> RingsOf(Polygon polygon)
    {
        var holes = polygon.Holes.Select(hole => hole.IsCCW ? (LinearRing)hole.Reverse() : hole);
        var shell = polygon.Shell.IsCCW ? polygon.Shell : (LinearRing)polygon.Shell.Reverse();
        return holes.Prepend(shell).Select(RingOf);
    }

    private static Geometry Union(IEnumerable<Geometry> parts)
    {
        // Disjoint parts, such as islands, need no overlay, which is slow.
        var all = Factory.CreateMultiPolygon([.. parts.SelectMany(PolygonsIn)]);
        return all.Count <= 1 || all.IsValid ? all : OverlayNGRobust.Union(all.Geometries);
    }

    /// <summary>Cuts an area at the antimeridian, and moves the parts to between −180 and 180.</summary>
    private static Geometry Cut(Geometry area)
    {
        var box = area.EnvelopeInternal;
        if (area.IsEmpty || (box.MinX >= -180 && box.MaxX <= 180))
        {
            return area;
        }

        var world = Factory.ToGeometry(new Envelope(-180, 180, -90, 90));
        List<Geometry> parts = [];
        for (double turn = 360 * Math.Ceiling((-180 - box.MaxX) / 360); box.MinX + turn < 180; turn += 360)
        {
            var moved = AffineTransformation.TranslationInstance(turn, 0).Transform(area);
            parts.Add(GeometryFixer.Fix(moved).Intersection(world));
        }

        return Union(parts);
    }

    private Geometry Mended(Polygon polygon)
    {
        if (polygon.IsValid)
        {
            return Cut(polygon);
        }

        // A hole's longitudes may be 360° from its outer ring's, so split both before subtracting.
        var outer = Cut(Filled(polygon.Shell));
        var holes = Union(polygon.Holes.Select(hole => Cut(Filled(hole))));
        if (holes.Difference(outer) is { Area: > 1e-9 } stray)
        {
            Note("a hole outside its polygon", stray.Coordinate);
        }

        return outer.Difference(holes);
    }

    private Geometry Filled(LinearRing ring)
    {
        var polygon = Factory.CreatePolygon(ring);
        if (new IsValidOp(polygon).ValidationError is not { } error)
        {
            return polygon;
        }

        bool isShort = error.ErrorType == TopologyValidationErrors.TooFewPoints;
        Note(isShort ? "a ring of too few points" : "a ring that crosses or touches itself", error.Coordinate);
        return GeometryFixer.Fix(polygon);
    }

    private void Note(string error, Coordinate place) =>
        Fault ??= Invariant($"{error} at longitude {place.X:G7}, latitude {place.Y:G7}");
}
#endif
