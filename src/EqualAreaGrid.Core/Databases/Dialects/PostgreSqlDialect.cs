using System.Text.RegularExpressions;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Databases;

internal sealed class PostgreSqlDialect : StandardDialect
{
    public override string Engine => "PostgreSQL";

    public override TimeSql Times => new PostgreSqlTimeSql(this);

    /// <summary>Only a column's collation can ignore differences. That of the database never does.</summary>
    protected override string ExactCollation => "default";

    protected override string ExpandedRow => $"({RowAlias}).*";

    /// <summary>Unlike MATERIALIZED or an unquoted OFFSET 0, this fence still allows a parallel plan.</summary>
    protected override string OptimizationFence => "OFFSET '0'\n";

    /// <summary>
    /// A condition that a column has one of some types. The coalesce turns a domain into its base type. A subquery
    /// would test it only once, but then the workers would not aggregate.
    /// </summary>
    public static string HasType(string column, params string[] types) =>
        IsIn($"pg_typeof(coalesce({column}, NULL))", types.Select(type => $"CAST('{type}' AS regtype)"));

    /// <summary>Reports a domain as its base type.</summary>
    public override string ColumnsQuery(TableName table) =>
        $"""
            SELECT CAST(attname AS text), format_type(coalesce(nullif(typbasetype, 0), atttypid), NULL)
            FROM pg_attribute JOIN pg_type ON pg_type.oid = atttypid
            WHERE attrelid = CAST({TextLiteral(Identifier(table))} AS regclass) AND attnum > 0
            ORDER BY attnum
            """;

    /// <summary>A boolean has no cast to a double, but a quoted literal takes the type of any column.</summary>
    public override string ColumnAsDouble(SqlColumn column) =>
        column.Kind == SqlTypeKind.BooleanOrNumber
            ? $"CASE {column.Sql} WHEN '0' THEN 0 WHEN '1' THEN 1 ELSE {AsDouble(AsText(column.Sql))} END"
            : base.ColumnAsDouble(column);

    public override string HoldsDecimalsOfAnyScale(string column) => HasType(column, "numeric");

    public override string Quotient(string dividend, string divisor) => $"(({dividend}) / {divisor})";

    public override string CountAtMost(IEnumerable<double> ascending, string number) =>
        AsInt64($"width_bucket({number}, {ArrayLiteral(ascending.Select(Numbers.ToRoundTripString), "float8")})");

    /// <summary>Translates .NET's escapes: in PostgreSQL \b is a backspace, and a word boundary is \y.</summary>
    public override string Matches(string text, string pattern, bool isCaseSensitive)
    {
        string translated = Regex.Replace(pattern, @"\\.", escape => TranslateEscape(escape.Value));
        return $"({text} {(isCaseSensitive ? "~" : "~*")} {TextLiteral(translated)})";
    }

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
}
