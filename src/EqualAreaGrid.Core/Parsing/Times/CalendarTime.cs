using System.Globalization;

namespace EqualAreaGrid.Parsing;

/// <summary>
/// A time in a calendar other than the Gregorian, such as a climate model's, where February may have 30 days.
/// </summary>
internal sealed record CalendarTime(int Year, int Month, int Day, long Millisecond)
{
    public const long MillisecondsPerDay = 86_400_000;

    private const int YearOffset = 100_000;
    private const int MaxDaysInMonth = 31;

    public int Hour => (int)(Millisecond / (MillisecondsPerDay / 24));

    /// <summary>
    /// The date and time encoded as one number. It is negative, to tell it from a time of <see cref="TimeParser"/>, and
    /// dividing it by a day or an hour works as it does for those.
    /// </summary>
    public double Packed
    {
        get
        {
            long months = 12L * (Year + YearOffset) + Month - 1;
            return -((months * MaxDaysInMonth + Day - 1) * MillisecondsPerDay + Millisecond);
        }
    }

    /// <summary>
    /// The value of <see cref="TimeParser"/> that sorts in the same place among Gregorian dates. For 30 February, that
    /// is just before 1 March.
    /// </summary>
    public double AsGregorianMilliseconds
    {
        get
        {
            if (Year < DateTime.MinValue.Year || Year > DateTime.MaxValue.Year)
            {
                return Year < DateTime.MinValue.Year ? -1 : double.MaxValue;
            }

            long first = new DateTime(Year, Month, 1).Ticks / TimeSpan.TicksPerMillisecond;
            double last = DateTime.DaysInMonth(Year, Month) * MillisecondsPerDay - 0.5;
            return first + Math.Min((Day - 1) * MillisecondsPerDay + Millisecond, last);
        }
    }

    public static CalendarTime Of(DateTime time) =>
        new(time.Year, time.Month, time.Day, time.TimeOfDay.Ticks / TimeSpan.TicksPerMillisecond);

    public static CalendarTime Unpack(double packed)
    {
        long days = Math.DivRem((long)-packed, MillisecondsPerDay, out long millisecond);
        int months = Math.DivRem((int)days, MaxDaysInMonth, out int day);
        return new CalendarTime(months / 12 - YearOffset, months % 12 + 1, day + 1, millisecond);
    }

    public override string ToString()
    {
        string clock = TimeParser.ToDateTime(Millisecond).ToString("HH:mm:ss.FFF", CultureInfo.InvariantCulture);
        return Invariant($"{Year:D4}-{Month:D2}-{Day:D2}T{clock}");
    }
}
