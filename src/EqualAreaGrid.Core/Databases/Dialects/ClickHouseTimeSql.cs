namespace EqualAreaGrid.Databases;

/// <summary>
/// ClickHouse's time expressions. They use formatDateTime, the only function that takes every time type together with a
/// zone. Casts to DateTime would wrap round before 1970.
/// </summary>
/// <param name="sql">The dialect.</param>
/// <param name="zone">The zone's name, as a quoted SQL literal.</param>
internal sealed class ClickHouseTimeSql(DbDialect sql, string zone) : TimeSql(sql)
{
    private static readonly DateTime UnixEpoch = new(1970, 1, 1);

    private readonly DbDialect _sql = sql;

    public override string WallClockOf(SqlColumn times) => FormatDateTime(times, "%F %T");

    /// <summary>Compares Unix seconds, which is what an instant converts to.</summary>
    public override string CompareInstants(string column, string op, DateTime instant) =>
        $"toFloat64({column}) {op} {_sql.DoubleLiteral((instant - UnixEpoch).TotalSeconds)}";

    /// <summary>Compares days since 1970, since dates are ClickHouse's only times without a zone.</summary>
    public override string CompareWallClocks(string column, string op, DateTime wallClock) =>
        $"toFloat64({column}) {op} {_sql.DoubleLiteral((wallClock - UnixEpoch).TotalDays)}";

    public override string FromUnixSeconds(string seconds) =>
        $"if({seconds} BETWEEN 0 AND {uint.MaxValue}, toDateTime(toUInt32({seconds})), NULL)";

    public override string PeriodKeyOf(Period period, SqlColumn times) =>
        period switch
        {
            Period.Year => FormatDateTime(times, "%Y"),
            Period.Month => FormatDateTime(times, "%Y-%m"),
            Period.Week => IsoWeekOf(times),
            Period.Day => FormatDateTime(times, "%F"),
            _ => FormatDateTime(times, "%FT%H"),
        };

    public override string PeriodLabelOf(Period period, string key) =>
        period == Period.Week
            ? $"concat(substring(toString({key}), 1, 4), '-W', substring(toString({key}), 5, 2))"
            : key;

    public override string DatePartOf(Period period, SqlColumn times)
    {
        string format = period switch
        {
            Period.MonthOfYear => "%m",
            Period.DayOfWeek => "%u",
            _ => "%H",
        };
        return $"toInt32({FormatDateTime(times, format)})";
    }

    protected override string HoldsInstants(string column) => $"toTypeName({column}) LIKE '%DateTime%'";

    private string FormatDateTime(SqlColumn times, string format) => $"formatDateTime({times.Sql}, '{format}', {zone})";

    /// <summary>
    /// The ISO year and week as an integer, such as 202314. Early January may be in the previous year's last week, and
    /// late December in the next year's first.
    /// </summary>
    private string IsoWeekOf(SqlColumn times)
    {
        string digits = $"toInt32({FormatDateTime(times, "%Y%m%V")})";
        string monthAndWeek = _sql.Remainder(digits, "10000");
        string year = $"intDiv({digits}, 10000) - ({monthAndWeek} IN (152, 153)) + ({monthAndWeek} = 1201)";
        return $"({year}) * 100 + {_sql.Remainder(digits, "100")}";
    }
}
