using System.Text.RegularExpressions;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Databases;

internal sealed class PostgreSqlDialect : StandardDialect
{
    public override string Engine => "PostgreSQL";

    protected override string ExpandedRow => $"({RowAlias}).*";

    /// <summary>Unlike MATERIALIZED or an unquoted OFFSET 0, this fence still allows a parallel plan.</summary>
    protected override string OptimizationFence => "OFFSET '0'\n";

    /// <summary>Reports a domain as its base type.</summary>
    public override string ColumnsQuery(TableName table) =>
        $"""
            SELECT CAST(attname AS text), format_type(coalesce(nullif(typbasetype, 0), atttypid), NULL)
            FROM pg_attribute JOIN pg_type ON pg_type.oid = atttypid
            WHERE attrelid = CAST({TextLiteral(Identifier(table))} AS regclass) AND attnum > 0
            ORDER BY attnum
            """;

    public override string Quotient(string dividend, string divisor) => $"(({dividend}) / {divisor})";

    public override string CountAtMost(IEnumerable<double> ascending, string number) =>
        AsInt64($"width_bucket({number}, {ArrayLiteral(ascending.Select(Numbers.ToRoundTripString), "float8")})");

    /// <summary>Translates .NET's escapes: in PostgreSQL \b is a backspace, and a word boundary is \y.</summary>
    public override string Matches(string text, string pattern, bool isCaseSensitive)
    {
        string translated = Regex.Replace(pattern, @"\\.", escape => TranslateEscape(escape.Value));
        return $"({text} {(isCaseSensitive ? "~" : "~*")} {TextLiteral(translated)})";
    }

    public override TimeSql CreateTimeSql(string zone) => new PostgreSqlTimeSql(this, TextLiteral(zone));

    /// <summary>Uses E'…' for text with a backslash, so that standard_conforming_strings has no effect.</summary>
    protected override string QuoteText(string text)
    {
        string quoted = base.QuoteText(text);
        return text.Contains('\\') ? "E" + quoted.Replace(@"\", @"\\") : quoted;
    }

    protected override string FormatArray(string items) => $"{{{items}}}";

    private static string TranslateEscape(string escape) =>
        escape switch
        {
            @"\b" => @"\y",
            @"\B" => @"\Y",
            @"\z" => @"\Z",
            _ => escape,
        };

    private sealed class PostgreSqlTimeSql(DbDialect sql, string zone) : StandardTimeSql(sql)
    {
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

        protected override string HoldsInstants(string column) =>
            $"pg_typeof({column}) = CAST('timestamptz' AS regtype)";

        protected override string ToWallClock(string instant) => $"timezone({zone}, {instant})";
    }
}
