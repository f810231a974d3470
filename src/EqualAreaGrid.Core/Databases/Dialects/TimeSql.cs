namespace EqualAreaGrid.Databases;

/// <summary>
/// One engine's SQL for times in one zone. An instant is converted to that zone's wall-clock time, and a time without
/// an offset is used as it stands. The zones of the server and the session have no effect.
/// </summary>
internal abstract class TimeSql(DbDialect sql)
{
    public const string Utc = "UTC";

    /// <summary>Chooses an expression by the column's type. If that is unknown, the query itself chooses.</summary>
    public string ByKind(SqlColumn times, string ifInstant, string ifWallClock) =>
        times.Kind switch
        {
            SqlTypeKind.Instant => ifInstant,
            SqlTypeKind.Unknown => sql.If(HoldsInstants(times.Sql), ifInstant, ifWallClock),
            _ => ifWallClock,
        };

    /// <summary>A column's wall-clock time, in a form that can be compared with another column's.</summary>
    public abstract string WallClockOf(SqlColumn times);

    /// <summary>Compares a column of instants with a UTC constant, in a form that can use an index.</summary>
    public abstract string CompareInstants(string column, string op, DateTime instant);

    /// <summary>Compares a column of dates, or of times without an offset, with a constant.</summary>
    public abstract string CompareWallClocks(string column, string op, DateTime wallClock);

    /// <summary>Converts Unix seconds to an instant, or to NULL if they are outside the supported range.</summary>
    public abstract string FromUnixSeconds(string seconds);

    /// <summary>A grouping key that is equal for all times in the same year, month, week, day or hour.</summary>
    public abstract string PeriodKeyOf(Period period, SqlColumn times);

    /// <summary>Formats a key from <see cref="PeriodKeyOf"/> as a label, such as 2023-W14.</summary>
    public abstract string PeriodLabelOf(Period period, string key);

    /// <summary>The month of the year, the ISO day of the week or the hour of the day, as an integer.</summary>
    public abstract string DatePartOf(Period period, SqlColumn times);

    protected abstract string HoldsInstants(string column);
}
