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

/// <summary>The whole Earth, with Greenwich in the middle; or the whole sky, from 24h on the left to 0h on the right.</summary>
internal sealed class WorldProjection(Grid grid, MapProjection kind, bool celestial) : Projection(grid)
{
    private readonly EarthOutline _outline = new(grid, celestial ? 180 : 0);

    public override string Name => kind == MapProjection.LatLon ? "latitude and longitude" : kind + " projection";

    public override double Aspect => 0.5;

    public override double CellWidth => Math.Sqrt(Grid.SolidAngleOf(Grid.MeanCellArea) / 8);

    public override List<Point> Frame =>
        Line(new(-180, -90), new(180, -90), new(180, 90), new(-180, 90), new(-180, -90));

    public override IEnumerable<List<Point>> Coasts =>
        celestial ? [] : Coastlines.All.Select(coast => coast.ConvertAll(Project));

    public override IEnumerable<List<Point>> Graticule =>
        [
            .. Steps(-150, 150, 30).Select(x => Line(new(x, -90), new(x, 90))),
            .. Steps(-60, 60, 30).Select(y => Line(new(-180, y), new(180, y))),
        ];

    /// <summary>Longitudes stand below the map, under the points where they cross the equator, so that they hide no data.</summary>
    public override IEnumerable<MapLabel> Labels =>
        [
            .. Steps(-60, 60, 30)
                .Select(y => new MapLabel(
                    Project(new(-180 * Eastward, y)),
                    Latitude(y, celestial),
                    new(-1, kind == MapProjection.LatLon ? 0 : -y / 90)
                )),
            .. Steps(-180, 180, 30)
                .Select(x => new MapLabel(
                    Project(new(x, 0)) with
                    {
                        Y = Aspect,
                    },
                    Longitude(x + CentralMeridian, celestial),
                    new(0, 1)
                )),
        ];

    private double CentralMeridian => celestial ? 180 : 0;

    private double Eastward => celestial ? -1 : 1;

    public override Point PointOf(Position position)
    {
        var (latitude, longitude) = Grid.Surface.OnEarth(position);
        return Project(new(Degrees.Signed(longitude - CentralMeridian), latitude));
    }

    public override long CellAt(Point point)
    {
        double x = Eastward * point.X,
            y = -2 * point.Y;
        if (kind == MapProjection.LatLon ? Math.Max(Math.Abs(x), Math.Abs(y)) > 1 : x * x + y * y >= 1)
        {
            return Grid.Impossible;
        }

        double z = Math.Sqrt(1 - (x * x + y * y) / 2);
        var (latitude, longitude) = kind switch
        {
            MapProjection.Mollweide => (
                Asin(2 * (Math.Asin(y) + y * Math.Sqrt(1 - y * y)) / Math.PI),
                180 * x / Math.Sqrt(1 - y * y)
            ),
            MapProjection.Hammer => (
                Asin(Math.Sqrt(2) * y * z),
                2 * Degrees.Atan2(Math.Sqrt(2) * x * z, 2 * z * z - 1)
            ),
            _ => (90 * y, 180 * x),
        };
        return Grid.Locate(latitude, longitude + CentralMeridian);
    }

    public override IEnumerable<List<Point>> OutlineOf(long cell) =>
        _outline.Of(cell).Select(ring => Tracer.Trace(ring, Project));

    private static double Asin(double sine) => Math.Asin(Math.Clamp(sine, -1, 1)) * Degrees.PerRadian;

    private List<Point> Line(params Point[] corners) => Tracer.Trace(corners, Project);

    /// <summary>From longitude east of the central meridian, and latitude.</summary>
    private Point Project(Point place)
    {
        var (x, y) = kind switch
        {
            MapProjection.Mollweide => Mollweide(place.X, place.Y),
            MapProjection.Hammer => Hammer(place.X, place.Y),
            _ => new Point(place.X / 180, place.Y / 90),
        };
        return new(Eastward * x, -y / 2);
    }

    /// <summary>Solves 2θ + sin 2θ = π sin φ for t = π − 2θ, which keeps Newton's method quick at the poles.</summary>
    private static Point Mollweide(double longitude, double latitude)
    {
        double target = 2 * Math.PI * Numbers.Square(Degrees.Sin((90 - Math.Abs(latitude)) / 2)),
            t = Math.Pow(6 * target, 1.0 / 3);
        for (int step = 0; step < 4 && t > 1e-3; step++)
        {
            t -= (t - Math.Sin(t) - target) / (1 - Math.Cos(t));
        }

        return new(longitude / 180 * Math.Sin(t / 2), Math.Sign(latitude) * Math.Cos(t / 2));
    }

    private static Point Hammer(double longitude, double latitude)
    {
        double spread = Math.Sqrt(1 + Degrees.Cos(latitude) * Degrees.Cos(longitude / 2));
        return new(Degrees.Cos(latitude) * Degrees.Sin(longitude / 2) / spread, Degrees.Sin(latitude) / spread);
    }
}
