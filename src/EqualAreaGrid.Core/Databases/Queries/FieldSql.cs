using EqualAreaGrid.Binning;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Databases;

/// <summary>Reads a table's columns in SQL as the module reads a file's: as numbers, labels or times.</summary>
internal sealed class FieldSql(DbDialect sql, SqlTable table, BinningPlan plan)
{
    public DbDialect Sql => sql;

    public SqlTable Table => table;

    public TimeSql Times => field ??= sql.CreateTimeSql(IanaNameOf(plan.TimeZone));

    /// <summary>The wall-clock time in the plan's zone that stands for an instant in a comparison.</summary>
    public DateTime ToWallClock(DateTime instant) =>
        new(
            Math.Clamp(plan.TimeZone?.ToComparableWallClock(instant.Ticks) ?? instant.Ticks, 0, DateTime.MaxValue.Ticks)
        );

    /// <summary>A column as a double, scaled to the module's unit. The value may be missing or infinite.</summary>
    public string NumberOf(NumberColumn number, bool isBoolean = false)
    {
        var column = table.Columns[number.Index];
        if (column.Kind == SqlTypeKind.Unknown && isBoolean)
        {
            column = column with { Kind = SqlTypeKind.Boolean };
        }

        if (!column.HoldsNumbers && column.Kind != SqlTypeKind.Unknown)
        {
            throw table.WrongTypeError(number.Index, "numbers");
        }

        string value = sql.ColumnAsDouble(column);
        string read = column.Kind == SqlTypeKind.Single && number.Parser.IsAngle ? RoundFloatAngle(value) : value;
        string scaled = number.Parser.Scale == 1 ? read : $"{read} * {sql.DoubleLiteral(number.Parser.Scale)}";
        return plan.MissingValues is { Numbers.Count: > 0 }
            ? sql.If(IsCustomMissing(column), sql.MissingNumber, scaled)
            : scaled;
    }

    /// <summary>A literal to compare a column with, rounded so that a 32-bit 4.1 is not less than 4.1.</summary>
    public string ConstantFor(NumberColumn number, double value) =>
        number.Parser.IsAngle ? sql.DoubleLiteral(value) : ConstantFor(table.Columns[number.Index], value);

    /// <summary>A column as trimmed text. NULL becomes the empty string.</summary>
    public string TextOf(int column) => sql.Trim($"coalesce({sql.AsText(table.Columns[column].Sql)}, '')");

    /// <summary>A condition that a field is NULL, NaN, or any standard or -MissingValue spelling of missing.</summary>
    public string IsMissing(int index)
    {
        var column = table.Columns[index];
        if (column.HoldsNumbers)
        {
            return DbDialect.Or(sql.IsMissingNumber(sql.ColumnAsDouble(column)), IsCustomMissing(column));
        }

        return column.HoldsTimes ? $"({column.Sql} IS NULL)" : IsMissingText(TextOf(index), NumberParser.MissingWords);
    }

    /// <summary>A condition that trimmed text is empty, or is one of the -MissingValue spellings.</summary>
    public string IsBlank(string text) => IsMissingText(text, []);

    /// <summary>A column as dates or timestamps. A column of Unix times is converted to instants.</summary>
    public SqlColumn TimesOf(TimeColumn times, bool needsTimeOfDay)
    {
        var column = table.Columns[times.Index];
        if (
            times.Zones is not null
            || (
                times.TimeParser.StatedZone is not null
                && column.Kind == SqlTypeKind.WallClock
                && plan.TimeZone is not null
            )
        )
        {
            throw table.WrongTypeError(times.Index, "its time zone too");
        }

        if (needsTimeOfDay && times.TimeOfDay is not null)
        {
            throw table.WrongTypeError(times.Index, "the time of day as well as the date");
        }

        if (column.HoldsTimes || column.Kind == SqlTypeKind.Unknown)
        {
            return column;
        }

        if (
            !column.HoldsNumbers
            || times.TimeParser.Epoch is not { } epoch
            || epoch.OriginTicks != TimeEpoch.UnixSeconds.OriginTicks
        )
        {
            throw table.WrongTypeError(times.Index, "dates, timestamps or Unix times");
        }

        string seconds = $"{NumberOf(times)} / {sql.DoubleLiteral(TimeSpan.TicksPerSecond / epoch.TicksPerUnit)}";
        return new SqlColumn(column.Name, Times.FromUnixSeconds(seconds), SqlTypeKind.Instant);
    }

    /// <summary>Refuses a short name such as CET, which PostgreSQL takes for a fixed offset all year.</summary>
    private static string IanaNameOf(CachedTimeZone? zone)
    {
        string name = zone?.IanaName ?? TimeSql.Utc;
        if (name is TimeSql.Utc or "Etc/UTC")
        {
            return TimeSql.Utc;
        }

        return name.Contains('/')
            ? name
            : throw new GridException(
                ErrorId.UnsupportedInDatabase,
                $"A database needs a time zone by a name such as Europe/Berlin, and not as {Text.Quoted(name)}."
            );
    }

    private string ConstantFor(SqlColumn column, double value)
    {
        bool isPrintedFloat = column.Kind == SqlTypeKind.Single && PrintedFloat.ToDouble((float)value) == value;
        return sql.DoubleLiteral(isPrintedFloat ? (float)value : value);
    }

    private string IsCustomMissing(SqlColumn column) =>
        DbDialect.IsIn(
            sql.ColumnAsDouble(column),
            plan.MissingValues?.Numbers.Select(number => ConstantFor(column, number)) ?? []
        );

    private string IsMissingText(string text, IEnumerable<string> standardWords)
    {
        IEnumerable<string> words =
        [
            "",
            .. standardWords,
            .. plan.MissingValues?.Words ?? [],
            .. plan.MissingValues?.Numbers.Select(Numbers.ToRoundTripString) ?? [],
        ];
        return DbDialect.IsIn(sql.Lower(text), words.Select(word => sql.TextLiteral(word.ToLowerInvariant())));
    }

    /// <summary>
    /// Rounds a 32-bit angle to four decimals if that gives the same float. A stored 42.3 is 42.2999992, which is on
    /// the wrong side of an edge at 42.3. Four decimals are the most that a float keeps for every angle.
    /// </summary>
    private string RoundFloatAngle(string angle)
    {
        string rounded = $"floor({angle} * 10000 + {sql.DoubleLiteral(0.5)}) / 10000";
        return sql.If($"{sql.AsSingle(rounded)} = {angle}", rounded, angle);
    }
}
