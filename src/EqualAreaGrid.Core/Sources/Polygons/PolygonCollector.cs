#if NET
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Regions;
using NetTopologySuite.Geometries;

namespace EqualAreaGrid.Sources;

/// <summary>Collects the polygons of one file or text, and unwraps longitudes that jump at the antimeridian.</summary>
/// <param name="name">The name of the file or text, for messages.</param>
/// <param name="reporter">Receives the warnings.</param>
internal sealed class PolygonCollector(string name, IReporter reporter)
{
    private readonly List<Vertex[][]> _polygons = [];
    private readonly List<Doubt> _doubts = [];
    private long _nonPolygons;
    private string? _ringWarning;

    public string Name => name;

    /// <summary>Adds a polygon, given as its outer ring and then its holes. Empty rings are ignored.</summary>
    public void Add(Vertex[][] rings)
    {
        if (rings is [[_, ..], ..])
        {
            _polygons.Add([.. rings.Where(ring => ring.Length > 0).Select(ValidateAndUnwrap)]);
        }
    }

    public void Add(Geometry? geometry)
    {
        if (geometry is Polygon polygon)
        {
            Add([.. polygon.Holes.Prepend(polygon.Shell).Select(PolygonRepairer.RingOf)]);
        }
        else if (geometry is GeometryCollection collection)
        {
            foreach (var part in collection.Geometries)
            {
                Add(part);
            }
        }
        else if (geometry is { IsEmpty: false })
        {
            AddNonPolygon();
        }
    }

    /// <summary>Counts a point or a line, for the warning that it was left out.</summary>
    public void AddNonPolygon() => _nonPolygons++;

    /// <summary>Refuses a system that is not in degrees, and doubts another datum.</summary>
    public void CheckCoordinateSystem(CoordinateSystem? system)
    {
        if (system?.Check(name) is { } doubt && !_doubts.Contains(doubt))
        {
            _doubts.Add(doubt);
        }
    }

    /// <summary>Adds a doubt, as the rest of a sentence that starts with the name.</summary>
    public void AddDoubt(string predicate) => _doubts.Add(new Doubt(DoubtId.DoubtfulRegion, $"{name} {predicate}"));

    /// <summary>Reports the warnings, and returns the polygons. Throws if there are none.</summary>
    public List<Vertex[][]> Finish()
    {
        if (_polygons.Count == 0)
        {
            string has = _nonPolygons > 0 ? "only points or lines" : "no polygon";
            throw new GridException(ErrorId.InvalidArgument, $"{name} has {has}, and -Region needs an area.");
        }

        if (_nonPolygons > 0)
        {
            AddDoubt($"has {Text.Count(_nonPolygons, "shape")} with no area, which -Region leaves out.");
        }

        if (_ringWarning is not null)
        {
            AddDoubt(_ringWarning);
        }

        _doubts.ForEach(reporter.Warn);
        return _polygons;
    }

    private Vertex[] ValidateAndUnwrap(Vertex[] points)
    {
        foreach (var (longitude, latitude) in points)
        {
            // Some data, such as Natural Earth's, have latitudes past the pole by a rounding error.
            if (!(Math.Abs(latitude) <= 90 + 1e-6 && Math.Abs(longitude) <= 540))
            {
                const string Advice = "A shape must be in degrees, with the longitude first.";
                throw new GridException(
                    ErrorId.CoordinateOutOfRange,
                    $"{name} has a point at longitude {longitude}, latitude {latitude}. {Advice}"
                );
            }
        }

        var ring = new RawPolygonRing(points);
        _ringWarning ??= ring.Warning;
        return ring.Unwrap();
    }
}
#endif
