using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Databases;

/// <summary>
/// ClickHouse's time expressions. They use formatDateTime, the only function that takes every time type together with a
/// zone. Casts to DateTime would wrap round before 1970.
/// </summary>
internal sealed class ClickHouseTimeSql(DbDialect sql) : TimeSql
{
    /// <summary>Part of the server's message for a time that <see cref="FromMilliseconds"/> cannot convert.</summary>
    public const string RangeFailure = "Value passed to 'throwIf'";

    /// <summary>The times that <see cref="FromMilliseconds"/> can convert.</summary>
    public const string Range = "1970 to 2105";

    private static readonly long EndOfRange = ToUnixMilliseconds(new DateTime(2105, 12, 31).Ticks);

    public override bool HasWallClockType => false;

    public override bool ExceedsCalendar => false;

    public override string HoldsInstants(string column) => $"toTypeName({column}) LIKE '%DateTime%'";

    public override string HoldsDates(string column) => $"NOT {HoldsInstants(column)}";

    /// <summary>toFloat64 takes numbers and times alike.</summary>
    public override string AssertType(string column, bool holdsNumbers) =>
        $"throwIf(toTypeName({column}) {(holdsNumbers ? "LIKE" : "NOT LIKE")} '%Date%') = 0";

    /// <summary>Compares the seconds or the days since 1970, which is what an instant or a date converts to.</summary>
    public override string IsWithin(SqlTime time, long from, long before)
    {
        // In milliseconds. A time that is exactly at a bound may convert to a double just below it.
        const double Margin = 0.0005;
        double unit = time.Kind == SqlTypeKind.Instant ? 1000 : CalendarTime.MillisecondsPerDay;
        return $"{sql.AsDouble(time.Sql)} >= {Literal(from)} AND {sql.AsDouble(time.Sql)} < {Literal(before)}";

        string Literal(long ticks) => sql.DoubleLiteral((ToUnixMilliseconds(ticks) - Margin) / unit);
    }

    /// <summary>A wall-clock time becomes the instant that reads the same in UTC.</summary>
    public override SqlTime FromMilliseconds(string milliseconds, SqlTypeKind kind)
    {
        string zeroInRange = $"throwIf(NOT ({sql.IsBetween(milliseconds, 0, EndOfRange)}))";
        return new SqlTime($"toDateTime(toUInt32({milliseconds} / 1000 + {zeroInRange}))", kind);
    }

    /// <summary>Converts only dates. Old versions lack DateTime64, and have no dates that would need it.</summary>
    public override SqlTime? ToInstant(SqlTime time, string zone)
    {
        if (time.Kind != SqlTypeKind.Date)
        {
            return null;
        }

        string midnight = FormatDateTime(time, "%F 00:00:00", Utc);
        string instant = sql.If(
            ClickHouseDialect.IsRecent,
            $"toDateTime64({midnight}, 0, {sql.TextLiteral(zone)})",
            $"toDateTime({midnight}, {sql.TextLiteral(zone)})"
        );
        return new SqlTime(instant, SqlTypeKind.Instant);
    }

    public override string PeriodKeyOf(Period period, SqlTime time, string zone) =>
        period switch
        {
            Period.Year => FormatDateTime(time, "%Y", zone),
            Period.Month => FormatDateTime(time, "%Y-%m", zone),
            Period.Week => IsoWeekOf(time, zone),
            Period.Day => FormatDateTime(time, "%F", zone),
            _ => FormatDateTime(time, "%FT%H", zone),
        };

    public override string PeriodLabelOf(Period period, string key) =>
        period == Period.Week
            ? $"concat(substring(toString({key}), 1, 4), '-W', substring(toString({key}), 5, 2))"
            : key;

    public override string DatePartOf(Period period, SqlTime time, string zone)
    {
        string format = period switch
        {
            Period.MonthOfYear => "%m",
            Period.DayOfWeek => "%u",
            _ => "%H",
        };
        return $"toInt32({FormatDateTime(time, format, zone)})";
    }

    public override string LabelOf(SqlTime time)
    {
        if (time.Kind == SqlTypeKind.Date)
        {
            return FormatDateTime(time, "%F", Utc);
        }

        string fraction = $"extract({sql.AsText(time.Sql)}, '[.][0-9]*[1-9]')";
        return $"concat({FormatDateTime(time, "%FT%T", Utc)}, {fraction}, 'Z')";
    }

    /// <summary>
    /// The subquery reads no row. It makes the condition a constant, so that even an old server drops the unused
    /// branch. A new one first checks that branch's types, which the cast satisfies for any column.
    /// </summary>
    public override string LabelOfAnyType(string column, TableName table)
    {
        string isInstant = $"match(toTypeName(any({column})), '^((LowCardinality|Nullable).)*DateTime')";
        string instant = sql.If(ClickHouseDialect.IsRecent, $"toDateTime64({column}, 6)", $"toDateTime({column})");
        string ifInstant = LabelOf(new SqlTime(instant, SqlTypeKind.Instant));
        return sql.If($"(SELECT {isInstant} FROM {sql.Identifier(table)} WHERE 0)", ifInstant, sql.AsText(column));
    }

    protected override string SecondsOf(SqlTime time) =>
        time.Kind == SqlTypeKind.Date ? $"{sql.AsDouble(time.Sql)} * 86400" : sql.AsDouble(time.Sql);

    private string FormatDateTime(SqlTime time, string format, string zone) =>
        $"formatDateTime({time.Sql}, '{format}', {sql.TextLiteral(time.Kind == SqlTypeKind.WallClock ? Utc : zone)})";

    /// <summary>
    /// The ISO year and week as an integer, such as 202314. Early January may be in the previous year's last week, and
    /// late December in the next year's first.
    /// </summary>
    private string IsoWeekOf(SqlTime time, string zone)
    {
        string digits = $"toInt32({FormatDateTime(time, "%Y%m%V", zone)})";
        string monthAndWeek = sql.Remainder(digits, "10000");
        string year = $"intDiv({digits}, 10000) - ({monthAndWeek} IN (152, 153)) + ({monthAndWeek} = 1201)";
        return $"({year}) * 100 + {sql.Remainder(digits, "100")}";
    }
}
