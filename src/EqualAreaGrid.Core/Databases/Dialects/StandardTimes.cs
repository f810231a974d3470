using System.Globalization;

namespace EqualAreaGrid.Databases;

/// <summary>The time expressions that PostgreSQL and DuckDB share.</summary>
internal abstract class StandardTimes(Sql sql) : TimeSql(sql)
{
    /// <summary>The Unix seconds of the years 1 to 9999.</summary>
    private const string UnixSecondsOfCalendar = "BETWEEN -62135596800 AND 253402300799";

    public sealed override string ClockOf(SqlColumn times) =>
        ByKind(times, InZone(AsInstant(times.Value)), AsClock(times.Value));

    public sealed override string CompareInstants(string column, string how, DateTime instant) =>
        $"{AsInstant(column)} {how} timestamptz '{TextOf(instant)}+00'";

    public sealed override string CompareClocks(string column, string how, DateTime clock) =>
        $"{AsClock(column)} {how} timestamp '{TextOf(clock)}'";

    public sealed override string FromUnixSeconds(string seconds) =>
        $"CASE WHEN {seconds} {UnixSecondsOfCalendar} THEN to_timestamp({seconds}) END";

    public sealed override string KeyOf(Period period, SqlColumn times) =>
        $"date_trunc('{period.ToString().ToLowerInvariant()}', {ClockOf(times)})";

    public sealed override string NumberOf(Period period, SqlColumn times)
    {
        string part = period switch
        {
            Period.MonthOfYear => "month",
            Period.DayOfWeek => "isodow",
            _ => "hour",
        };
        return $"CAST(date_part('{part}', {ClockOf(times)}) AS integer)";
    }

    /// <summary>Converts an instant to the wall-clock time in the zone.</summary>
    protected abstract string InZone(string instant);

    private static string AsInstant(string time) => $"CAST({time} AS timestamptz)";

    private static string AsClock(string time) => $"CAST({time} AS timestamp)";

    private static string TextOf(DateTime time) =>
        time.ToString("yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture);
}
