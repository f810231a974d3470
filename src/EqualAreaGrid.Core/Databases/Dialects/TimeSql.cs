namespace EqualAreaGrid.Databases;

/// <summary>An expression that has one of the engine's types of date or time.</summary>
internal sealed record SqlTime(string Sql, SqlTypeKind Kind);

/// <summary>
/// One engine's SQL for times. A zone is given by its IANA name. The zones of the server and the session have no
/// effect, and nor has the session's style of dates.
/// </summary>
internal abstract class TimeSql
{
    public const string Utc = "UTC";

    /// <summary>The ticks of the start of the year 10000. A file's times lie between 0 and this.</summary>
    public static long EndOfCalendar { get; } = DateTime.MaxValue.Ticks + 1;

    /// <summary>Whether the engine has a type for a date with a time of day, in no zone.</summary>
    public abstract bool HasWallClockType { get; }

    /// <summary>Whether its types can hold infinity, or a year before 1 or after 9999.</summary>
    public abstract bool ExceedsCalendar { get; }

    public static long ToUnixMilliseconds(long ticks) =>
        (ticks - Parsing.TimeEpoch.UnixSeconds.OriginTicks) / TimeSpan.TicksPerMillisecond;

    public abstract string HoldsInstants(string column);

    public abstract string HoldsDates(string column);

    /// <summary>
    /// A condition that holds, or else fails the query, for a column whose type is not known. It is null if the engine
    /// itself refuses to take numbers for times, and times for numbers.
    /// </summary>
    public virtual string? AssertType(string column, bool holdsNumbers) => null;

    /// <summary>A condition that a time is from one constant, and before another. It can use an index.</summary>
    /// <param name="time">The time.</param>
    /// <param name="from">In ticks: of UTC for an instant, and otherwise of the wall clock.</param>
    /// <param name="before">In the same ticks.</param>
    public abstract string IsWithin(SqlTime time, long from, long before);

    /// <summary>The whole milliseconds since 1970, or since midnight for a time of day.</summary>
    public string MillisecondsOf(SqlTime time) => $"floor(round({SecondsOf(time)} * 1000000) / 1000)";

    /// <summary>
    /// Converts milliseconds since 1970 to an instant or a wall-clock time, of at least whole seconds.
    /// </summary>
    public abstract SqlTime FromMilliseconds(string milliseconds, SqlTypeKind kind);

    /// <summary>
    /// Converts a date or a wall-clock time to an instant. Returns null if the engine would not take the later of two
    /// times that read alike.
    /// </summary>
    public abstract SqlTime? ToInstant(SqlTime time, string zone);

    /// <summary>
    /// A grouping key that is equal for all times in the same year, month, week, day or hour. An instant is converted
    /// to the zone's wall-clock time, and any other time is used as it stands.
    /// </summary>
    public abstract string PeriodKeyOf(Period period, SqlTime time, string zone);

    /// <summary>Formats a key from <see cref="PeriodKeyOf"/> as a label, such as 2023-W14.</summary>
    public abstract string PeriodLabelOf(Period period, string key);

    /// <summary>The month of the year, the ISO day of the week or the hour of the day, as an integer.</summary>
    public abstract string DatePartOf(Period period, SqlTime time, string zone);

    /// <summary>A time as a file's label: 2024-03-05, 2024-03-05T15:30:00.5, or 2024-03-05T15:30:00Z.</summary>
    public abstract string LabelOf(SqlTime time);

    /// <summary>A column of any type as text: times as <see cref="LabelOf"/> gives them.</summary>
    public abstract string LabelOfAnyType(string column, TableName table);

    /// <summary>As <see cref="MillisecondsOf"/>, in seconds with a fraction.</summary>
    protected abstract string SecondsOf(SqlTime time);
}
