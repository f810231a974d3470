using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>Puts on a column the epoch and the time scale that FITS, VOTable or astropy states for it.</summary>
internal static class StatedTimes
{
    public const double SecondsPerDay = 86_400;

    /// <summary>Julian day 0, as a modified Julian day (MJD).</summary>
    public const double JulianDayZero = -2_400_000.5;

    private const double DaysPerJulianYear = 365.25;
    private const double DaysPerBesselianYear = 365.242198781;

    /// <summary>Origins further than this from MJD 0 would overflow a count of ticks.</summary>
    private const double MaxOrigin = 5e6;

    /// <summary>Names of scales within a second of UTC, and what older files write in place of a scale.</summary>
    private static readonly string[] UtcNames = ["", "UTC", "UT", "UT1", "GMT", "MJD", "JD"];

    /// <summary>Years such as J2015.5. J2000 is MJD 51544.5.</summary>
    public static TimeEpoch JulianYears { get; } =
        EpochOf(51_544.5 - 2000 * DaysPerJulianYear, DaysPerJulianYear * SecondsPerDay)!;

    /// <summary>Years such as B1950. B1900 is MJD 15019.81352.</summary>
    public static TimeEpoch BesselianYears { get; } =
        EpochOf(15_019.81352 - 1900 * DaysPerBesselianYear, DaysPerBesselianYear * SecondsPerDay)!;

    /// <summary>Returns null if either number is NaN or impossible.</summary>
    /// <param name="origin">The time of the count 0, as an MJD.</param>
    /// <param name="secondsPerUnit">The length of the unit.</param>
    public static TimeEpoch? EpochOf(double origin, double secondsPerUnit)
    {
        if (!(Math.Abs(origin) < MaxOrigin && secondsPerUnit > 0))
        {
            return null;
        }

        // An origin is written as a rounded fraction of a day, which would put midnight just into the day before.
        long ticks = (long)Math.Round(origin * CalendarTime.MillisecondsPerDay) * TimeSpan.TicksPerMillisecond;
        return new TimeEpoch(TimeEpoch.ModifiedJulianDay.OriginTicks + ticks, secondsPerUnit * TimeSpan.TicksPerSecond);
    }

    /// <summary>The epoch that the word MJD or JD stands for; null for any other text.</summary>
    public static TimeEpoch? JulianDaysNamed(string name) =>
        Column.NormalizeName(name) switch
        {
            "mjd" => TimeEpoch.ModifiedJulianDay,
            "jd" => TimeEpoch.JulianDay,
            _ => null,
        };

    /// <summary>The length of a unit of time; null for any other text.</summary>
    public static double? SecondsIn(string unit) =>
        Column.NormalizeName(unit) switch
        {
            "ns" => 1e-9,
            "us" => 1e-6,
            "ms" => 1e-3,
            "s" or "sec" or "second" or "seconds" => 1,
            "min" => 60,
            "h" => 3600,
            "d" or "day" or "days" => SecondsPerDay,
            "a" or "yr" => DaysPerJulianYear * SecondsPerDay,
            "cy" => 100 * DaysPerJulianYear * SecondsPerDay,
            _ => null,
        };

    /// <summary>A scale's name in upper case, and without its realisation: TT for tt(TAI).</summary>
    public static string ScaleName(string text) => text.Split('(')[0].Trim().ToUpperInvariant();

    /// <summary>Describes a column of numbers.</summary>
    /// <param name="column">The column.</param>
    /// <param name="epoch">What they count; null if the file fails to say it.</param>
    /// <param name="scale">The name of their time scale.</param>
    public static Column AsCounts(Column column, TimeEpoch? epoch, string scale)
    {
        if (epoch is not null)
        {
            return WithScale(column with { Epoch = epoch }, scale);
        }

        string message =
            $"{Text.Quoted(column.Name)} holds times, but its file states no origin or unit for them that is "
            + "understood. Say what it counts with -TimeFormat, such as 'seconds since 2001-01-01'.";
        return column with { TimeCaveat = new Doubt(DoubtId.UnstatedTimeFormat, message) };
    }

    /// <summary>Describes a column of text. A time in a stated scale is an instant, and no wall-clock time.</summary>
    public static Column AsText(Column column, string scale) => WithScale(column with { Unit = "UTC" }, scale);

    private static Column WithScale(Column column, string scale)
    {
        string name = ScaleName(scale);
        var found = TimeScale.Find(name);
        if (found is not null || UtcNames.Contains(name))
        {
            return column with { TimeScale = found };
        }

        string message =
            $"{Text.Quoted(column.Name)} is in the time scale {Text.Quoted(scale)}, which is not converted, "
            + "and is read as UTC. If that matters, convert it to UTC first.";
        return column with { TimeCaveat = new Doubt(DoubtId.UnappliedMetadata, message) };
    }
}
