using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Surfaces;

/// <summary>
/// The sky above the horizon. The level is elevation. The radius is 180 / π, so that areas are in square degrees.
/// </summary>
internal sealed class Dome() : Surface(90, 0, Sky.HemisphereArea, Coordinates.ElevationAzimuth)
{
    private static readonly ReferenceEllipsoid Sky = ReferenceEllipsoid.Sphere(Degrees.PerRadian);

    public override double? SphereRadius => Sky.Radius;

    public override string SupportedCoordinatesText => "elevation and azimuth";

    public override string PolarGridId(int rings) => Invariant($"sky:{rings}");

    public override double LevelAt(double inside, double total) => Sky.LatitudeAt(inside, total);

    public override double AreaFractionBetween(double level, double other) => Sky.HemispheresBetween(level, other);

    public override ICell Describe(CellInfo cell) => new DomeCell(cell);

    public override IRing Describe(RingInfo ring) => new ElevationRing(ring);
}
