using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Parsing;

/// <summary>How numbers stand for times: as a count of some unit from an origin.</summary>
/// <param name="OriginTicks">
/// The time of the count 0, as <see cref="DateTime"/> counts ticks. It may be negative.
/// </param>
/// <param name="TicksPerUnit">The length of the unit.</param>
internal sealed record TimeEpoch(long OriginTicks, double TicksPerUnit)
{
    private const long TicksPerMicrosecond = 10;

    private static readonly long UnixOrigin = new DateTime(1970, 1, 1).Ticks;

    public static TimeEpoch UnixSeconds { get; } = new(UnixOrigin, TimeSpan.TicksPerSecond);

    public static TimeEpoch UnixMilliseconds { get; } = new(UnixOrigin, TimeSpan.TicksPerMillisecond);

    public static TimeEpoch UnixMicroseconds { get; } = new(UnixOrigin, TicksPerMicrosecond);

    public static TimeEpoch UnixNanoseconds { get; } = new(UnixOrigin, 0.01);

    public static TimeEpoch FileTime { get; } = new(new DateTime(1601, 1, 1).Ticks, 1) { MinCount = 1 };

    public static TimeEpoch Ticks { get; } = new(0, 1) { IsInUtc = false, MinCount = 1 };

    /// <summary>Before March 1900 spreadsheets disagree, since Excel has a 29 February in that year.</summary>
    public static TimeEpoch Excel { get; } =
        new(new DateTime(1899, 12, 30).Ticks, TimeSpan.TicksPerDay) { IsInUtc = false, MinCount = 61 };

    public static TimeEpoch ModifiedJulianDay { get; } = new(new DateTime(1858, 11, 17).Ticks, TimeSpan.TicksPerDay);

    /// <summary>It starts 2,400,000.5 days before the modified Julian day.</summary>
    public static TimeEpoch JulianDay { get; } =
        new(ModifiedJulianDay.OriginTicks - 4_800_001 * (TimeSpan.TicksPerDay / 2), TimeSpan.TicksPerDay);

    /// <summary>False if the counts are wall-clock times.</summary>
    public bool IsInUtc { get; init; } = true;

    /// <summary>The least count that is a time. If it is above 0, then 0 stands for no time.</summary>
    public double MinCount { get; private init; } = double.NegativeInfinity;

    [MethodImpl(Hot.Inline)]
    public ParsedTime TimeOf(double count)
    {
        if (count < MinCount)
        {
            return count == 0 ? ParseError.Missing : ParseError.NotATime;
        }

        double ticks = count * TicksPerUnit;
        if (!(ticks >= -OriginTicks && ticks < DateTime.MaxValue.Ticks - OriginTicks))
        {
            return ParseError.NotATime;
        }

        // Rounding undoes the error of the product. A fraction of a day is seldom written finer than a millisecond.
        long step = TicksPerUnit > TimeSpan.TicksPerSecond ? TimeSpan.TicksPerMillisecond : TicksPerMicrosecond;
        return new ParsedTime(OriginTicks + step * (long)Math.Round(ticks / step), IsInUtc, TimePrecision.Hour);
    }

    /// <summary>The year of a count; 0 if it is outside the calendar.</summary>
    public int YearOf(double count) =>
        TimeOf(count) is { Error: ParseError.None, Ticks: var ticks }
            ? new DateTime(Math.Clamp(ticks, 0, DateTime.MaxValue.Ticks)).Year
            : 0;
}
