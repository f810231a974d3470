namespace EqualAreaGrid.Numerics;

/// <summary>An exact fraction of a full turn, so that an edge is rounded once, whichever way it is written.</summary>
internal readonly record struct Turn(long Parts, long Whole)
{
    public double Degrees => 360.0 * Parts / Whole;

    /// <summary>Above −180 and up to 180: a centre, or an eastern edge.</summary>
    public double Signed => 2 * Parts > Whole ? OneTurnBack : Degrees;

    /// <summary>From −180 and below 180: a western edge.</summary>
    public double SignedAsStart => 2 * Parts >= Whole ? OneTurnBack : Degrees;

    private double OneTurnBack => 360.0 * (Parts - Whole) / Whole;
}
