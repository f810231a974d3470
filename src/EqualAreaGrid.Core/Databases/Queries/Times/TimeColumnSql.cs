using EqualAreaGrid.Binning;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Databases;

/// <summary>
/// A <see cref="TimeColumn"/> in SQL. It applies the zones as <see cref="TimeParser"/> does: times are compared as
/// instants of whole milliseconds, and periods are those of the wall clock in the zone of -TimeZone.
/// </summary>
internal sealed class TimeColumnSql
{
    private readonly DbDialect _sql;
    private readonly TimeSql _timeSql;
    private readonly SqlTable _table;
    private readonly TimeColumn _times;
    private readonly TimeParser _parser;

    /// <summary>Null if the query itself must tell dates, wall-clock times and instants apart.</summary>
    private readonly StoredTime? _stored;

    /// <summary>A condition that -MissingValue names a row's date or timestamp; null if it names none.</summary>
    private readonly string? _isMarkedMissing;

    public TimeColumnSql(FieldSql fields, TimeColumn times)
    {
        _sql = fields.Sql;
        _timeSql = fields.Sql.Times;
        _table = fields.Table;
        _times = times;
        _parser = times.TimeParser;
        _stored = StoredTimeFinder.Find(fields, times);
        _isMarkedMissing = _stored is CountedTime ? null : fields.IsCustomMissingTime(times.Index);
    }

    /// <summary>A condition that a row has no time, rather than one that cannot be used.</summary>
    public string IsMissing => DbDialect.Or(Present(ByKind(time => time.IsMissing), _isMarkedMissing));

    /// <summary>A condition that a row has a time that can be compared.</summary>
    public string IsComparable => IsWithin(0, TimeSql.EndOfCalendar);

    private SqlColumn Column => _table.Columns[_times.Index];

    /// <summary>Whether the zone that the table states may put a wall-clock time in another period.</summary>
    public static bool MovesClocks(TimeParser parser) =>
        parser.StatedZone is { } stated && (stated.FixedOffset != TimeSpan.Zero || parser.Zone is not null);

    /// <param name="comparison">The operator.</param>
    /// <param name="constant">An instant, as <see cref="TimeParser"/> gives it.</param>
    public string Compare(ComparisonOperator comparison, double constant)
    {
        long start = TimeParser.ToDateTime(constant).Ticks;
        long end = start + TimeSpan.TicksPerMillisecond;
        return comparison switch
        {
            ComparisonOperator.Equal => IsWithin(start, end),
            ComparisonOperator.NotEqual => DbDialect.Or(IsWithin(0, start), IsWithin(end, TimeSql.EndOfCalendar)),
            ComparisonOperator.Less => IsWithin(0, start),
            ComparisonOperator.LessOrEqual => IsWithin(0, end),
            ComparisonOperator.Greater => IsWithin(end, TimeSql.EndOfCalendar),
            _ => IsWithin(start, TimeSql.EndOfCalendar),
        };
    }

    /// <summary>Compares with another column, by an operator of SQL.</summary>
    public string Compare(string op, TimeColumnSql other)
    {
        string compared = ByKind(time => other.ByKind(otherTime => CompareStored(time, otherTime)));
        return $"({_sql.If(DbDialect.And(IsComparable, other.IsComparable), compared, DbDialect.Never)})";

        string CompareStored(StoredTime time, StoredTime otherTime) =>
            OwnZoneOf(time) is null && other.OwnZoneOf(otherTime) is null
                ? $"{time.Milliseconds} {op} {otherTime.Milliseconds}"
                : $"{InstantMillisecondsOf(time)} {op} {other.InstantMillisecondsOf(otherTime)}";
    }

    /// <summary>A value that is worked out from the time for a period; NULL for a row without a usable time.</summary>
    /// <param name="valueOf">Makes the value's SQL from a time, and from the name of the periods' zone.</param>
    public string ForPeriod(Func<SqlTime, string, string> valueOf) =>
        ByKind(time =>
        {
            string isUsable = LacksHours(time) ? DbDialect.Never : IsUsable(HasPeriodInCalendar(time));
            string value = valueOf(TypedForPeriod(time, isUsable), IanaNameOf(_parser.Zone));
            bool isAlwaysUsable =
                time is TypedTime && !_timeSql.ExceedsCalendar && _isMarkedMissing is null && !LacksHours(time);
            return isAlwaysUsable ? value : _sql.If(isUsable, value, "NULL");
        });

    private static IEnumerable<string> Present(params string?[] conditions) => conditions.OfType<string>();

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

    /// <summary>The earliest wall-clock time in a zone that counts as an instant or as a later one.</summary>
    private static long FirstClockFrom(long instant, CachedTimeZone? zone) =>
        Math.Clamp(zone is null ? instant : zone.ToComparableWallClock(instant - 1) + 1, 0, TimeSql.EndOfCalendar);

    private static string InUtc(string milliseconds, TimeSpan offset) =>
        offset == TimeSpan.Zero
            ? milliseconds
            : $"({milliseconds} - ({DbDialect.IntegerLiteral((long)offset.TotalMilliseconds)}))";

    /// <summary>Writes SQL for the stored time. If its type is not known, the query chooses by that.</summary>
    private string ByKind(Func<StoredTime, string> write)
    {
        if (_stored is not null)
        {
            return write(_stored);
        }

        string ifDate = WriteFor(SqlTypeKind.Date);
        string ifNoDate = _timeSql.HasWallClockType ? WriteFor(SqlTypeKind.WallClock) : ifDate;
        string ifNoInstant = Choose(_timeSql.HoldsDates(Column.Sql), ifDate, ifNoDate);
        return Choose(_timeSql.HoldsInstants(Column.Sql), WriteFor(SqlTypeKind.Instant), ifNoInstant);

        string WriteFor(SqlTypeKind kind) => write(new TypedTime(_timeSql, new SqlTime(Column.Sql, kind)));

        string Choose(string condition, string then, string otherwise) =>
            then == otherwise ? then : _sql.If(condition, then, otherwise);
    }

    private bool LacksHours(StoredTime time) =>
        time.Kind == SqlTypeKind.Date && _parser.RequiredPrecision == TimePrecision.Hour;

    /// <summary>The zone of a stored time; null if it is in that of -TimeZone, as a date always is.</summary>
    private CachedTimeZone? OwnZoneOf(StoredTime time) =>
        time.Kind switch
        {
            SqlTypeKind.Instant => CachedTimeZone.Utc,
            SqlTypeKind.WallClock => _parser.StatedZone,
            _ => null,
        };

    /// <summary>Adds to a condition on the time what else a row needs to have one.</summary>
    private string IsUsable(string condition)
    {
        string? hasRightType =
            Column.Kind == SqlTypeKind.Unknown ? _timeSql.AssertType(Column.Sql, _stored is CountedTime) : null;
        return DbDialect.And(
            Present(condition, hasRightType, _isMarkedMissing is null ? null : $"NOT {_isMarkedMissing}")
        );
    }

    /// <summary>A condition that the time is from one instant, and before another. Both are in ticks.</summary>
    private string IsWithin(long from, long before) => IsUsable(ByKind(time => IsWithin(time, from, before)));

    private string IsWithin(StoredTime time, long from, long before)
    {
        var zone = OwnZoneOf(time) ?? _parser.Zone;
        return time.IsWithin(FirstClockFrom(from, zone), FirstClockFrom(before, zone));
    }

    private string HasPeriodInCalendar(StoredTime time)
    {
        if (OwnZoneOf(time) is null)
        {
            return time.IsWithin(0, TimeSql.EndOfCalendar);
        }

        var zone = _parser.Zone ?? CachedTimeZone.Utc;
        return IsWithin(time, zone.ToInstant(0), zone.ToInstant(TimeSql.EndOfCalendar));
    }

    /// <summary>The time as an instant, unless it names its period as it stands.</summary>
    private SqlTime TypedForPeriod(StoredTime time, string isUsable)
    {
        if (time.Kind != SqlTypeKind.WallClock || !MovesClocks(_parser))
        {
            return TypedOf(time, isUsable);
        }

        return _parser.StatedZone!.FixedOffset is { } offset
            ? FromMilliseconds(InUtc(time.Milliseconds, offset), SqlTypeKind.Instant, isUsable)
            : ToInstant(TypedOf(time, isUsable), _parser.StatedZone);
    }

    private string InstantMillisecondsOf(StoredTime time)
    {
        var zone = OwnZoneOf(time) ?? _parser.Zone ?? CachedTimeZone.Utc;
        return zone.FixedOffset is { } offset
            ? InUtc(time.Milliseconds, offset)
            : _timeSql.MillisecondsOf(ToInstant(TypedOf(time, IsComparable), zone));
    }

    private SqlTime TypedOf(StoredTime time, string isUsable) =>
        time.Typed ?? FromMilliseconds(time.Milliseconds, time.Kind, isUsable);

    /// <summary>An engine that works out both sides of a condition converts even the times that are not used.</summary>
    private SqlTime FromMilliseconds(string milliseconds, SqlTypeKind kind, string isUsable) =>
        _timeSql.FromMilliseconds(_sql.ShortCircuits ? milliseconds : _sql.If(isUsable, milliseconds, "0"), kind);

    private SqlTime ToInstant(SqlTime time, CachedTimeZone zone) =>
        _timeSql.ToInstant(time, IanaNameOf(zone))
        ?? throw _table.WrongTypeError(
            _times.Index,
            $"instants, since {_sql.Engine} cannot apply {zone.IanaName} to it"
        );
}
