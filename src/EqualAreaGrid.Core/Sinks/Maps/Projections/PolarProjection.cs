using EqualAreaGrid.Numerics;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Maps;

/// <summary>
/// A polar grid as the disc of the 1992 paper, on which radius is the root of the share of area: Lambert's projection on a
/// sphere. North is up and azimuth runs clockwise; round a pole, longitudes lie as they do seen from above it.
/// The celestial form is the mirror image, as seen from below.
/// </summary>
internal sealed class PolarProjection(Grid grid, bool celestial) : Projection(grid)
{
    private static readonly string[] Compass = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"];

    private readonly Surface _surface = grid.Surface;

    /// <summary>The latitude at the centre, where that is a pole.</summary>
    private readonly double? _pole = grid.Surface is Globe or Cap { IsAtPole: true }
        ? grid.Surface.OnEarth(new(grid.Surface.Pole, 0)).Level
        : null;

    public override string Name => _surface is Disc ? "north up" : "Lambert projection";

    public override double Aspect => 1;

    public override double CellWidth => Math.Sqrt(Math.PI / Grid.CellCount);

    public override List<Point> Frame => Circle(_surface.Rim);

    public override IEnumerable<List<Point>> Coasts =>
        celestial || !_surface.IsOnEarth ? [] : Coastlines.All.SelectMany(NearStretches);

    public override IEnumerable<List<Point>> Graticule =>
        [
            .. RingLevels.Select(Circle),
            .. Spokes.Select(angle => Line(new(angle, _surface.Pole), new(angle, _surface.Rim))),
        ];

    public override IEnumerable<MapLabel> Labels =>
        [
            .. Spokes.Select(angle => new MapLabel(
                PointOf(new(_surface.Rim, angle)),
                AngleLabel(angle),
                PointOf(new(_surface.Rim, angle))
            )),
            .. RingLevels.Select(level => new MapLabel(PointOf(new(level, SpokeStep / 2.0)), LevelLabel(level))),
        ];

    private int SpokeStep => _surface is Dome ? 45 : 30;

    private IEnumerable<double> Spokes => Steps(0, 360 - SpokeStep, SpokeStep);

    /// <summary>Round levels, not so near the centre or the rim that their labels would meet others.</summary>
    private IEnumerable<double> RingLevels =>
        (
            _surface is Disc or Cap
                ? Ticks.Linear(0, _surface.Rim, 7)
                : Steps(-75, 75, 15).Where(level => level * _surface.Pole > 0)
        ).Where(level => RadiusOf(level) is > 0.1 and < 0.96);

    public override Point PointOf(Position position)
    {
        double radius = RadiusOf(position.Level),
            clockwise = _pole > 0 ? 180 - position.Angle : position.Angle;
        return new((celestial ? -radius : radius) * Degrees.Sin(clockwise), -radius * Degrees.Cos(clockwise));
    }

    public override long CellAt(Point point)
    {
        double share = point.X * point.X + point.Y * point.Y,
            clockwise = Degrees.Atan2(celestial ? -point.X : point.X, -point.Y);
        return share > 1
            ? Grid.Impossible
            : Grid.Locate(new Position(_surface.LevelAt(share, 1), _pole > 0 ? 180 - clockwise : clockwise));
    }

    public override IEnumerable<List<Point>> OutlineOf(long cell)
    {
        var shape = Grid.ShapeOf(cell);
        var (west, east) = (shape.West.Degrees, shape.East.Degrees);
        return
        [
            shape.FillsRing
                ? Circle(shape.Outer)
                : Line(
                    new(west, shape.Inner),
                    new(west, shape.Outer),
                    new(east, shape.Outer),
                    new(east, shape.Inner),
                    new(west, shape.Inner)
                ),
        ];
    }

    private double RadiusOf(double level) => Math.Sqrt(_surface.ShareBetween(_surface.Pole, level));

    private List<Point> Circle(double level) => Line(new(0, level), new(180, level), new(360, level));

    private List<Point> Line(params Point[] anglesAndLevels) =>
        Tracer.Trace(anglesAndLevels, at => PointOf(new(at.Y, at.X)));

    private string AngleLabel(double angle) =>
        _pole is not null ? Longitude(celestial || angle <= 180 ? angle : angle - 360, celestial)
        : angle % 45 == 0 ? Compass[(int)angle / 45]
        : Invariant($"{angle}°");

    private string LevelLabel(double level) =>
        _surface switch
        {
            Globe => Latitude(level, celestial),
            Dome => Invariant($"{level}°"),
            _ => Ticks.Text(level) + (_surface.IsInKilometres ? " km" : ""),
        };

    /// <summary>The parts of a coast near enough to show. The point opposite the centre is the whole rim, so lines break there.</summary>
    private IEnumerable<List<Point>> NearStretches(List<Point> coast)
    {
        List<Point> stretch = [];
        foreach (var place in new Tracer(1, LongestChord: 0.5).Trace(coast, point => point))
        {
            var position = _surface.PositionOf(Coordinates.LatitudeLongitude, place.Y, place.X);
            if (ArcTo(position.Level) <= Math.Min(ArcTo(_surface.Rim) + 1, 176))
            {
                stretch.Add(PointOf(position));
            }
            else if (stretch.Count > 0)
            {
                yield return stretch;
                stretch = [];
            }
        }

        yield return stretch;

        double ArcTo(double level) => _surface is Cap cap ? cap.ArcOf(level) : Math.Abs(level - _surface.Pole);
    }
}
