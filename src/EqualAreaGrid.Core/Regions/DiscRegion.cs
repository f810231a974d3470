using EqualAreaGrid.Numerics;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Regions;

/// <summary>
/// The region within a distance of a point. On an ellipsoid, distances are measured on a sphere, with the latitudes
/// unchanged.
/// </summary>
internal sealed class DiscRegion : SurfaceRegion
{
    private readonly Surface _surface;
    private readonly Position _center;
    private readonly double _radius;
    private readonly double _tolerance;

    /// <param name="surface">The grid's surface.</param>
    /// <param name="center">The centre, in the surface's native coordinates. It need not be on the grid.</param>
    /// <param name="radius">The radius, in degrees of arc; on a flat disc, a length.</param>
    public DiscRegion(Surface surface, Position center, double radius)
    {
        _surface = surface;
        _center = center;
        _radius = radius;
        _tolerance = surface is Disc ? Tolerance * surface.Rim / 90 : Tolerance;
    }

    /// <summary>
    /// Creates a region whose radius is either a length along the ground or an arc in degrees. Exactly one of the two
    /// must be given.
    /// </summary>
    public static DiscRegion Around(
        Grid grid,
        Coordinates coordinates,
        double first,
        double second,
        double? length,
        double? arc
    )
    {
        grid.RequireCoordinates(coordinates);
        double radius = RadiusOn(grid, length, arc);
        var center = grid.Surface.PositionOf(coordinates, first, second);
        return new DiscRegion(grid.Surface, center, radius);
    }

    public override bool Contains(Position position)
    {
        var point = new Sector(position.Level, position.Level, position.Angle, position.Angle);
        return DistancesTo(point).Nearest <= _radius + _tolerance;
    }

    public override RegionRelation RelationOf(Sector sector)
    {
        var (nearest, farthest) = DistancesTo(sector);
        if (farthest <= _radius + _tolerance)
        {
            return RegionRelation.Inside;
        }

        // To overlap, a sector must reach inside the region, unless the region is a point.
        double reach = Math.Max(_radius - _tolerance, _tolerance);
        return nearest <= reach ? RegionRelation.Partial : RegionRelation.Outside;
    }

    /// <summary>Returns the radius in degrees of arc, or as a length if the grid is flat.</summary>
    private static double RadiusOn(Grid grid, double? length, double? arc)
    {
        if (length.HasValue == arc.HasValue)
        {
            throw new GridException(ErrorId.InvalidArgument, $"A disc needs either -Radius or -Angle.");
        }

        if (length < 0)
        {
            throw new GridException(ErrorId.InvalidArgument, $"A disc's radius cannot be negative.");
        }

        if (grid.Surface.SphereRadius is { } sphereRadius)
        {
            return arc ?? length!.Value / sphereRadius * Degrees.PerRadian;
        }

        if (length is null)
        {
            throw new GridException(
                ErrorId.IncompatibleGrid,
                $"{grid} is flat, so a disc on it needs -Radius, not -Angle."
            );
        }

        return length.Value;
    }

    private (double Nearest, double Farthest) DistancesTo(Sector sector)
    {
        if (_surface is Disc)
        {
            return SectorDistance.OnPlane(_center, sector);
        }

        if (_surface is Cap cap)
        {
            var center = new Position(90 - cap.ArcOf(_center.Level), _center.Angle);
            return SectorDistance.OnSphere(center, sector.AsLatitudesOn(cap));
        }

        return SectorDistance.OnSphere(_center, sector);
    }
}
