using EqualAreaGrid.CellOutlines;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Regions;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Maps;

/// <summary>
/// Draws a polar grid as the disc of the 1992 paper: the radius is the square root of the fraction of area enclosed,
/// which on a sphere is the Lambert azimuthal projection. North is up and azimuth runs clockwise; round a pole,
/// longitudes run as seen from above it. The celestial form is the mirror image, as seen from below.
/// </summary>
internal sealed class PolarProjection(Grid grid, bool celestial) : Projection(grid)
{
    private static readonly string[] CompassPoints = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"];

    private readonly Surface _surface = grid.Surface;

    /// <summary>The latitude of the centre if it is a pole; otherwise null.</summary>
    private readonly double? _poleLatitude = PoleLatitudeOf(grid.Surface);

    public override string Name => _surface is Disc ? "north up" : "Lambert projection";

    public override double Aspect => 1;

    public override double CellWidth => Math.Sqrt(Math.PI / Grid.CellCount);

    public override List<Point> Frame => Circle(_surface.Rim);

    public override EarthBox VisibleBounds => LambertAzimuthal.BoundsAround(Center, DegreesPerUnit);

    public override double DegreesPerUnit => ArcFromCenter(_surface.Rim);

    public override Point Center =>
        _surface is Cap { IsAtPole: false } cap
            ? new(cap.Station.Angle, cap.Station.Level)
            : new(0, _poleLatitude ?? 0);

    public override IEnumerable<List<Point>> Graticule =>
        [.. CircleLevels().Select(Circle), .. SpokeAngles.Select(Spoke)];

    public override IEnumerable<GraticuleLabel> Labels =>
        [.. SpokeAngles.Select(SpokeLabel), .. CircleLevels().Select(CircleLabel)];

    public bool IsCenteredOnNorthPole => _poleLatitude > 0;

    private int SpokeStep => _surface is Dome ? 45 : 30;

    private IEnumerable<double> SpokeAngles => InclusiveRange(0, 360 - SpokeStep, SpokeStep);

    public override Point PointOf(Position position)
    {
        double radius = RadiusOf(position.Level);
        double clockwise = IsCenteredOnNorthPole ? 180 - position.Angle : position.Angle;
        double x = radius * Degrees.Sin(clockwise);
        double y = -radius * Degrees.Cos(clockwise);
        return new Point(celestial ? -x : x, y);
    }

    public override Point Project(Point lonLat) =>
        PointOf(_surface.PositionOf(Coordinates.LatitudeLongitude, lonLat.Y, lonLat.X));

    public override long CellAt(Point point)
    {
        double areaFraction = point.X * point.X + point.Y * point.Y;
        if (areaFraction > 1)
        {
            return Grid.Impossible;
        }

        double x = celestial ? -point.X : point.X;
        double clockwise = Degrees.Atan2(x, -point.Y);
        double angle = IsCenteredOnNorthPole ? 180 - clockwise : clockwise;
        double level = _surface.LevelAt(areaFraction, 1);
        return Grid.Locate(new Position(level, angle));
    }

    public override IEnumerable<List<Point>> OutlineOf(long cell)
    {
        var shape = Grid.ShapeOf(cell);
        if (shape.FillsRing)
        {
            return [Circle(shape.Outer)];
        }

        var innerWest = new Point(shape.West.Degrees, shape.Inner);
        var outerWest = new Point(shape.West.Degrees, shape.Outer);
        var outerEast = new Point(shape.East.Degrees, shape.Outer);
        var innerEast = new Point(shape.East.Degrees, shape.Inner);
        return [ProjectLine(innerWest, outerWest, outerEast, innerEast, innerWest)];
    }

    private static double? PoleLatitudeOf(Surface surface)
    {
        if (surface is Globe or Cap { IsAtPole: true })
        {
            return surface.ToLatLon(new Position(surface.Pole, 0)).Level;
        }

        return null;
    }

    public double RadiusOf(double level) => Math.Sqrt(_surface.AreaFractionBetween(_surface.Pole, level));

    /// <summary>The levels of the graticule's circles. None is near the centre or rim, where labels collide.</summary>
    private IEnumerable<double> CircleLevels() => NiceLevels().Where(level => RadiusOf(level) is > 0.1 and < 0.96);

    private IEnumerable<double> NiceLevels()
    {
        if (_surface is Disc or Cap)
        {
            return NiceTicks.Linear(0, _surface.Rim, maxSteps: 7);
        }

        // Latitudes or elevations, on the centre's side of zero.
        return InclusiveRange(-75, 75, 15).Where(level => level * _surface.Pole > 0);
    }

    private List<Point> Circle(double level) =>
        ProjectLine(new Point(0, level), new Point(180, level), new Point(360, level));

    private List<Point> Spoke(double angle) =>
        ProjectLine(new Point(angle, _surface.Pole), new Point(angle, _surface.Rim));

    private List<Point> ProjectLine(params Point[] anglesAndLevels) =>
        Densifier.Densify(anglesAndLevels, at => PointOf(new Position(Level: at.Y, Angle: at.X)));

    private GraticuleLabel SpokeLabel(double angle)
    {
        // The rim is the unit circle, so a point on it is also the direction away from the map.
        var onRim = PointOf(new Position(_surface.Rim, angle));
        return new GraticuleLabel(onRim, FormatAngle(angle), Outward: onRim);
    }

    private GraticuleLabel CircleLabel(double level)
    {
        var betweenSpokes = PointOf(new Position(level, SpokeStep / 2.0));
        return new GraticuleLabel(betweenSpokes, FormatLevel(level));
    }

    private string FormatAngle(double angle)
    {
        if (_poleLatitude is not null)
        {
            double longitude = celestial || angle <= 180 ? angle : angle - 360;
            return FormatLongitude(longitude, celestial);
        }

        return angle % 45 == 0 ? CompassPoints[(int)angle / 45] : Invariant($"{angle}°");
    }

    private string FormatLevel(double level) =>
        _surface switch
        {
            Globe => FormatLatitude(level, celestial),
            Dome => Invariant($"{level}°"),
            { IsInKilometres: true } => NiceTicks.Format(level) + " km",
            _ => NiceTicks.Format(level),
        };

    private double ArcFromCenter(double level) =>
        _surface is Cap cap ? cap.ArcOf(level) : Math.Abs(level - _surface.Pole);
}
