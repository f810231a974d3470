using System.Text.RegularExpressions;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Databases;

internal sealed class PostgreSql : StandardSql
{
    public override string Engine => "PostgreSQL";

    protected override string ColumnsOfRow => $"({Row}).*";

    /// <summary>Unlike MATERIALIZED, or a 0 without quotes, this still lets the work run in parallel.</summary>
    protected override string Fence => "OFFSET '0'\n";

    /// <summary>A domain counts as the type that it is made of.</summary>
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

    /// <summary>Here \b is a backspace, and a word's boundary is \y.</summary>
    public override string Matches(string text, string pattern, bool isCaseSensitive)
    {
        string own = Regex.Replace(pattern, @"\\.", escape => OwnEscape(escape.Value));
        return $"({text} {(isCaseSensitive ? "~" : "~*")} {Text(own)})";
    }

    public override TimeSql TimesIn(string zone) => new Times(this, Text(zone));

    /// <summary>In E'…' a backslash means the same whatever standard_conforming_strings says.</summary>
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
