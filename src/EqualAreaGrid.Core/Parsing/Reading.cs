namespace EqualAreaGrid.Parsing;

/// <summary>A number, or the reason why there is none. Bad rows are expected, so they cost no exception.</summary>
internal readonly record struct Reading(double Value, Flaw Flaw = Flaw.None)
{
    public static implicit operator Reading(double value) => new(value);

    public static implicit operator Reading(Flaw flaw) => new(double.NaN, flaw);

    /// <summary>Whether something is written that cannot be used. A missing value is no fault.</summary>
    public bool IsFaulty => Flaw > Flaw.Missing;

    /// <summary>NaN for a number out of range, too.</summary>
    public double SoundValue => Flaw == Flaw.None ? Value : double.NaN;
}
