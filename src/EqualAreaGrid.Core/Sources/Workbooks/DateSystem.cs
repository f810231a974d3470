using System.Globalization;

namespace EqualAreaGrid.Sources;

/// <summary>Decodes a workbook's serial numbers, which count days.</summary>
/// <param name="Epoch">The day whose number is 0.</param>
/// <param name="HasFalseLeapDay">Whether 29 February 1900 is counted, so that the days before it are one off.</param>
internal sealed record DateSystem(DateTime Epoch, bool HasFalseLeapDay = false)
{
    /// <summary>The number of 29 February 1900.</summary>
    public const int FalseLeapDay = 60;

    /// <summary>In a format without a date, a smaller number is a duration, and a larger one hides its date.</summary>
    public const int MaxDaysOfDuration = 60;

    /// <summary>How Excel shows day 0, which a formula gives for a blank date.</summary>
    private const string NoDate = "1900-01-00";

    private const double MillisecondsPerDay = 86_400_000;

    public static DateSystem Excel1900 { get; } = new(new DateTime(1899, 12, 30), HasFalseLeapDay: true);

    public static DateSystem Excel1904 { get; } = new(new DateTime(1904, 1, 1));

    public static DateSystem LibreOffice { get; } = Excel1900 with { HasFalseLeapDay = false };

    /// <summary>Sheets hold sexagesimal angles as durations, so hours do not become days: 42:30:00.</summary>
    public static SheetCell DurationCell(TimeSpan span)
    {
        var rounded = RoundToMilliseconds(span.TotalDays);
        string sign = rounded < TimeSpan.Zero ? "-" : "";
        var size = rounded.Duration();
        string rest = size.ToString(@"mm\:ss\.FFF", CultureInfo.InvariantCulture).TrimEnd('.');
        return new SheetCell(Invariant($"{sign}{(long)size.TotalHours:00}:{rest}"));
    }

    /// <summary>Gives a date or a duration if the format shows one and the number can be one.</summary>
    public SheetCell Decode(double serial, ShownParts shown)
    {
        if (shown == ShownParts.None || !IsInCalendar(serial))
        {
            return new SheetCell(serial);
        }

        var span = RoundToMilliseconds(serial);
        bool isClockTime = !shown.HasFlag(ShownParts.Date) && Math.Abs(serial) < MaxDaysOfDuration;
        if (isClockTime || shown.HasFlag(ShownParts.Elapsed))
        {
            return DurationCell(span);
        }

        if (serial is >= 0 and < 1 && this != Excel1904)
        {
            return shown.HasFlag(ShownParts.Time) ? DurationCell(span) : new SheetCell(NoDate);
        }

        int correction = HasFalseLeapDay && serial is > 0 and < FalseLeapDay ? 1 : 0;
        return new SheetCell(Epoch.AddDays(correction) + span, shown);
    }

    /// <summary>A double holds few times exactly, so 14:00 may be stored as 13:59:59.9999998.</summary>
    private static TimeSpan RoundToMilliseconds(double days) =>
        new((long)Math.Round(days * MillisecondsPerDay) * TimeSpan.TicksPerMillisecond);

    private bool IsInCalendar(double serial)
    {
        double milliseconds = Math.Round(serial * MillisecondsPerDay) + Epoch.Ticks / TimeSpan.TicksPerMillisecond;
        return milliseconds >= 0 && milliseconds <= DateTime.MaxValue.Ticks / TimeSpan.TicksPerMillisecond;
    }
}
