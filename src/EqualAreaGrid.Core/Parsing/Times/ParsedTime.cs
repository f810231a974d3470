namespace EqualAreaGrid.Parsing;

/// <summary>Which of the first two numbers in 04/05/2023 is the day.</summary>
internal enum DateOrder
{
    Unknown,
    DayFirst,
    MonthFirst,
}

/// <summary>The finest part that a time states.</summary>
internal enum TimePrecision
{
    Year,
    Month,
    Day,
    Hour,
}

/// <summary>A time before any zone is applied, or the reason why it could not be parsed.</summary>
/// <param name="Ticks">As <see cref="DateTime"/> counts them.</param>
/// <param name="IsInstant">Whether it had an offset, and so is now in UTC. Otherwise it is a wall-clock time.</param>
/// <param name="Precision">The finest part that it states.</param>
/// <param name="Error">Why it could not be parsed.</param>
internal readonly record struct ParsedTime(
    long Ticks,
    bool IsInstant,
    TimePrecision Precision,
    ParseError Error = ParseError.None
)
{
    public static implicit operator ParsedTime(ParseError error) => new(0, false, TimePrecision.Year, error);
}
