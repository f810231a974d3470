using System.Globalization;
using System.Text.RegularExpressions;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>Units such as "days since 1950-01-01", in some calendar.</summary>
internal sealed class TimeUnits
{
    private const long Day = CalendarTime.MillisecondsPerDay;

    /// <summary>The supported distance from year 1, in either direction: about 90,000 years.</summary>
    private const double MostMilliseconds = 90_000 * 360.0 * Day;

    private const string Pattern = """
        ^(?<unit>[a-z_]+) \s+ since \s+
        (?<year>-?[0-9]{1,5}) (-(?<month>[0-9]{1,2}) (-(?<day>[0-9]{1,2}))?)?
        ([\sT_]+ (?<hour>[0-9]{1,2}) (:(?<minute>[0-9]{1,2}) (:(?<second>[0-9]{1,2}(\.[0-9]*)?))?)?)?
        \s* (Z|UTC|GMT)?
        (\s* ((?<west>-)|\+|\s) (?<zoneHour>[0-9]{1,2}) (:?(?<zoneMinute>[0-9]{2}))?)?$
        """;

    private static readonly double LastClock = DateTime.MaxValue.Ticks / TimeSpan.TicksPerMillisecond;

    private readonly CfCalendar _calendar;
    private readonly Step _step;
    private readonly (int Year, int Month, int Day) _date;

    /// <summary>The milliseconds from midnight UTC on the reference date to the reference time.</summary>
    private readonly double _clock;

    private readonly double _origin;

    private TimeUnits(CfCalendar calendar, Step step, (int Year, int Month, int Day) date, double clock)
    {
        _calendar = calendar;
        _step = step;
        _date = date;
        _clock = clock;
        _origin = calendar.DayOf(date.Year, date.Month, date.Day) * Day + clock;
    }

    /// <summary>True if a variable is numeric and its units contain "since", even if they cannot be parsed.</summary>
    public static bool AreClaimedBy(Variable variable) =>
        !variable.Type.IsText
        && variable.Attributes.TextOf("units").Contains(" since ", StringComparison.OrdinalIgnoreCase);

    /// <summary>Parses a variable's units and calendar. Returns null if either is not understood.</summary>
    public static TimeUnits? Of(Variable variable)
    {
        const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;
        var parts = Regex.Match(
            variable.Attributes.TextOf("units"),
            Pattern,
            Options | RegexOptions.IgnorePatternWhitespace
        );
        var calendar = CfCalendar.Named(variable.Attributes.TextOf("calendar"));
        bool hasOwnMonths = variable.Attributes["month_lengths"] is not null;
        if (calendar is null || hasOwnMonths || StepOf(parts.Groups["unit"].Value) is not { } step)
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
        return new TimeUnits(calendar, step, date, clock: 1000 * (60 * minutes + Part("second")));

        double Part(string name, double absent = 0) =>
            parts.Groups[name] is { Success: true } part
                ? double.Parse(part.Value, CultureInfo.InvariantCulture)
                : absent;
    }

    /// <summary>
    /// Converts a count of units to a time, rounded to the millisecond: a UTC DateTime if the date is Gregorian and in
    /// DateTime's range, and otherwise a <see cref="CalendarTime"/>. Returns null if the time is beyond
    /// <see cref="MostMilliseconds"/>.
    /// </summary>
    public object? TimeOf(double count)
    {
        double exact = _step.Months > 0 ? AfterMonths(count * _step.Months) : _origin + count * _step.Milliseconds;
        if (!(Math.Abs(exact) < MostMilliseconds))
        {
            return null;
        }

        long time = (long)Math.Round(exact);
        long day = CfCalendar.Floor(time, Day);
        if (_calendar.IsGregorian(day) && time >= 0 && time <= LastClock)
        {
            return new DateTime(time * TimeSpan.TicksPerMillisecond, DateTimeKind.Utc);
        }

        var date = _calendar.DateOf(day);
        return new CalendarTime(date.Year, date.Month, date.Day, time - day * Day);
    }

    private static Step? StepOf(string unit) =>
        unit.ToUpperInvariant() switch
        {
            "NANOSECONDS" or "NANOSECOND" or "NS" => new Step(1e-6),
            "MICROSECONDS" or "MICROSECOND" or "US" => new Step(1e-3),
            "MILLISECONDS" or "MILLISECOND" or "MSECS" or "MSEC" or "MS" => new Step(1),
            "SECONDS" or "SECOND" or "SECS" or "SEC" or "S" => new Step(1000),
            "MINUTES" or "MINUTE" or "MINS" or "MIN" => new Step(60_000),
            "HOURS" or "HOUR" or "HRS" or "HR" or "H" => new Step(3_600_000),
            "DAYS" or "DAY" or "D" => new Step(Day),
            "WEEKS" or "WEEK" => new Step(7 * Day),
            "COMMON_YEARS" or "COMMON_YEAR" => new Step(365 * Day),
            "MONTHS" or "MONTH" => new Step(0, Months: 1),
            "YEARS" or "YEAR" => new Step(0, Months: 12),
            _ => null,
        };

    /// <summary>
    /// Adds calendar months to the reference time, and returns milliseconds from year 1. A fraction is a fraction of
    /// the month that it falls in.
    /// </summary>
    private double AfterMonths(double months)
    {
        if (!(Math.Abs(months) * 30 * Day < MostMilliseconds))
        {
            return double.NaN;
        }

        long whole = (long)Math.Floor(months);
        long start = DayAfter(whole);
        return (start + (months - whole) * (DayAfter(whole + 1) - start)) * Day + _clock;
    }

    /// <summary>Returns the reference date's day in a later month, or its last day if the month is too short.</summary>
    private long DayAfter(long months) => Math.Min(FirstAfter(months) + _date.Day, FirstAfter(months + 1)) - 1;

    private long FirstAfter(long months)
    {
        long month = 12L * _date.Year + _date.Month - 1 + months;
        long year = CfCalendar.Floor(month, 12);
        return _calendar.DayOf((int)year, (int)(month - 12 * year) + 1, 1);
    }

    /// <summary>A unit of time: either a fixed duration or a number of calendar months.</summary>
    private sealed record Step(double Milliseconds, int Months = 0);
}
