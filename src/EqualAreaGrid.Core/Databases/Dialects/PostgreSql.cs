using System.Text.RegularExpressions;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Databases;

internal sealed class PostgreSql : StandardSql
{
    public override string Engine => "PostgreSQL";

    protected override string ColumnsOfRow => $"({Row}).*";

    /// <summary>Unlike MATERIALIZED or an unquoted OFFSET 0, this fence still allows a parallel plan.</summary>
    protected override string Fence => "OFFSET '0'\n";

    /// <summary>Reports a domain as its base type.</summary>
    public override string ColumnsOf(TableName table) =>
        $"""
            SELECT CAST(attname AS text), format_type(coalesce(nullif(typbasetype, 0), atttypid), NULL)
            FROM pg_attribute JOIN pg_type ON pg_type.oid = atttypid
            WHERE attrelid = CAST({Text(Name(table))} AS regclass) AND attnum > 0
            ORDER BY attnum
            """;

    public override string Quotient(string dividend, string divisor) => $"(({dividend}) / {divisor})";

    public override string CountAtMost(IEnumerable<double> rising, string number) =>
        AsWhole($"width_bucket({number}, {ArrayOf(rising.Select(Numbers.ToRoundTripString), "float8")})");

    /// <summary>Translates .NET's escapes: in PostgreSQL \b is a backspace, and a word boundary is \y.</summary>
    public override string Matches(string text, string pattern, bool isCaseSensitive)
    {
        string own = Regex.Replace(pattern, @"\\.", escape => OwnEscape(escape.Value));
        return $"({text} {(isCaseSensitive ? "~" : "~*")} {Text(own)})";
    }

    public override TimeSql TimesIn(string zone) => new Times(this, Text(zone));

    /// <summary>Uses E'…' for text with a backslash, so that standard_conforming_strings has no effect.</summary>
    protected override string QuotedText(string text)
    {
        string quoted = base.QuotedText(text);
        return text.Contains('\\') ? "E" + quoted.Replace(@"\", @"\\") : quoted;
    }

    protected override string ArrayText(string items) => $"{{{items}}}";

    private static string OwnEscape(string escape) =>
        escape switch
        {
            @"\b" => @"\y",
            @"\B" => @"\Y",
            @"\z" => @"\Z",
            _ => escape,
        };

    private sealed class Times(Sql sql, string zone) : StandardTimes(sql)
    {
        public override string LabelOf(Period period, string key)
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

        protected override string InZone(string instant) => $"timezone({zone}, {instant})";
    }
}
