using System.Globalization;
using System.Text.RegularExpressions;

namespace EqualAreaGrid.Parsing;

/// <summary>Units such as "days since 1950-01-01", in some calendar.</summary>
internal sealed class TimeUnits
{
    private const long DayLength = CalendarTime.MillisecondsPerDay;

    /// <summary>The supported distance from year 1, in either direction: about 90,000 years.</summary>
    private const double MaxMilliseconds = 90_000 * 360.0 * DayLength;

    private const string Pattern = """
        ^(?<unit>[a-z_]+) \s+ (since|after|from|ref|@) \s+
        (?<year>-?[0-9]{1,5}) (-(?<month>[0-9]{1,2}) (-(?<day>[0-9]{1,2}))?)?
        ([\sT_]+ (?<hour>[0-9]{1,2}) (:(?<minute>[0-9]{1,2}) (:(?<second>[0-9]{1,2}(\.[0-9]*)?))?)?)?
        \s* (Z|UTC|GMT)?
        (\s* ((?<west>-)|\+|\s) (?<zoneHour>[0-9]{1,2}) (:?(?<zoneMinute>[0-9]{2}))?)?$
        """;

    private static readonly double MaxDateTimeMilliseconds = DateTime.MaxValue.Ticks / TimeSpan.TicksPerMillisecond;

    private readonly CfCalendar _calendar;
    private readonly TimeUnit _unit;
    private readonly (int Year, int Month, int Day) _referenceDate;

    /// <summary>The milliseconds from midnight UTC on the reference date to the reference time.</summary>
    private readonly double _timeOfDay;

    private readonly double _origin;

    /// <summary>True if the year before 1 is written as −1. Units that count from a year 0 do have one.</summary>
    private readonly bool _skipsYearZero;

    private TimeUnits(
        CfCalendar calendar,
        TimeUnit unit,
        (int Year, int Month, int Day) date,
        double timeOfDay,
        bool hasYearZero
    )
    {
        _calendar = calendar;
        _unit = unit;
        _referenceDate = date;
        _timeOfDay = timeOfDay;
        _origin = calendar.DayOf(date.Year, date.Month, date.Day) * DayLength + timeOfDay;
        _skipsYearZero = calendar.SkipsYearZero && !hasYearZero;
    }

    /// <summary>The same as a plain count; null for months and years, which vary in length.</summary>
    public TimeEpoch? Epoch =>
        _unit.Months > 0
            ? null
            : new TimeEpoch(
                (long)Math.Round(_origin) * TimeSpan.TicksPerMillisecond,
                _unit.Milliseconds * TimeSpan.TicksPerMillisecond
            );

    /// <summary>Whether text is meant as such units, even if it cannot be parsed.</summary>
    public static bool IsLikely(string units) =>
        units.Contains(" since ", StringComparison.OrdinalIgnoreCase) || HasSynonymOfSince(units);

    /// <summary>
    /// Returns null if the units or the calendar are not understood. A blank calendar is the standard one.
    /// </summary>
    public static TimeUnits? Parse(string units, string calendarName = "")
    {
        const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;
        var parts = Regex.Match(units, Pattern, Options | RegexOptions.IgnorePatternWhitespace);
        var calendar = CfCalendar.FromName(calendarName);
        if (calendar is null || ParseUnit(parts.Groups["unit"].Value) is not { } unit)
        {
            return null;
        }

        int year = (int)Part("year");
        var date = (year < 0 && calendar.SkipsYearZero ? year + 1 : year, (int)Part("month", 1), (int)Part("day", 1));
        if (calendar.DateOf(calendar.DayOf(date.Item1, date.Item2, date.Item3)) != date)
        {
            return null;
        }

        double zone = (parts.Groups["west"].Success ? -1 : 1) * (60 * Part("zoneHour") + Part("zoneMinute"));
        double minutes = 60 * Part("hour") + Part("minute") - zone;
        return new TimeUnits(
            calendar,
            unit,
            date,
            timeOfDay: 1000 * (60 * minutes + Part("second")),
            hasYearZero: year == 0
        );

        double Part(string name, double absent = 0) =>
            parts.Groups[name] is { Success: true } part
                ? double.Parse(part.Value, CultureInfo.InvariantCulture)
                : absent;
    }

    /// <summary>Converts a count of units to milliseconds from the calendar's year 1.</summary>
    public double MillisecondsOf(double count) =>
        _unit.Months > 0 ? AddMonths(count * _unit.Months) : _origin + count * _unit.Milliseconds;

    /// <summary>
    /// Converts a count of units to a time, rounded to the millisecond: a UTC DateTime if the date is Gregorian and in
    /// DateTime's range, and otherwise a <see cref="CalendarTime"/>. Returns null if the time is beyond
    /// <see cref="MaxMilliseconds"/>.
    /// </summary>
    public object? TimeOf(double count)
    {
        double exact = MillisecondsOf(count);
        if (!(Math.Abs(exact) < MaxMilliseconds))
        {
            return null;
        }

        long time = (long)Math.Round(exact);
        long day = CfCalendar.FloorDivide(time, DayLength);
        if (_calendar.IsGregorian(day) && time >= 0 && time <= MaxDateTimeMilliseconds)
        {
            return new DateTime(time * TimeSpan.TicksPerMillisecond, DateTimeKind.Utc);
        }

        var date = _calendar.DateOf(day);
        int year = _skipsYearZero && date.Year < 1 ? date.Year - 1 : date.Year;
        return new CalendarTime(year, date.Month, date.Day, time - day * DayLength);
    }

    /// <summary>
    /// UDUNITS allows these words too. They are common ones, so a unit and a date must stand round them.
    /// </summary>
    private static bool HasSynonymOfSince(string units) =>
        units.Split(' ') is [var unit, "after" or "from" or "ref" or "@", [>= '0' and <= '9', ..] date, ..]
        && date.Contains('-')
        && ParseUnit(unit) is not null;

    private static TimeUnit? ParseUnit(string name) =>
        name.ToUpperInvariant() switch
        {
            "NANOSECONDS" or "NANOSECOND" or "NS" => new TimeUnit(1e-6),
            "MICROSECONDS" or "MICROSECOND" or "US" => new TimeUnit(1e-3),
            "MILLISECONDS" or "MILLISECOND" or "MSECS" or "MSEC" or "MS" => new TimeUnit(1),
            "SECONDS" or "SECOND" or "SECS" or "SEC" or "S" => new TimeUnit(1000),
            "MINUTES" or "MINUTE" or "MINS" or "MIN" => new TimeUnit(60_000),
            "HOURS" or "HOUR" or "HRS" or "HR" or "H" => new TimeUnit(3_600_000),
            "DAYS" or "DAY" or "D" => new TimeUnit(DayLength),
            "WEEKS" or "WEEK" => new TimeUnit(7 * DayLength),
            "COMMON_YEARS" or "COMMON_YEAR" => new TimeUnit(365 * DayLength),
            "MONTHS" or "MONTH" => new TimeUnit(0, Months: 1),
            "YEARS" or "YEAR" => new TimeUnit(0, Months: 12),
            _ => null,
        };

    /// <summary>
    /// Adds calendar months to the reference time, and returns milliseconds from year 1. A fraction is a fraction of
    /// the month that it falls in.
    /// </summary>
    private double AddMonths(double months)
    {
        if (!(Math.Abs(months) * 30 * DayLength < MaxMilliseconds))
        {
            return double.NaN;
        }

        long fullMonths = (long)Math.Floor(months);
        long start = SameDayAfterMonths(fullMonths);
        return (start + (months - fullMonths) * (SameDayAfterMonths(fullMonths + 1) - start)) * DayLength + _timeOfDay;
    }

    /// <summary>Returns the reference date's day in a later month, or its last day if the month is too short.</summary>
    private long SameDayAfterMonths(long months) =>
        Math.Min(FirstDayAfterMonths(months) + _referenceDate.Day, FirstDayAfterMonths(months + 1)) - 1;

    private long FirstDayAfterMonths(long months)
    {
        long month = 12L * _referenceDate.Year + _referenceDate.Month - 1 + months;
        long year = CfCalendar.FloorDivide(month, 12);
        return _calendar.DayOf((int)year, (int)(month - 12 * year) + 1, 1);
    }

    /// <summary>A unit of time: either a fixed duration or a number of calendar months.</summary>
    private sealed record TimeUnit(double Milliseconds, int Months = 0);
}
