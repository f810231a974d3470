namespace EqualAreaGrid.Databases;

internal sealed class DuckDbDialect : StandardDialect
{
    public override string Engine => "DuckDB";

    protected override string ExpandedRow => $"{RowAlias}.*";

    /// <summary>Without an exponent a literal is a DECIMAL, which is not always cast to the nearest double.</summary>
    public override string DoubleLiteral(double number)
    {
        string text = base.DoubleLiteral(number);
        return text.Contains('E') ? text : text + "e0";
    }

    public override string ColumnsQuery(TableName table) => $"DESCRIBE SELECT * FROM {Identifier(table)}";

    public override string Quotient(string dividend, string divisor) => $"(({dividend}) // {divisor})";

    /// <summary>Trims only text that may need it, since trim is slow for any character but the space.</summary>
    public override string Trim(string text) =>
        If($"ascii({text}) > 32 AND ascii(({text})[-1]) > 32", text, base.Trim(text));

    public override string Matches(string text, string pattern, bool isCaseSensitive) =>
        $"regexp_matches({text}, {TextLiteral(pattern)}, '{(isCaseSensitive ? "s" : "si")}')";

    public override TimeSql CreateTimeSql(string zone) =>
        new DuckDbTimeSql(this, zone == TimeSql.Utc ? null : TextLiteral(zone));

    protected override string FormatArray(string items) => $"[{items}]";

    /// <param name="sql">The dialect.</param>
    /// <param name="zone">The zone's quoted name; null for UTC, which needs no slow calendar lookup.</param>
    private sealed class DuckDbTimeSql(DbDialect sql, string? zone) : StandardTimeSql(sql)
    {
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

        protected override string HoldsInstants(string column) => $"typeof({column}) = 'TIMESTAMP WITH TIME ZONE'";

        protected override string ToWallClock(string instant) =>
            zone is null ? $"make_timestamp(epoch_us({instant}))" : $"timezone({zone}, {instant})";
    }
}
