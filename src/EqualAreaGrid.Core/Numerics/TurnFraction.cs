namespace EqualAreaGrid.Numerics;

/// <summary>
/// An angle as an exact fraction of a full turn, so that a cell's edge is rounded only once in any range.
/// </summary>
internal readonly record struct TurnFraction(long Numerator, long Denominator)
{
    public double Degrees => 360.0 * Numerator / Denominator;

    /// <summary>In degrees above −180 and up to 180, for a centre or an eastern edge.</summary>
    public double SignedDegrees => 2 * Numerator > Denominator ? DegreesMinus360 : Degrees;

    /// <summary>In degrees from −180 and below 180, for a western edge.</summary>
    public double SignedStartDegrees => 2 * Numerator >= Denominator ? DegreesMinus360 : Degrees;

    private double DegreesMinus360 => 360.0 * (Numerator - Denominator) / Denominator;
}
