#if NET
using EqualAreaGrid.Regions;
using NetTopologySuite.Geometries;

namespace EqualAreaGrid.Sources;

/// <summary>Collects the polygons of one file or text, and unwraps longitudes that jump at the antimeridian.</summary>
/// <param name="name">The name of the file or text, for messages.</param>
/// <param name="reporter">Receives the warnings.</param>
internal sealed class PolygonCollector(string name, IReporter reporter)
{
    private readonly List<Vertex[][]> _polygons = [];
    private long _nonPolygons;
    private string? _warning;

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
            reporter.Warn(
                DoubtId.DoubtfulRegion,
                $"{name} has {Text.Count(_nonPolygons, "shape")} with no area, which -Region leaves out."
            );
        }

        if (_warning is not null)
        {
            reporter.Warn(DoubtId.DoubtfulRegion, $"{name} {_warning}");
        }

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
        _warning ??= ring.Warning;
        return ring.Unwrap();
    }
}
#endif
