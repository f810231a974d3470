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
    DegreesMinutes,
    NotAPoint,
    Projected,
    NotATime,
    AmbiguousDate,
    TooCoarse,
}
