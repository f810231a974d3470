#if NET
using EqualAreaGrid.Regions;
using NetTopologySuite.Geometries;

namespace EqualAreaGrid.Sources;

/// <summary>Collects the polygons of one file or text, and unwraps longitudes that jump at the antimeridian.</summary>
/// <param name="name">The name of the file or text, for messages.</param>
/// <param name="reporter">Receives the warnings.</param>
internal sealed class Polygons(string name, IReporter reporter)
{
    private readonly List<Vertex[][]> _polygons = [];
    private long _others;
    private string? _doubt;

    public string Name => name;

    /// <summary>Adds a polygon, given as its outer ring and then its holes. Empty rings are ignored.</summary>
    public void Add(Vertex[][] rings)
    {
        if (rings is [[_, ..], ..])
        {
            _polygons.Add([.. rings.Where(ring => ring.Length > 0).Select(Continuous)]);
        }
    }

    public void Add(Geometry? geometry)
    {
        if (geometry is Polygon polygon)
        {
            Add([.. polygon.Holes.Prepend(polygon.Shell).Select(Mender.RingOf)]);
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
            AddOther();
        }
    }

    /// <summary>Counts a point or a line, for the warning that it was left out.</summary>
    public void AddOther() => _others++;

    /// <summary>Reports the warnings, and returns the polygons. Throws if there are none.</summary>
    public List<Vertex[][]> Finish()
    {
        if (_polygons.Count == 0)
        {
            string has = _others > 0 ? "only points or lines" : "no polygon";
            throw new GridException(ErrorId.InvalidArgument, $"{name} has {has}, and -Region needs an area.");
        }

        if (_others > 0)
        {
            reporter.Warn($"{name} has {Text.Count(_others, "shape")} with no area, which -Region leaves out.");
        }

        if (_doubt is not null)
        {
            reporter.Warn($"{name} {_doubt}");
        }

        return _polygons;
    }

    private Vertex[] Continuous(Vertex[] points)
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

        var ring = new WrittenRing(points);
        _doubt ??= ring.Doubt;
        return ring.Continuous();
    }
}
#endif
