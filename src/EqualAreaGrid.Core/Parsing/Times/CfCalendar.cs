namespace EqualAreaGrid.Parsing;

/// <summary>A calendar of the CF conventions. Days count from 0 at the start of its year 1.</summary>
internal abstract class CfCalendar
{
    private static readonly int[] CommonYearMonths = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
    private static readonly int[] LeapYearMonths = [31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

    private static readonly ProlepticCalendar Gregorian = new(
        years => 365 * years + FloorDivide(years, 4) - FloorDivide(years, 100) + FloorDivide(years, 400),
        isGregorian: true
    );

    /// <summary>Julian year 1 began two days before Gregorian year 1; the −2 makes their day numbers agree.</summary>
    private static readonly ProlepticCalendar Julian = new(years => 365 * years + FloorDivide(years, 4) - 2);

    /// <summary>True if the calendar has no year 0, so that the year before 1 is written −1.</summary>
    public bool SkipsYearZero => this == Julian || this is JulianGregorianCalendar;

    /// <summary>Returns the calendar that a "calendar" attribute names, or null if it is unknown.</summary>
    public static CfCalendar? FromName(string name) =>
        name.ToUpperInvariant() switch
        {
            "" or "STANDARD" or "GREGORIAN" or "UTC" or "TAI" => new JulianGregorianCalendar(),
            "PROLEPTIC_GREGORIAN" => Gregorian,
            "JULIAN" => Julian,
            "NOLEAP" or "NO_LEAP" or "365_DAY" or "365" => new ProlepticCalendar(years => 365 * years),
            "ALL_LEAP" or "366_DAY" or "366" => new ProlepticCalendar(years => 366 * years),
            "360_DAY" or "360" => new ProlepticCalendar(years => 360 * years),
            _ => null,
        };

    /// <summary>Divides, and rounds down.</summary>
    public static long FloorDivide(long number, long divisor) =>
        (number >= 0 ? number : number - divisor + 1) / divisor;

    public abstract long DayOf(int year, int month, int day);

    public abstract (int Year, int Month, int Day) DateOf(long day);

    /// <summary>True if the day's date in this calendar is the one that DateTime gives it.</summary>
    public abstract bool IsGregorian(long day);

    /// <summary>A calendar that applies one leap-year rule to all years.</summary>
    /// <param name="daysInYears">Returns the number of the first day after the given number of years.</param>
    /// <param name="isGregorian">True for the Gregorian rule.</param>
    private sealed class ProlepticCalendar(Func<long, long> daysInYears, bool isGregorian = false) : CfCalendar
    {
        private static readonly int[] ThirtyDayMonths = [.. Enumerable.Repeat(30, 12)];

        public override long DayOf(int year, int month, int day) =>
            daysInYears(year - 1) + MonthLengths(year).Take(month - 1).Sum() + day - 1;

        public override (int Year, int Month, int Day) DateOf(long day)
        {
            // Leap years repeat every 400 years. Start from an estimate that is never too low, and step down.
            int year = (int)FloorDivide(400 * (day - daysInYears(0)), daysInYears(400) - daysInYears(0)) + 2;
            while (daysInYears(year - 1) > day)
            {
                year--;
            }

            int[] months = MonthLengths(year);
            int left = (int)(day - daysInYears(year - 1));
            int month = 0;
            while (left >= months[month])
            {
                left -= months[month++];
            }

            return (year, month + 1, left + 1);
        }

        public override bool IsGregorian(long day) => isGregorian;

        private int[] MonthLengths(int year) =>
            (daysInYears(year) - daysInYears(year - 1)) switch
            {
                360 => ThirtyDayMonths,
                365 => CommonYearMonths,
                _ => LeapYearMonths,
            };
    }

    /// <summary>The standard calendar: Julian up to 4 October 1582, and Gregorian from the 15th.</summary>
    private sealed class JulianGregorianCalendar : CfCalendar
    {
        private readonly long _firstGregorianDay = Gregorian.DayOf(1582, 10, 15);

        public override long DayOf(int year, int month, int day)
        {
            long gregorian = Gregorian.DayOf(year, month, day);
            return IsGregorian(gregorian) ? gregorian : Julian.DayOf(year, month, day);
        }

        public override (int Year, int Month, int Day) DateOf(long day) =>
            IsGregorian(day) ? Gregorian.DateOf(day) : Julian.DateOf(day);

        public override bool IsGregorian(long day) => day >= _firstGregorianDay;
    }
}
