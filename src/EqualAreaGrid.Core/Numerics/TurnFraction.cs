namespace EqualAreaGrid.Numerics;

/// <summary>An exact fraction of a full turn, so that an edge is rounded once, whichever way it is written.</summary>
internal readonly record struct TurnFraction(long Numerator, long Denominator)
{
    public double Degrees => 360.0 * Numerator / Denominator;

    /// <summary>Above −180 and up to 180: a centre, or an eastern edge.</summary>
    public double SignedDegrees => 2 * Numerator > Denominator ? DegreesMinus360 : Degrees;

    /// <summary>From −180 and below 180: a western edge.</summary>
    public double SignedStartDegrees => 2 * Numerator >= Denominator ? DegreesMinus360 : Degrees;

    private double DegreesMinus360 => 360.0 * (Numerator - Denominator) / Denominator;
}
