namespace EqualAreaGrid.Parsing;

/// <summary>Why a field could not be parsed.</summary>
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
    NotInTimeFormat,
    UnknownEpoch,
    AmbiguousDate,
    TooCoarse,
}
