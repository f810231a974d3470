using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Parsing;

/// <summary>
/// The fast path for 2023-04-04T15:30:00, with or without a Z, whose digits are all at fixed offsets.
/// </summary>
internal static class PlainIsoTime
{
    private const int Length = 19;

    /// <summary>Far out of range, so that a field which is no number fails its test.</summary>
    private const int NoNumber = 100_000;

    /// <summary>Returns NotATime for any other text, which the full parser may still accept.</summary>
    [MethodImpl(Hot.Inline)]
    public static ParsedTime Parse(ReadOnlySpan<char> text)
    {
        bool isUtc = text.Length == Length + 1 && text[Length] == 'Z';
        bool hasLength = isUtc || text.Length == Length;
        if (!hasLength || text is not [_, _, _, _, '-', _, _, '-', _, _, 'T' or ' ', _, _, ':', _, _, ':', ..])
        {
            return ParseError.NotATime;
        }

        var date = TimeTextParser.Date(
            100 * TwoDigitsAt(text, 0) + TwoDigitsAt(text, 2),
            TwoDigitsAt(text, 5),
            TwoDigitsAt(text, 8)
        );
        int hour = TwoDigitsAt(text, 11);
        int minute = TwoDigitsAt(text, 14);
        int second = TwoDigitsAt(text, 17);
        if (date.Error != ParseError.None || hour > 23 || minute > 59 || second > 59)
        {
            return ParseError.NotATime;
        }

        long clock = ((hour * 60 + minute) * 60 + second) * TimeSpan.TicksPerSecond;
        return new ParsedTime(date.Ticks + clock, isUtc, TimePrecision.Hour);
    }

    [MethodImpl(Hot.Inline)]
    private static int TwoDigitsAt(ReadOnlySpan<char> text, int index)
    {
        uint tens = (uint)(text[index] - '0');
        uint ones = (uint)(text[index + 1] - '0');
        return tens < 10 && ones < 10 ? (int)(10 * tens + ones) : NoNumber;
    }
}
