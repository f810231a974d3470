using System.Data;
using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Sources;

/// <summary>What the fields of an ADO.NET record hold, where their .NET values alone do not show it.</summary>
internal static class DataRecordFields
{
    private const string Infinity = "infinity";
    private const string MinusInfinity = "-infinity";

    /// <summary>The type that the driver states for a column.</summary>
    public static ColumnType TypeOf(IDataRecord record, int column)
    {
        var type = record.GetFieldType(column);
        if (type == typeof(DateTime))
        {
            return record.GetDataTypeName(column).ToUpperInvariant() switch
            {
                "DATE" or "DATE32" => ColumnType.Date,
                "TIMESTAMPTZ" or "TIMESTAMP WITH TIME ZONE" => ColumnType.Instant,
                _ => ColumnType.WallClock,
            };
        }

#if NET
        if (type == typeof(DateOnly))
        {
            return ColumnType.Date;
        }
#endif

        bool isNumber =
            type is { IsEnum: false } && Type.GetTypeCode(type) is >= TypeCode.SByte and <= TypeCode.Decimal;
        return isNumber ? ColumnType.Number : ColumnType.Unstated;
    }

    /// <summary>A field of a record whose columns' types are not at hand; null for no value.</summary>
    public static object? ValueOf(IDataRecord record, int column) =>
        record.GetValue(column) switch
        {
            DateTime time when TypeOf(record, column) == ColumnType.Instant => AsInstant(time),
            DBNull => null,
            var value => value,
        };

    /// <summary>
    /// A field of dates or timestamps. An infinite one becomes the text that a CSV file has for it, which is no time.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public static object TimeOf(IDataRecord record, int column, ColumnType type)
    {
        object value;
        try
        {
            value = record.GetValue(column);
        }
        catch (InvalidOperationException) when (FindDuckDbInfinity(record, column) is { } infinity)
        {
            return infinity;
        }

        if (IsAtEndOfCalendar(value) && FindNpgsqlInfinity(record, column, type) is { } replaced)
        {
            return replaced;
        }

        return type == ColumnType.Instant && value is DateTime time ? AsInstant(time) : value;
    }

    /// <summary>DuckDB.NET gives an instant in UTC, and does not mark it so.</summary>
    private static DateTime AsInstant(DateTime time) =>
        time.Kind == DateTimeKind.Unspecified ? DateTime.SpecifyKind(time, DateTimeKind.Utc) : time;

    private static bool IsAtEndOfCalendar(object value) =>
        value switch
        {
            DateTime time => time == DateTime.MinValue || time == DateTime.MaxValue,
#if NET
            DateOnly date => date == DateOnly.MinValue || date == DateOnly.MaxValue,
#endif
            _ => false,
        };

    /// <summary>
    /// Npgsql gives the first or last time of the calendar in its place. Only the stored integer tells.
    /// </summary>
    private static string? FindNpgsqlInfinity(IDataRecord record, int column, ColumnType type)
    {
        if (record.GetType().Namespace != "Npgsql")
        {
            return null;
        }

        return (type == ColumnType.Date ? record.GetInt32(column) : record.GetInt64(column)) switch
        {
            int.MaxValue or long.MaxValue => Infinity,
            int.MinValue or long.MinValue => MinusInfinity,
            _ => null,
        };
    }

    /// <summary>DuckDB.NET gives it only in a type of its own.</summary>
    private static string? FindDuckDbInfinity(IDataRecord record, int column)
    {
        object? own = (record as System.Data.Common.DbDataReader)?.GetProviderSpecificValue(column);
        if (Has("IsPositiveInfinity"))
        {
            return Infinity;
        }

        return Has("IsNegativeInfinity") ? MinusInfinity : null;

        bool Has(string property) => own?.GetType().GetProperty(property)?.GetValue(own) is true;
    }
}
