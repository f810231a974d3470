using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Maps;

/// <summary>How the whole sphere is laid flat.</summary>
public enum MapProjection
{
    /// <summary>Equal-area, with straight parallels.</summary>
    Mollweide,

    /// <summary>Equal-area, with less shear at the sides.</summary>
    Hammer,

    /// <summary>Plain latitude and longitude, which swells the poles.</summary>
    LatLon,
}

/// <summary>
/// The whole Earth, with Greenwich in the middle; or the whole sky, from 24h on the left to 0h on the right.
/// </summary>
internal sealed class WorldProjection(Grid grid, MapProjection kind, bool celestial) : Projection(grid)
{
    private static readonly Point[] WorldCorners =
    [
        new(-180, -90),
        new(180, -90),
        new(180, 90),
        new(-180, 90),
        new(-180, -90),
    ];

    private readonly EarthOutline _outline = new(grid, celestial ? 180 : 0);

    public override string Name => kind == MapProjection.LatLon ? "latitude and longitude" : kind + " projection";

    public override double Aspect => 0.5;

    public override double CellWidth => Math.Sqrt(Grid.SolidAngleOf(Grid.MeanCellArea) / 8);

    public override List<Point> Frame => Line(WorldCorners);

    public override IEnumerable<List<Point>> Coasts =>
        celestial ? [] : Coastlines.All.Select(coast => coast.ConvertAll(Project));

    public override IEnumerable<List<Point>> Graticule =>
        [.. Steps(-150, 150, 30).Select(Meridian), .. Steps(-60, 60, 30).Select(Parallel)];

    public override IEnumerable<MapLabel> Labels =>
        [.. Steps(-60, 60, 30).Select(ParallelLabel), .. Steps(-180, 180, 30).Select(MeridianLabel)];

    private double CentralMeridian => celestial ? 180 : 0;

    /// <summary>The sign of x to the east.</summary>
    private double Eastward => celestial ? -1 : 1;

    public override Point PointOf(Position position)
    {
        var (latitude, longitude) = Grid.Surface.OnEarth(position);
        double eastOfMiddle = Degrees.Signed(longitude - CentralMeridian);
        return Project(new Point(eastOfMiddle, latitude));
    }

    public override long CellAt(Point point)
    {
        // The formulas work with x eastward and y northward, both from −1 to 1.
        double x = Eastward * point.X;
        double y = -2 * point.Y;
        if (IsOffMap(x, y))
        {
            return Grid.Impossible;
        }

        var (longitude, latitude) = kind switch
        {
            MapProjection.Mollweide => Mollweide.Invert(x, y),
            MapProjection.Hammer => Hammer.Invert(x, y),
            _ => new Point(180 * x, 90 * y),
        };
        return Grid.Locate(latitude, longitude + CentralMeridian);
    }

    public override IEnumerable<List<Point>> OutlineOf(long cell) =>
        _outline.Of(cell).Select(ring => Tracer.Trace(ring, Project));

    private bool IsOffMap(double x, double y)
    {
        if (kind == MapProjection.LatLon)
        {
            return Math.Abs(x) > 1 || Math.Abs(y) > 1;
        }

        return x * x + y * y >= 1;
    }

    private List<Point> Meridian(double longitude) => Line(new Point(longitude, -90), new Point(longitude, 90));

    private List<Point> Parallel(double latitude) => Line(new Point(-180, latitude), new Point(180, latitude));

    private List<Point> Line(params Point[] corners) => Tracer.Trace(corners, Project);

    /// <summary>Stands left of the map. Beside an ellipse it leans toward the pole, to clear the curve.</summary>
    private MapLabel ParallelLabel(double latitude)
    {
        var leftEnd = Project(new Point(-180 * Eastward, latitude));
        double lean = kind == MapProjection.LatLon ? 0 : -latitude / 90;
        return new MapLabel(leftEnd, LatitudeText(latitude, celestial), Outward: new Point(-1, lean));
    }

    /// <summary>Stands below the map, where it hides no data, under the meridian's point on the equator.</summary>
    private MapLabel MeridianLabel(double longitude)
    {
        var onEquator = Project(new Point(longitude, 0));
        var belowMap = new Point(onEquator.X, Aspect);
        string text = LongitudeText(longitude + CentralMeridian, celestial);
        return new MapLabel(belowMap, text, Outward: new Point(0, 1));
    }

    /// <summary>From longitude east of the central meridian, and latitude, to the page.</summary>
    private Point Project(Point place)
    {
        var (x, y) = kind switch
        {
            MapProjection.Mollweide => Mollweide.Project(place.X, place.Y),
            MapProjection.Hammer => Hammer.Project(place.X, place.Y),
            _ => new Point(place.X / 180, place.Y / 90),
        };
        return new Point(Eastward * x, -y / 2);
    }
}
