namespace EqualAreaGrid.Databases;

/// <summary>DuckDB's time expressions. It works out typeof once, when it plans the query.</summary>
internal sealed class DuckDbTimeSql(DbDialect sql) : StandardTimeSql(sql)
{
    private readonly DbDialect _sql = sql;

    public override string HoldsInstants(string column) => $"typeof({column}) = 'TIMESTAMP WITH TIME ZONE'";

    public override string HoldsDates(string column) => $"typeof({column}) = 'DATE'";

    public override string PeriodLabelOf(Period period, string key)
    {
        string format = period switch
        {
            Period.Year => "%Y",
            Period.Month => "%Y-%m",
            Period.Week => "%G-W%V",
            Period.Day => "%Y-%m-%d",
            _ => "%Y-%m-%dT%H",
        };
        return $"strftime({key}, '{format}')";
    }

    public override string LabelOfAnyType(string column, TableName table)
    {
        string ifInstant = LabelOf(new SqlTime(AsInstant(column), SqlTypeKind.Instant));
        string otherwise = _sql.If($"typeof({column}) LIKE 'TIMESTAMP%'", FormatIso(column), _sql.AsText(column));
        return _sql.AsText(_sql.If(HoldsInstants(column), ifInstant, otherwise));
    }

    /// <summary>UTC needs no slow look-up in a calendar.</summary>
    protected override string ToWallClock(string instant, string zone) =>
        zone == Utc ? $"make_timestamp(epoch_us({instant}))" : base.ToWallClock(instant, zone);

    protected override string FormatIso(string time) => $"replace({_sql.AsText(time)}, ' ', 'T')";
}
