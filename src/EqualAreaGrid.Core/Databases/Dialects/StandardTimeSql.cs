using System.Globalization;

namespace EqualAreaGrid.Databases;

/// <summary>The time expressions that PostgreSQL and DuckDB share.</summary>
internal abstract class StandardTimeSql(DbDialect sql) : TimeSql
{
    public sealed override bool HasWallClockType => true;

    public sealed override bool ExceedsCalendar => true;

    public sealed override string IsWithin(SqlTime time, long from, long before)
    {
        bool isInstant = time.Kind == SqlTypeKind.Instant;
        string value = isInstant ? AsInstant(time.Sql) : AsWallClock(time.Sql);
        return $"{value} >= {Literal(from)} AND {value} < {Literal(before)}";

        string Literal(long ticks) =>
            isInstant ? $"timestamptz '{FormatTime(ticks)}+00'" : $"timestamp '{FormatTime(ticks)}'";
    }

    public sealed override SqlTime FromMilliseconds(string milliseconds, SqlTypeKind kind)
    {
        string instant = $"to_timestamp(({milliseconds}) / 1000)";
        return new SqlTime(kind == SqlTypeKind.Instant ? instant : ToWallClock(instant, Utc), kind);
    }

    public sealed override SqlTime ToInstant(SqlTime time, string zone) =>
        new($"timezone({sql.TextLiteral(zone)}, {AsWallClock(time.Sql)})", SqlTypeKind.Instant);

    public sealed override string PeriodKeyOf(Period period, SqlTime time, string zone) =>
        $"date_trunc('{period.ToString().ToLowerInvariant()}', {WallClockOf(time, zone)})";

    public sealed override string DatePartOf(Period period, SqlTime time, string zone)
    {
        string part = period switch
        {
            Period.MonthOfYear => "month",
            Period.DayOfWeek => "isodow",
            _ => "hour",
        };
        return $"CAST(date_part('{part}', {WallClockOf(time, zone)}) AS integer)";
    }

    public sealed override string LabelOf(SqlTime time)
    {
        if (time.Kind != SqlTypeKind.Instant)
        {
            return FormatIso(time.Sql);
        }

        string inUtc = $"{FormatIso(WallClockOf(time, Utc))} || 'Z'";
        return sql.If($"isfinite({time.Sql})", inUtc, sql.AsText(time.Sql));
    }

    protected static string AsInstant(string time) => $"CAST({time} AS timestamptz)";

    protected sealed override string SecondsOf(SqlTime time) =>
        $"date_part('epoch', {(time.Kind == SqlTypeKind.TimeOfDay ? time.Sql : WallClockOf(time, Utc))})";

    protected virtual string ToWallClock(string instant, string zone) =>
        $"timezone({sql.TextLiteral(zone)}, {instant})";

    /// <summary>A date or a wall-clock time in ISO 8601, without zeros at the end of its fraction.</summary>
    protected abstract string FormatIso(string time);

    private static string AsWallClock(string time) => $"CAST({time} AS timestamp)";

    private static string FormatTime(long ticks) =>
        ticks == EndOfCalendar
            ? "10000-01-01 00:00:00"
            : new DateTime(ticks).ToString("yyyy-MM-dd HH:mm:ss.FFFFFF", CultureInfo.InvariantCulture);

    private string WallClockOf(SqlTime time, string zone) =>
        time.Kind == SqlTypeKind.Instant ? ToWallClock(AsInstant(time.Sql), zone) : AsWallClock(time.Sql);
}
