using System.Globalization;
using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Parsing;

/// <summary>
/// Parses times into wall-clock time in a zone, as milliseconds since the start of the year 1. A time without an offset
/// is taken as it stands.
/// </summary>
/// <param name="Zone">Null for UTC.</param>
/// <param name="Order">The order of day and month, if it is known.</param>
/// <param name="RequiredPrecision">The finest part that a time must state.</param>
internal sealed record TimeParser(
    CachedTimeZone? Zone,
    DateOrder Order,
    TimePrecision RequiredPrecision = TimePrecision.Year
) : ICustomParser
{
    /// <summary>
    /// Unix seconds of early 1973. Alone, a smaller number is more likely a count of days, or no time at all.
    /// </summary>
    private const double MinUnixSeconds = 1e8;

    private static readonly long UnixEpoch = new DateTime(1970, 1, 1).Ticks;

    /// <summary>Seconds, milliseconds, microseconds and nanoseconds.</summary>
    private static readonly double[] TicksPerUnit = [1e7, 1e4, 10, 0.01];

    /// <summary>The ticks in one unit of the column's numbers, if its first rows show them to be Unix times.</summary>
    public double? TicksPerUnixUnit { get; private init; }

    /// <summary>
    /// Whether a <see cref="CalendarTime"/> is returned packed, with its own date, rather than mapped to a Gregorian
    /// time.
    /// </summary>
    public bool KeepsCalendar { get; init; }

    public static DateOrder OrderOf(CultureInfo? culture)
    {
        if (culture is null)
        {
            return DateOrder.Unknown;
        }

        string pattern = culture.DateTimeFormat.ShortDatePattern;
        return pattern.IndexOf('d') < pattern.IndexOf('M') ? DateOrder.DayFirst : DateOrder.MonthFirst;
    }

    public static DateTime ToDateTime(double milliseconds) => new((long)milliseconds * TimeSpan.TicksPerMillisecond);

    /// <summary>Returns a parser with the date order and the Unix unit that some sample fields show.</summary>
    public TimeParser InferFrom(IEnumerable<string> fields)
    {
        var order = Order;
        double largest = 0;
        bool allCompact = true;
        foreach (string field in fields.Select(field => field.Trim()))
        {
            if (order == DateOrder.Unknown)
            {
                order = TimeTextParser.OrderShownBy(field.AsSpan());
            }

            if (Numerics.Numbers.TryParse(field.AsSpan(), out double number))
            {
                largest = Math.Max(largest, Math.Abs(number));
                allCompact &= IsCompactDate(field.AsSpan());
            }
        }

        return this with
        {
            Order = order,
            TicksPerUnixUnit = allCompact ? TicksPerUnixUnit : UnitFor(largest),
        };
    }

    [MethodImpl(Hot.Loop)]
    public ParseResult Parse(ReadOnlySpan<char> text)
    {
        bool mayBeNumber = text.Length < 5 || text[4] != '-';
        double number = mayBeNumber ? PlainNumbers.Parse(text, DecimalMark.Either) : double.NaN;
        if (double.IsNaN(number) && text.Length > 15 && char.IsDigit(text[4]))
        {
            // Nanoseconds have too many digits for the fast path.
            number = Numerics.Numbers.TryParse(text, out double many) ? many : double.NaN;
        }

        bool isUnixTime = !double.IsNaN(number) && (TicksPerUnixUnit is not null || !IsCompactDate(text));
        return ToWallClock(isUnixTime ? FromUnixTime(number) : TimeTextParser.Parse(text, Order));
    }

    public ParseResult? ParseTyped(object value) =>
        value switch
        {
            DateTime { Kind: DateTimeKind.Unspecified } clock => ToWallClock(
                new ParsedTime(clock.Ticks, false, TimePrecision.Hour)
            ),
            DateTime instant => ToWallClock(new ParsedTime(instant.ToUniversalTime().Ticks, true, TimePrecision.Hour)),
            DateTimeOffset instant => ToWallClock(new ParsedTime(instant.UtcTicks, true, TimePrecision.Hour)),
#if NET
            DateOnly date => ToWallClock(
                new ParsedTime(date.DayNumber * TimeSpan.TicksPerDay, false, TimePrecision.Day)
            ),
#endif
            CalendarTime time => KeepsCalendar ? time.Packed : time.AsGregorianMilliseconds,
            double number => Parse(number.ToString("0.###", CultureInfo.InvariantCulture).AsSpan()),
            _ => (ParseResult?)null,
        };

    /// <summary>Whether digits are a year, or a date of these two centuries such as 20230404 or 202304041530.</summary>
    private static bool IsCompactDate(ReadOnlySpan<char> digits)
    {
        bool hasDateLength = digits.Length is 8 or 10 or 12 or 14 && digits is ['1', '9', ..] or ['2', '0', ..];
        return (digits.Length == 4 || hasDateLength)
            && TimeTextParser.Parse(digits, DateOrder.Unknown).Error == ParseError.None;
    }

    /// <summary>The unit that puts a number between 1973 and 5138; null if it is too small to tell.</summary>
    private static double? UnitFor(double size)
    {
        double? unit = null;
        for (int step = 0; step < TicksPerUnit.Length && size >= MinUnixSeconds; step++)
        {
            unit = TicksPerUnit[step];
            size /= 1000;
        }

        return unit;
    }

    private ParsedTime FromUnixTime(double number)
    {
        double ticks = number * (TicksPerUnixUnit ?? UnitFor(Math.Abs(number)) ?? double.NaN);
        if (!(ticks > -UnixEpoch && ticks < DateTime.MaxValue.Ticks - UnixEpoch))
        {
            return ParseError.NotATime;
        }

        // Rounding to the microsecond undoes the rounding of the product.
        return new ParsedTime(UnixEpoch + 10 * (long)Math.Round(ticks / 10), IsInstant: true, TimePrecision.Hour);
    }

    [MethodImpl(Hot.Inline)]
    private ParseResult ToWallClock(ParsedTime time)
    {
        if (time.Error != ParseError.None)
        {
            return time.Error;
        }

        if (time.Precision < RequiredPrecision)
        {
            return ParseError.TooCoarse;
        }

        if (!IsInCalendar(time.Ticks))
        {
            return ParseError.NotATime;
        }

        long clock = time.IsInstant && Zone is not null ? Zone.ToWallClock(time.Ticks) : time.Ticks;
        return IsInCalendar(clock) ? clock / TimeSpan.TicksPerMillisecond : ParseError.NotATime;
    }

    [MethodImpl(Hot.Inline)]
    private static bool IsInCalendar(long ticks) => ticks >= 0 && ticks <= DateTime.MaxValue.Ticks;
}

/// <summary>Parses a time of day, into milliseconds since midnight.</summary>
internal sealed class TimeOfDayParser : ICustomParser
{
    public ParseResult Parse(ReadOnlySpan<char> text) =>
        TimeTextParser.ParseTimeOfDay(text) is { } ticks ? ticks / TimeSpan.TicksPerMillisecond : ParseError.NotATime;

    public ParseResult? ParseTyped(object value) =>
        value is TimeSpan span ? span.TotalMilliseconds : (ParseResult?)null;
}
