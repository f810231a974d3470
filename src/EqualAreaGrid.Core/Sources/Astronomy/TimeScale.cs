using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>A time scale without leap seconds, such as TT, as its difference from atomic time (TAI).</summary>
/// <param name="SecondsAheadOfTai">The difference at the start of 1977.</param>
/// <param name="Drift">The seconds that it gains in each second.</param>
internal sealed record TimeScale(double SecondsAheadOfTai, double Drift = 0)
{
    private const double TtAheadOfTai = 32.184;

    /// <summary>TAI − UTC in 1972, when leap seconds began. It is used for earlier times too.</summary>
    private const int FirstTaiAheadOfUtc = 10;

    private static readonly long DriftOrigin = new DateTime(1977, 1, 1).Ticks;

    /// <summary>The years that ended in a leap second, and those that had one at the end of June.</summary>
    private static readonly int[] DecemberLeapYears =
    [
        .. Enumerable.Range(1972, 8),
        1987,
        1989,
        1990,
        1995,
        1998,
        2005,
        2008,
        2016,
    ];

    private static readonly int[] JuneLeapYears = [1972, 1981, 1982, 1983, 1985, 1992, 1993, 1994, 1997, 2012, 2015];

    /// <summary>The start of each leap second, in ticks of TAI.</summary>
    private static readonly long[] LeapSeconds =
    [
        .. DecemberLeapYears
            .Select(year => new DateTime(year + 1, 1, 1))
            .Concat(JuneLeapYears.Select(year => new DateTime(year, 7, 1)))
            .OrderBy(midnight => midnight)
            .Select((midnight, earlier) => midnight.AddSeconds(FirstTaiAheadOfUtc + earlier).Ticks),
    ];

    /// <summary>Finds a scale by its name in upper case; null for any other, such as UTC.</summary>
    public static TimeScale? Find(string name) =>
        name switch
        {
            "TAI" or "IAT" => new TimeScale(0),
            "GPS" => new TimeScale(-19),

            // TDB stays within 2 ms of TT.
            "TT" or "TDT" or "ET" or "TDB" => new TimeScale(TtAheadOfTai),
            "TCG" => new TimeScale(TtAheadOfTai, Drift: 6.969290134e-10),
            "TCB" => new TimeScale(TtAheadOfTai, Drift: 1.550519768e-8),
            _ => null,
        };

    /// <summary>Converts a count to the one that gives its time in UTC; null if it is no time.</summary>
    public double? ToUtc(double count, TimeEpoch epoch) =>
        epoch.TimeOf(count) is { Error: ParseError.None } time
            ? count - TicksAheadOfUtc(time.Ticks) / epoch.TicksPerUnit
            : null;

    /// <summary>Converts text to UTC; null for a date alone, and for a time with an offset of its own.</summary>
    public DateTime? ToUtc(string text)
    {
        var time = TimeTextParser.Parse(text.AsSpan().Trim(), DateOrder.Unknown);
        if (time is not { Error: ParseError.None, IsInstant: false, Precision: TimePrecision.Hour })
        {
            return null;
        }

        long ticks = Math.Clamp(time.Ticks - TicksAheadOfUtc(time.Ticks), 0, DateTime.MaxValue.Ticks);
        return new DateTime(ticks, DateTimeKind.Utc);
    }

    /// <summary>A time within a leap second becomes one in the second before, and so stays in its day.</summary>
    private long TicksAheadOfUtc(long ticks)
    {
        long aheadOfTai = (long)Math.Round(SecondsAheadOfTai * TimeSpan.TicksPerSecond + Drift * (ticks - DriftOrigin));
        int found = Array.BinarySearch(LeapSeconds, ticks - aheadOfTai);
        int leapSeconds = found >= 0 ? found + 1 : ~found;
        return aheadOfTai + (FirstTaiAheadOfUtc + leapSeconds) * TimeSpan.TicksPerSecond;
    }
}
