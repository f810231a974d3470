using EqualAreaGrid.Binning;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Databases;

/// <summary>
/// Follows what was decided about a <see cref="TimeColumn"/>: finds how the table stores its times, or refuses it.
/// </summary>
internal static class StoredTimeFinder
{
    /// <summary>The usual forms of a time of day, such as 15:30, 15:30:00.5 and 3:30 PM.</summary>
    private const string TimeOfDayPattern =
        @"^(([01]?\d|2[0-3]):[0-5]\d(:([0-5]\d|60)([.,]\d+)?)?( ?[ap]m)?|24:00(:00)?)$";

    /// <summary>Returns null if only the query can tell, since the column's type is not known.</summary>
    public static StoredTime? Find(FieldSql fields, TimeColumn times)
    {
        RequireSupported(fields.Table, times);
        var stored = FindInOwnColumn(fields, times);
        if (stored is null || times.TimeOfDay is not { Index: var index })
        {
            return stored;
        }

        var column = fields.Table.Columns[index];
        string timeOfDay =
            column.Kind == SqlTypeKind.TimeOfDay
                ? fields.Sql.Times.MillisecondsOf(column.AsTime())
                : WholeDaysOfText(fields, times, index);
        return new DateAndTime(fields.Sql, stored, timeOfDay, fields.IsMissing(index));
    }

    private static void RequireSupported(SqlTable table, TimeColumn times)
    {
        if (times.TimeParser.Pattern is not null)
        {
            throw new GridException(
                ErrorId.UnsupportedInDatabase,
                $"In a database, -TimeFormat cannot be a .NET format.",
                $"{Text.Quoted(times.Name)} must hold dates, timestamps or counts from an epoch. {SqlTable.ViewAdvice}"
            );
        }

        if (times.Zones is { Index: var zones })
        {
            string zoneColumn = Text.Quoted(table.Columns[zones].Name);
            throw table.WrongTypeError(times.Index, $"instants, since the zones of {zoneColumn} cannot be applied");
        }
    }

    private static StoredTime? FindInOwnColumn(FieldSql fields, TimeColumn times)
    {
        var table = fields.Table;
        var column = table.Columns[times.Index];
        var epoch = times.TimeParser.Epoch;
        if (column.HoldsTimes)
        {
            return new TypedTime(fields.Sql.Times, column.AsTime());
        }

        if (column.Kind == SqlTypeKind.Unknown)
        {
            return epoch is null ? null : CountedFrom(epoch);
        }

        if (!column.HoldsNumbers)
        {
            throw table.WrongTypeError(times.Index, "dates, timestamps or counts from an epoch");
        }

        // Any epoch does for a column that has no numbers.
        epoch ??= table.IsKnownToBeBlank(times.Index) ? TimeEpoch.UnixSeconds : null;
        return CountedFrom(epoch ?? throw UnknownEpochError(table, times));

        CountedTime CountedFrom(TimeEpoch start) => new(fields.Sql, fields.NumberOf(times), start);
    }

    /// <summary>
    /// SQL only checks a time of day that is text, and counts 24:00 as the next day. That does where no hour is needed.
    /// </summary>
    private static string WholeDaysOfText(FieldSql fields, TimeColumn times, int index)
    {
        var parser = times.TimeParser;
        if (
            parser.IsForComparison
            || parser.RequiredPrecision == TimePrecision.Hour
            || TimeColumnSql.MovesClocks(parser)
        )
        {
            throw fields.Table.WrongTypeError(times.Index, "the time of day as well as the date");
        }

        var sql = fields.Sql;
        string text = fields.TextOf(index);
        string isNextDay = DbDialect.IsIn(text, [sql.TextLiteral("24:00"), sql.TextLiteral("24:00:00")]);
        string milliseconds = sql.If(isNextDay, DbDialect.IntegerLiteral(CalendarTime.MillisecondsPerDay), "0");
        string isTime = sql.Matches(text, TimeOfDayPattern, isCaseSensitive: false);
        return sql.If(DbDialect.And(isTime, $"NOT {fields.IsBlank(text)}"), milliseconds, sql.MissingNumber);
    }

    private static GridException UnknownEpochError(SqlTable table, TimeColumn times) =>
        new(
            ErrorId.UnsupportedInDatabase,
            $"{table.Name}: the first rows do not show what the numbers of {Text.Quoted(times.Name)} count.",
            "Say it with -TimeFormat, such as Excel or UnixSeconds. For 20230404, make a view that casts it to a date."
        );
}
