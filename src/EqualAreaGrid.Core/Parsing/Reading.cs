namespace EqualAreaGrid.Parsing;

/// <summary>Why a field gave no number.</summary>
internal enum Flaw
{
    None,
    Missing,
    NotANumber,
    AmbiguousMark,
    NotAnAngle,
    WrongLetter,
    SignAndLetter,
    SixtyOrMore,
    OutOfRange,
    NegativeWeight,
}

/// <summary>A number, or the reason why there is none. Bad rows are expected, so they cost no exception.</summary>
internal readonly record struct Reading(double Value, Flaw Flaw = Flaw.None)
{
    public static implicit operator Reading(double value) => new(value);

    public static implicit operator Reading(Flaw flaw) => new(double.NaN, flaw);

    public bool IsFaulty => Flaw > Flaw.Missing;

    /// <summary>NaN for a number out of range, too.</summary>
    public double SoundValue => Flaw == Flaw.None ? Value : double.NaN;
}
