namespace EqualAreaGrid.Parsing;

/// <summary>Parses a time of day, into milliseconds since midnight.</summary>
internal sealed class TimeOfDayParser : ICustomParser
{
    public ParseResult Parse(ReadOnlySpan<char> text) =>
        TimeTextParser.ParseTimeOfDay(text) is { } ticks ? ticks / TimeSpan.TicksPerMillisecond : ParseError.NotATime;

    public ParseResult? ParseTyped(object value) =>
        value switch
        {
            TimeSpan span => span.Ticks / TimeSpan.TicksPerMillisecond,
#if NET
            TimeOnly time => time.Ticks / TimeSpan.TicksPerMillisecond,
#endif
            _ => (ParseResult?)null,
        };
}
