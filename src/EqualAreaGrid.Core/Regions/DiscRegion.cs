using EqualAreaGrid.Numerics;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Regions;

/// <summary>Everything within a distance of a point. On an ellipsoid, distances are those of the sphere with the same latitudes.</summary>
internal sealed class DiscRegion : Region
{
    private readonly Surface _surface;
    private readonly Position _center;
    private readonly double _radius,
        _hair;

    /// <param name="surface">The grid's surface.</param>
    /// <param name="center">In that surface's terms; it need not be on the grid.</param>
    /// <param name="radius">Degrees of arc; a length on a flat disc.</param>
    public DiscRegion(Surface surface, Position center, double radius)
    {
        (_surface, _center, _radius) = (surface, center, radius);
        _hair = surface is Disc ? Hair * surface.Rim / 90 : Hair;
    }

    /// <summary>A disc of a radius along the ground, or of an angle; one of the two must be given.</summary>
    public static DiscRegion Around(
        Grid grid,
        Coordinates coordinates,
        double first,
        double second,
        double? length,
        double? arc
    )
    {
        grid.Require(coordinates);
        var surface = grid.Surface;
        double radius = (length, arc, surface) switch
        {
            (null, null, _) or (not null, not null, _) => throw new GridException(
                ErrorId.InvalidArgument,
                $"A disc needs either -Radius or -Angle."
            ),
            (< 0, _, _) => throw new GridException(ErrorId.InvalidArgument, $"A disc's radius cannot be negative."),
            (null, _, Disc) => throw new GridException(
                ErrorId.IncompatibleGrid,
                $"{grid} is flat, so a disc on it needs -Radius, not -Angle."
            ),
            (not null, _, Disc) => length.Value,
            _ => arc ?? length!.Value / surface.SphereRadius!.Value * Degrees.PerRadian,
        };
        return new(surface, surface.PositionOf(coordinates, first, second), radius);
    }

    public override bool Contains(Position position) =>
        DistancesTo(new(position.Level, position.Level, position.Angle, position.Angle)).Nearest <= _radius + _hair;

    public override Relation RelationOf(Sector sector)
    {
        var (nearest, farthest) = DistancesTo(sector);
        return farthest <= _radius + _hair ? Relation.Inside
            : nearest <= Math.Max(_radius - _hair, _hair) ? Relation.Partly
            : Relation.Outside;
    }

    /// <summary>A cap is a sphere with the station for its pole.</summary>
    private (double Nearest, double Farthest) DistancesTo(Sector sector) =>
        _surface switch
        {
            Disc => Arcs.OnPlane(_center, sector),
            Cap cap => Arcs.OnSphere(
                _center with
                {
                    Level = 90 - cap.ArcOf(_center.Level),
                },
                sector with
                {
                    Low = 90 - cap.ArcOf(sector.High),
                    High = 90 - cap.ArcOf(sector.Low),
                }
            ),
            _ => Arcs.OnSphere(_center, sector),
        };
}
