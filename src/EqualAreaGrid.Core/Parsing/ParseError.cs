namespace EqualAreaGrid.Parsing;

/// <summary>Why a field gave no number.</summary>
internal enum ParseError
{
    None,
    Missing,
    NotANumber,
    AmbiguousDecimalMark,
    NotAnAngle,
    WrongCompassLetter,
    SignAndCompassLetter,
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
