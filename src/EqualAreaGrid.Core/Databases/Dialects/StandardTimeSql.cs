using System.Globalization;

namespace EqualAreaGrid.Databases;

/// <summary>The time expressions that PostgreSQL and DuckDB share.</summary>
internal abstract class StandardTimeSql(DbDialect sql) : TimeSql(sql)
{
    /// <summary>The Unix seconds of the years 1 to 9999.</summary>
    private const string InCalendarRange = "BETWEEN -62135596800 AND 253402300799";

    public sealed override string WallClockOf(SqlColumn times) =>
        ByKind(times, ToWallClock(AsInstant(times.Sql)), AsWallClock(times.Sql));

    public sealed override string CompareInstants(string column, string op, DateTime instant) =>
        $"{AsInstant(column)} {op} timestamptz '{FormatTime(instant)}+00'";

    public sealed override string CompareWallClocks(string column, string op, DateTime wallClock) =>
        $"{AsWallClock(column)} {op} timestamp '{FormatTime(wallClock)}'";

    public sealed override string FromUnixSeconds(string seconds) =>
        $"CASE WHEN {seconds} {InCalendarRange} THEN to_timestamp({seconds}) END";

    public sealed override string PeriodKeyOf(Period period, SqlColumn times) =>
        $"date_trunc('{period.ToString().ToLowerInvariant()}', {WallClockOf(times)})";

    public sealed override string DatePartOf(Period period, SqlColumn times)
    {
        string part = period switch
        {
            Period.MonthOfYear => "month",
            Period.DayOfWeek => "isodow",
            _ => "hour",
        };
        return $"CAST(date_part('{part}', {WallClockOf(times)}) AS integer)";
    }

    /// <summary>Converts an instant to the wall-clock time in the zone.</summary>
    protected abstract string ToWallClock(string instant);

    private static string AsInstant(string time) => $"CAST({time} AS timestamptz)";

    private static string AsWallClock(string time) => $"CAST({time} AS timestamp)";

    private static string FormatTime(DateTime time) =>
        time.ToString("yyyy-MM-dd HH:mm:ss.FFFFFF", CultureInfo.InvariantCulture);
}
