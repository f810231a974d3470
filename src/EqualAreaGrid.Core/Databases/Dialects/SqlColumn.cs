using System.Text.RegularExpressions;

namespace EqualAreaGrid.Databases;

/// <summary>The classes of column type that the queries tell apart.</summary>
internal enum SqlKind
{
    /// <summary>There is no connection to ask, so the query must work with any plausible type.</summary>
    Unknown,

    Number,

    /// <summary>A 32-bit float.</summary>
    Single,

    Truth,

    Text,

    /// <summary>A date, or a timestamp without a time zone.</summary>
    Clock,

    /// <summary>A point in time: timestamptz, or ClickHouse's DateTime.</summary>
    Instant,

    Other,
}

/// <summary>A column of a database table.</summary>
/// <param name="Name">The column's name, unquoted.</param>
/// <param name="Value">The SQL that reads the column, usually its quoted name.</param>
/// <param name="Kind">The class of the column's type.</param>
internal sealed record SqlColumn(string Name, string Value, SqlKind Kind)
{
    /// <summary>The three engines' type names do not clash, so one list serves them all.</summary>
    private static readonly (string Pattern, SqlKind Kind)[] Types =
    [
        (@"real|float|float32", SqlKind.Single),
        (@"u?(tiny|small|big|huge)?int(eger)?\d*|double( precision)?|float64", SqlKind.Number),
        (@"(numeric|decimal\d*)(\(.*\))?", SqlKind.Number),
        (@"bool(ean)?", SqlKind.Truth),
        (@"text|varchar|character( varying)?|string", SqlKind.Text),
        (@"timestamp with time zone|datetime(64)?(\(.*\))?", SqlKind.Instant),
        (@"timestamp(_[mn]?s| without time zone)?|date(32)?", SqlKind.Clock),
    ];

    public bool HoldsNumbers => Kind is SqlKind.Number or SqlKind.Single or SqlKind.Truth;

    public bool HoldsTimes => Kind is SqlKind.Clock or SqlKind.Instant;

    public static SqlKind KindOf(string type)
    {
        foreach (var (pattern, kind) in Types)
        {
            string wrapped = $@"^(lowcardinality\()?(nullable\()?({pattern})\)*$";
            if (Regex.IsMatch(type.ToLowerInvariant(), wrapped))
            {
                return kind;
            }
        }

        return SqlKind.Other;
    }
}
