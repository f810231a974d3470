using System.Text.RegularExpressions;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Databases;

/// <summary>The classes of column type that the queries tell apart.</summary>
internal enum SqlTypeKind
{
    /// <summary>There is no connection to ask, so the query must work with any plausible type.</summary>
    Unknown,

    Number,

    /// <summary>A 32-bit float.</summary>
    Single,

    Boolean,

    /// <summary>A column of unknown type that is compared with true or false.</summary>
    BooleanOrNumber,

    Text,

    Date,

    TimeOfDay,

    /// <summary>A timestamp without a time zone.</summary>
    WallClock,

    /// <summary>A point in time: timestamptz, or ClickHouse's DateTime.</summary>
    Instant,

    Other,
}

/// <summary>A column of a database table.</summary>
/// <param name="Name">The column's name, unquoted.</param>
/// <param name="Sql">The SQL that reads the column, usually its quoted name.</param>
/// <param name="Kind">The class of the column's type.</param>
internal sealed record SqlColumn(string Name, string Sql, SqlTypeKind Kind)
{
    /// <summary>The three engines' type names do not clash, so one list serves them all.</summary>
    private static readonly (string Pattern, SqlTypeKind Kind)[] TypePatterns =
    [
        (@"real|float|float32", SqlTypeKind.Single),
        (@"u?(tiny|small|big|huge)?int(eger)?\d*|double( precision)?|float64", SqlTypeKind.Number),
        (@"(numeric|decimal\d*)(\(.*\))?", SqlTypeKind.Number),
        (@"bool(ean)?", SqlTypeKind.Boolean),
        (@"text|varchar|character( varying)?|string|fixedstring\(\d+\)|interval", SqlTypeKind.Text),
        (@"timestamp with time zone|datetime(64)?(\(.*\))?", SqlTypeKind.Instant),
        (@"timestamp(_[mn]?s| without time zone)?", SqlTypeKind.WallClock),
        (@"date(32)?", SqlTypeKind.Date),
        (@"time(_ns| without time zone|64\(\d\))?", SqlTypeKind.TimeOfDay),
    ];

    public bool HoldsNumbers => Kind is SqlTypeKind.Number or SqlTypeKind.Single or SqlTypeKind.Boolean;

    public bool HoldsTimes => Kind is SqlTypeKind.Date or SqlTypeKind.WallClock or SqlTypeKind.Instant;

    public ColumnType Type =>
        Kind switch
        {
            SqlTypeKind.Number or SqlTypeKind.Single => ColumnType.Number,
            SqlTypeKind.Date => ColumnType.Date,
            SqlTypeKind.WallClock => ColumnType.WallClock,
            SqlTypeKind.Instant => ColumnType.Instant,
            _ => ColumnType.Unstated,
        };

    public static SqlTypeKind KindOf(string type)
    {
        foreach (var (pattern, kind) in TypePatterns)
        {
            string wrapped = $@"^(lowcardinality\()?(nullable\()?({pattern})\)*$";
            if (Regex.IsMatch(type.ToLowerInvariant(), wrapped))
            {
                return kind;
            }
        }

        return SqlTypeKind.Other;
    }

    public SqlTime AsTime() => new(Sql, Kind);
}
