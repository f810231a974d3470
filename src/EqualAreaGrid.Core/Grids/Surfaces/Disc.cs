using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Surfaces;

/// <summary>A flat circle, such as a radar scope. The level is range.</summary>
internal sealed class Disc(double radius)
    : Surface(0, GridLimits.RequirePositive(radius, "The radius"), Math.PI * radius * radius, Coordinates.RangeAzimuth)
{
    public override double? SphereRadius => null;

    public override string SupportedCoordinatesText => "range and azimuth, or x and y";

    public override string PolarGridId(int rings) => Invariant($"disc:{rings}:radius={Numbers.ToRoundTripString(Rim)}");

    // The polar grid's cumulative cell counts are squares, so both roots are exact, and so is an edge at a round range.
    public override double LevelAt(double inside, double total) =>
        inside == total ? Rim : Rim * Math.Sqrt(inside) / Math.Sqrt(total);

    public override double AreaFractionBetween(double level, double other) =>
        Math.Abs((level - other) * (level + other)) / (Rim * Rim);

    public override bool Supports(Coordinates coordinates) => coordinates is Coordinates.RangeAzimuth or Coordinates.XY;

    public override ICell Describe(CellInfo cell) => new DiscCell(cell);

    public override IRing Describe(RingInfo ring) => new RangeRing(ring);
}
