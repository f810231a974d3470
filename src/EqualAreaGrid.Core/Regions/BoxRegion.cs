using EqualAreaGrid.Numerics;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Regions;

/// <summary>Everything between two latitudes, and eastward from one longitude to another.</summary>
internal sealed class BoxRegion : Region
{
    private readonly Surface _surface;
    private readonly Sector _box;

    public BoxRegion(Grid grid, double south, double north, double west, double east)
    {
        grid.Require(Coordinates.LatitudeLongitude);
        if (south > north)
        {
            throw new GridException(ErrorId.InvalidArgument, $"-South {south} is north of -North {north}.");
        }

        (_surface, _box) = (
            grid.Surface,
            new(south, north, west, west + (east - west >= 360 ? 360 : Degrees.Positive(east - west)))
        );
    }

    public override bool IsExact => _surface is not Cap { IsAtPole: false };

    public override bool Contains(Position position)
    {
        var (latitude, longitude) = _surface.OnEarth(position);
        return latitude >= _box.Low - Hair
            && latitude <= _box.High + Hair
            && (Math.Abs(latitude) == 90 || _box.TurnFrom(longitude) <= Hair);
    }

    public override Relation RelationOf(Sector sector)
    {
        sector = _surface is Cap cap ? OnEarth(cap, sector) : sector;

        // A line or a point overlaps what it touches; a box must reach inside.
        double upright = _box.High - _box.Low > 2 * Hair ? Hair : -Hair,
            across = _box.Width > 2 * Hair ? Hair : -Hair;
        double start = _box.Offset(sector.West + Hair) - Hair,
            end = start + sector.Width;
        bool whole = _box.Width >= 360;
        if (
            sector.Low >= _box.High - upright
            || sector.High <= _box.Low + upright
            || (!whole && start >= _box.Width - across && end <= 360 + across)
        )
        {
            return Relation.Outside;
        }

        return sector.Low >= _box.Low - Hair && sector.High <= _box.High + Hair && (whole || end <= _box.Width + Hair)
            ? Relation.Inside
            : Relation.Partly;
    }

    /// <summary>Latitudes and longitudes that enclose a sector of a cap: those of the circle round it.</summary>
    private static Sector OnEarth(Cap cap, Sector sector)
    {
        if (cap.IsAtPole)
        {
            return Sector.Between(
                cap.OnEarth(new(sector.Low, 0)).Level,
                cap.OnEarth(new(sector.High, 0)).Level,
                sector.West,
                sector.East
            );
        }

        var fromStation = sector with { Low = 90 - cap.ArcOf(sector.High), High = 90 - cap.ArcOf(sector.Low) };
        double radius = Arcs.OnSphere(fromStation.Middle, fromStation).Farthest;
        var (latitude, longitude) = cap.OnEarth(sector.Middle);
        double sine = Degrees.Sin(radius) / Degrees.Cos(latitude),
            reach = Math.Abs(latitude) + radius >= 90
                ? 180
                : Degrees.Atan2(sine, Math.Sqrt(Math.Max(0, 1 - sine * sine)));
        return new(
            Math.Max(-90, latitude - radius),
            Math.Min(90, latitude + radius),
            longitude - reach,
            longitude + reach
        );
    }
}
