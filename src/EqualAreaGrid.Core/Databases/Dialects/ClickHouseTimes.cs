namespace EqualAreaGrid.Databases;

/// <summary>
/// ClickHouse's time expressions. They use formatDateTime, the only function that takes every time type together with a
/// zone. Casts to DateTime would wrap round before 1970.
/// </summary>
/// <param name="sql">The dialect.</param>
/// <param name="zone">The zone's name, as a quoted SQL literal.</param>
internal sealed class ClickHouseTimes(Sql sql, string zone) : TimeSql(sql)
{
    private static readonly DateTime UnixEpoch = new(1970, 1, 1);

    private readonly Sql _sql = sql;

    public override string ClockOf(SqlColumn times) => Formatted(times, "%F %T");

    /// <summary>Compares Unix seconds, which is what an instant converts to.</summary>
    public override string CompareInstants(string column, string how, DateTime instant) =>
        $"toFloat64({column}) {how} {_sql.Real((instant - UnixEpoch).TotalSeconds)}";

    /// <summary>Compares days since 1970, since dates are ClickHouse's only times without a zone.</summary>
    public override string CompareClocks(string column, string how, DateTime clock) =>
        $"toFloat64({column}) {how} {_sql.Real((clock - UnixEpoch).TotalDays)}";

    public override string FromUnixSeconds(string seconds) =>
        $"if({seconds} BETWEEN 0 AND {uint.MaxValue}, toDateTime(toUInt32({seconds})), NULL)";

    public override string KeyOf(Period period, SqlColumn times) =>
        period switch
        {
            Period.Year => Formatted(times, "%Y"),
            Period.Month => Formatted(times, "%Y-%m"),
            Period.Week => WeekOf(times),
            Period.Day => Formatted(times, "%F"),
            _ => Formatted(times, "%FT%H"),
        };

    public override string LabelOf(Period period, string key) =>
        period == Period.Week
            ? $"concat(substring(toString({key}), 1, 4), '-W', substring(toString({key}), 5, 2))"
            : key;

    public override string NumberOf(Period period, SqlColumn times)
    {
        string format = period switch
        {
            Period.MonthOfYear => "%m",
            Period.DayOfWeek => "%u",
            _ => "%H",
        };
        return $"toInt32({Formatted(times, format)})";
    }

    protected override string HoldsInstants(string column) => $"toTypeName({column}) LIKE '%DateTime%'";

    private string Formatted(SqlColumn times, string format) => $"formatDateTime({times.Value}, '{format}', {zone})";

    /// <summary>
    /// The ISO year and week as an integer, such as 202314. Early January may be in the previous year's last week, and
    /// late December in the next year's first.
    /// </summary>
    private string WeekOf(SqlColumn times)
    {
        string digits = $"toInt32({Formatted(times, "%Y%m%V")})";
        string monthAndWeek = _sql.Remainder(digits, "10000");
        string year = $"intDiv({digits}, 10000) - ({monthAndWeek} IN (152, 153)) + ({monthAndWeek} = 1201)";
        return $"({year}) * 100 + {_sql.Remainder(digits, "100")}";
    }
}
