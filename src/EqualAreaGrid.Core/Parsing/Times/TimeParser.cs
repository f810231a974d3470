using System.Globalization;
using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Parsing;

/// <summary>
/// Parses the times of one column into milliseconds since the start of the year 1. Times that are compared become
/// instants in UTC. Times that name a period become wall-clock times in the zone.
/// </summary>
/// <param name="Zone">The zone of -TimeZone; null for UTC.</param>
/// <param name="Order">The order of day and month, if it is known.</param>
/// <param name="RequiredPrecision">The finest part that a time must state.</param>
internal sealed record TimeParser(
    CachedTimeZone? Zone,
    DateOrder Order,
    TimePrecision RequiredPrecision = TimePrecision.Year
) : ICustomParser
{
    /// <summary>Whether the times are compared, as in -Where, and not turned into periods.</summary>
    public bool IsForComparison { get; init; }

    /// <summary>What the column's numbers count. If it is null, digits may be a date such as 20230404.</summary>
    public TimeEpoch? Epoch { get; init; }

    /// <summary>If set, it replaces all the usual forms of text.</summary>
    public TimePattern? Pattern { get; init; }

    /// <summary>
    /// The zone that the input states for its times without an offset; null if they are in <see cref="Zone"/>.
    /// </summary>
    public CachedTimeZone? StatedZone { get; init; }

    /// <summary>Whether the column's type is a date, so that a DateTime at midnight states no hour.</summary>
    public bool HoldsDates { get; init; }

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

    /// <summary>Whether digits are a year, or a date of these two centuries such as 20230404 or 202304041530.</summary>
    public static bool IsCompactDate(ReadOnlySpan<char> digits)
    {
        bool hasDateLength = digits.Length is 8 or 10 or 12 or 14 && digits is ['1', '9', ..] or ['2', '0', ..];
        return (digits.Length == 4 || hasDateLength)
            && TimeTextParser.Parse(digits, DateOrder.Unknown).Error == ParseError.None;
    }

    [MethodImpl(Hot.Loop)]
    public ParseResult Parse(ReadOnlySpan<char> text)
    {
        if (Pattern is not null)
        {
            return Resolve(Pattern.Parse(text));
        }

        double count = ParseCount(text);
        if (double.IsNaN(count) || (Epoch is null && IsCompactDate(text)))
        {
            return Resolve(TimeTextParser.Parse(text, Order));
        }

        return Resolve(Epoch?.TimeOf(count) ?? UnixTimes.ReadAlone(count));
    }

    [MethodImpl(Hot.Loop)]
    public ParseResult? ParseTyped(object value) =>
        value switch
        {
            DateTime time => Resolve(FromDateTime(time)),
            DateTimeOffset instant => Resolve(new ParsedTime(instant.UtcTicks, IsInstant: true, TimePrecision.Hour)),
#if NET
            DateOnly date => Resolve(
                new ParsedTime(date.DayNumber * TimeSpan.TicksPerDay, IsInstant: false, TimePrecision.Day)
            ),
#endif
            CalendarTime time => IsForComparison ? SortedAmongInstants(time) : time.Packed,
            double count when Epoch is not null => Resolve(Epoch.TimeOf(count)),
            double digits => Parse(digits.ToString("0.###", CultureInfo.InvariantCulture).AsSpan()),
            _ => (ParseResult?)null,
        };

    /// <summary>Checks a time's precision, and applies the zones.</summary>
    [MethodImpl(Hot.Inline)]
    public ParseResult Resolve(ParsedTime time)
    {
        if (time.Error != ParseError.None)
        {
            return time.Error;
        }

        if (time.Precision < RequiredPrecision)
        {
            return ParseError.TooCoarse;
        }

        long ticks = (Zone ?? StatedZone) is null || !IsInCalendar(time.Ticks) ? time.Ticks : ApplyZones(time);
        return IsInCalendar(ticks) ? ticks / TimeSpan.TicksPerMillisecond : ParseError.NotATime;
    }

    /// <summary>The number that a field is; NaN for any other text.</summary>
    [MethodImpl(Hot.Inline)]
    private double ParseCount(ReadOnlySpan<char> text)
    {
        bool isIsoDate = text.Length >= 5 && text[4] == '-';
        if (isIsoDate)
        {
            return double.NaN;
        }

        double plain = PlainNumbers.Parse(text, DecimalMark.Either);
        bool mayBeNumber = Epoch is not null || (text.Length > 15 && char.IsDigit(text[4]));

        // The fast path takes neither the many digits of nanoseconds, nor an exponent.
        return double.IsNaN(plain) && mayBeNumber && Numbers.TryParse(text, out double number) ? number : plain;
    }

    [MethodImpl(Hot.Inline)]
    private ParsedTime FromDateTime(DateTime time)
    {
        if (HoldsDates && time.TimeOfDay == TimeSpan.Zero)
        {
            return new ParsedTime(time.Ticks, IsInstant: false, TimePrecision.Day);
        }

        return time.Kind == DateTimeKind.Unspecified
            ? new ParsedTime(time.Ticks, IsInstant: false, TimePrecision.Hour)
            : new ParsedTime(time.ToUniversalTime().Ticks, IsInstant: true, TimePrecision.Hour);
    }

    /// <summary>A date alone is a day of the calendar, and never moves to another.</summary>
    [MethodImpl(Hot.Loop)]
    private long ApplyZones(ParsedTime time)
    {
        if (!time.IsInstant && (StatedZone is null || time.Precision < TimePrecision.Hour))
        {
            return IsForComparison && Zone is not null ? Zone.ToInstant(time.Ticks) : time.Ticks;
        }

        long instant = time.IsInstant ? time.Ticks : StatedZone!.ToInstant(time.Ticks);
        return IsForComparison || Zone is null ? instant : Zone.ToWallClock(instant);
    }

    /// <summary>A time of another calendar is a wall-clock time, since no zone has its days.</summary>
    private double SortedAmongInstants(CalendarTime time)
    {
        double clock = time.AsGregorianMilliseconds;
        if (Zone is null || clock < 0 || clock == double.MaxValue)
        {
            return clock;
        }

        long ticks = ToDateTime(clock).Ticks;
        return clock + (Zone.ToInstant(ticks) - ticks) / TimeSpan.TicksPerMillisecond;
    }

    [MethodImpl(Hot.Inline)]
    private static bool IsInCalendar(long ticks) => ticks >= 0 && ticks <= DateTime.MaxValue.Ticks;
}
