namespace EqualAreaGrid.Databases;

internal sealed class PostgreSqlTimeSql(DbDialect sql) : StandardTimeSql(sql)
{
    private readonly DbDialect _sql = sql;

    public override string HoldsInstants(string column) => PostgreSqlDialect.HasType(column, "timestamptz");

    public override string HoldsDates(string column) => PostgreSqlDialect.HasType(column, "date");

    public override string PeriodLabelOf(Period period, string key)
    {
        string format = period switch
        {
            Period.Year => "YYYY",
            Period.Month => "YYYY-MM",
            Period.Week => "IYYY-\"W\"IW",
            Period.Day => "YYYY-MM-DD",
            _ => "YYYY-MM-DD\"T\"HH24",
        };
        return $"to_char({key}, '{format}')";
    }

    /// <summary>Every branch must suit every type, so an instant is cast from its text.</summary>
    public override string LabelOfAnyType(string column, TableName table)
    {
        string ifInstant = LabelOf(new SqlTime(AsInstant(FormatIso(column)), SqlTypeKind.Instant));
        string ifTime = _sql.If(HoldsInstants(column), ifInstant, FormatIso(column));
        return _sql.If(
            PostgreSqlDialect.HasType(column, "date", "timestamp", "timestamptz"),
            ifTime,
            _sql.AsText(column)
        );
    }

    /// <summary>Unlike a cast to text, JSON does not follow DateStyle.</summary>
    protected override string FormatIso(string time) => $"(to_json({time}) #>> '{{}}')";
}
