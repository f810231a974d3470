#if NET
using EqualAreaGrid.Regions;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.OverlayNG;
using NetTopologySuite.Operation.Valid;

namespace EqualAreaGrid.Sources;

/// <summary>Makes one valid outline from polygons that may overlap, cross themselves, or wind either way.</summary>
internal sealed class PolygonRepairer
{
    private static readonly GeometryFactory Factory = new NetTopologySuite.NtsGeometryServices(
        GeometryOverlay.NG
    ).CreateGeometryFactory();

    private readonly SelfCrossingLimit _crossingLimit = new();

    /// <summary>The first defect that was repaired, with its location; null if none was recorded.</summary>
    public string? FirstError { get; private set; }

    public static Vertex[] RingOf(LinearRing ring) =>
        Array.ConvertAll(ring.Coordinates, point => new Vertex(point.X, point.Y));

    /// <param name="polygons">Each is an outer ring and then its holes, all closed and continuous.</param>
    public Outline RepairAndUnion(List<Vertex[][]> polygons)
    {
        Polygon[] originals = [.. polygons.Select(PolygonOf)];
        var all = Factory.CreateMultiPolygon(originals);
        bool isValid = all.EnvelopeInternal.Width <= 360 && all.IsValid;
        var union = isValid ? all : Union(originals.Select(Repair));
        return new Outline([.. PolygonsIn(union).SelectMany(RingsOf)]);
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
    private static Geometry SplitAtAntimeridian(Geometry area)
    {
        var box = area.EnvelopeInternal;
        if (area.IsEmpty || (box.MinX >= -180 && box.MaxX <= 180))
        {
            return area;
        }

        var world = Factory.ToGeometry(new Envelope(-180, 180, -90, 90));
        List<Geometry> parts = [];
        for (double shift = 360 * Math.Ceiling((-180 - box.MaxX) / 360); box.MinX + shift < 180; shift += 360)
        {
            var moved = AffineTransformation.TranslationInstance(shift, 0).Transform(area);
            parts.Add(GeometryFixer.Fix(moved).Intersection(world));
        }

        return Union(parts);
    }

    private Geometry Repair(Polygon polygon)
    {
        if (polygon.IsValid)
        {
            return SplitAtAntimeridian(polygon);
        }

        // A hole's longitudes may be 360° from its outer ring's, so split both before subtracting.
        var outer = SplitAtAntimeridian(RingToValidPolygon(polygon.Shell));
        var holes = Union(polygon.Holes.Select(hole => SplitAtAntimeridian(RingToValidPolygon(hole))));
        if (holes.Difference(outer) is { Area: > 1e-9 } outside)
        {
            RecordError("a hole outside its polygon", outside.Coordinate);
        }

        var repaired = outer.Difference(holes);
        if (repaired.IsEmpty && !outer.IsEmpty)
        {
            RecordError("a hole that covers its whole polygon", outer.Coordinate);
        }

        return repaired;
    }

    private Geometry RingToValidPolygon(LinearRing ring)
    {
        var polygon = Factory.CreatePolygon(ring);
        if (new IsValidOp(polygon).ValidationError is not { } error)
        {
            return polygon;
        }

        _crossingLimit.Add(ring);
        bool isShort = error.ErrorType == TopologyValidationErrors.TooFewPoints;
        RecordError(isShort ? "a ring of too few points" : "a ring that crosses or touches itself", error.Coordinate);
        return GeometryFixer.Fix(polygon);
    }

    private void RecordError(string error, Coordinate location) =>
        FirstError ??= Invariant($"{error} at longitude {location.X:G7}, latitude {location.Y:G7}");
}
#endif
