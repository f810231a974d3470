using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Databases;

/// <summary>A row's time as the table stores it, before any zone is applied.</summary>
internal abstract class StoredTime
{
    /// <summary>Date, WallClock or Instant.</summary>
    public abstract SqlTypeKind Kind { get; }

    /// <summary>The time in a type of the engine's own; null if it has to be worked out.</summary>
    public virtual SqlTime? Typed => null;

    public abstract string IsMissing { get; }

    /// <summary>The whole milliseconds since 1970. It may fail the query for a time outside the calendar.</summary>
    public abstract string Milliseconds { get; }

    /// <inheritdoc cref="TimeSql.IsWithin"/>
    public abstract string IsWithin(long from, long before);
}

/// <summary>A column of dates or timestamps.</summary>
internal sealed class TypedTime(TimeSql timeSql, SqlTime time) : StoredTime
{
    public override SqlTypeKind Kind => time.Kind;

    public override SqlTime Typed => time;

    public override string IsMissing => $"({time.Sql} IS NULL)";

    public override string Milliseconds => timeSql.MillisecondsOf(time);

    public override string IsWithin(long from, long before) => timeSql.IsWithin(time, from, before);
}

/// <summary>A column of numbers that count from an epoch.</summary>
internal sealed class CountedTime(DbDialect sql, string count, TimeEpoch epoch) : StoredTime
{
    private const double TicksPerMicrosecond = 10;

    public override SqlTypeKind Kind => epoch.IsInUtc ? SqlTypeKind.Instant : SqlTypeKind.WallClock;

    public override string IsMissing =>
        epoch.MinCount > 0 ? DbDialect.Or(sql.IsMissingNumber(count), $"{count} = 0") : sql.IsMissingNumber(count);

    /// <summary>Rounds as <see cref="TimeEpoch.TimeOf"/> does.</summary>
    public override string Milliseconds
    {
        get
        {
            string sinceOrigin =
                epoch.TicksPerUnit > TimeSpan.TicksPerSecond
                    ? RoundTo(TimeSpan.TicksPerMillisecond)
                    : $"floor({RoundTo(TicksPerMicrosecond)} / 1000)";
            return $"({sinceOrigin} + {DbDialect.IntegerLiteral(TimeSql.ToUnixMilliseconds(epoch.OriginTicks))})";

            string RoundTo(double step) =>
                $"floor({count} * {sql.DoubleLiteral(epoch.TicksPerUnit)} / {sql.DoubleLiteral(step)}"
                + $" + {sql.DoubleLiteral(0.5)})";
        }
    }

    /// <summary>Converts the constants and not the rows, so that this is as fast as any test of a number.</summary>
    public override string IsWithin(long from, long before)
    {
        return $"{count} >= {Literal(from)} AND {count} < {Literal(before)}";

        string Literal(long ticks) => sql.DoubleLiteral(FirstCountFrom(ticks));
    }

    /// <summary>Finds by bisection the least count that a file would read as this time or a later one.</summary>
    private double FirstCountFrom(long ticks)
    {
        double earlier = CountOf(-TimeSpan.TicksPerDay);
        double later = CountOf(TimeSql.EndOfCalendar + TimeSpan.TicksPerDay);
        double midCalendar = CountOf(TimeSql.EndOfCalendar / 2);
        while ((earlier + later) / 2 is var middle && middle > earlier && middle < later)
        {
            var time = epoch.TimeOf(middle);
            bool isLater = time.Error == ParseError.None ? time.Ticks >= ticks : middle > midCalendar;
            (earlier, later) = isLater ? (earlier, middle) : (middle, later);
        }

        return later;
    }

    private double CountOf(long ticks) => (ticks - epoch.OriginTicks) / epoch.TicksPerUnit;
}

/// <summary>A column of dates, with the times of day in the next.</summary>
/// <param name="sql">The dialect.</param>
/// <param name="date">The date, which may be stored as its midnight.</param>
/// <param name="timeOfDay">The milliseconds since midnight; a missing number if there is no such time.</param>
/// <param name="lacksTimeOfDay">A condition that the time of day is missing, rather than malformed.</param>
internal sealed class DateAndTime(DbDialect sql, StoredTime date, string timeOfDay, string lacksTimeOfDay) : StoredTime
{
    public override SqlTypeKind Kind => SqlTypeKind.WallClock;

    public override string IsMissing => DbDialect.Or(date.IsMissing, lacksTimeOfDay);

    public override string Milliseconds
    {
        get
        {
            string sum = $"{date.Milliseconds} + {timeOfDay}";
            string ifValid = date.Kind == SqlTypeKind.Date ? sum : sql.If(IsMidnight, sum, sql.MissingNumber);
            return sql.If(date.IsWithin(0, TimeSql.EndOfCalendar), ifValid, sql.MissingNumber);
        }
    }

    private string IsMidnight
    {
        get
        {
            string days = $"{date.Milliseconds} / {DbDialect.IntegerLiteral(CalendarTime.MillisecondsPerDay)}";
            return $"floor({days}) = {days}";
        }
    }

    public override string IsWithin(long from, long before) =>
        sql.IsBetween(Milliseconds, TimeSql.ToUnixMilliseconds(from), TimeSql.ToUnixMilliseconds(before) - 1);
}
