using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Parsing;

/// <summary>A time zone that caches its offset for each day. It is thread-safe.</summary>
internal sealed class CachedTimeZone(TimeZoneInfo info)
{
    private const int CachedDays = 1 << 15;

    /// <summary>Recently used days in which the offset did not change.</summary>
    private readonly DayOffset?[] _days = new DayOffset?[CachedDays];

    /// <summary>
    /// The IANA name, such as Europe/Berlin, if the runtime knows it; otherwise the system's own name.
    /// </summary>
    public string IanaName =>
#if NET
        !info.HasIanaId && TimeZoneInfo.TryConvertWindowsIdToIanaId(info.Id, out string? name) ? name :
#endif
            info.Id;

    /// <summary>The zone of an IANA or Windows name, or the machine's own for Local.</summary>
    public static CachedTimeZone Named(string name)
    {
        try
        {
            return new CachedTimeZone(
                Text.SameName(name, "Local") ? TimeZoneInfo.Local : TimeZoneInfo.FindSystemTimeZoneById(name)
            );
        }
        catch (Exception error)
            when (error is TimeZoneNotFoundException or InvalidTimeZoneException or System.Security.SecurityException)
        {
            throw new GridException(
                ErrorId.InvalidArgument,
                $"There is no time zone {Text.Quoted(name)} here. Get-TimeZone -ListAvailable lists them.",
                error
            );
        }
    }

    /// <summary>Converts an instant in UTC to the zone's wall-clock time. Both are in ticks.</summary>
    [MethodImpl(Hot.Loop)]
    public long ToWallClock(long instant)
    {
        long day = instant / TimeSpan.TicksPerDay;
        ref var known = ref _days[day & (CachedDays - 1)];
        if (known is { } cached && cached.Day == day)
        {
            return instant + cached.Offset;
        }

        long start = day * TimeSpan.TicksPerDay;
        long offset = OffsetAt(start);
        if (offset == OffsetAt(start + TimeSpan.TicksPerDay - 1))
        {
            known = new DayOffset(day, offset);
        }

        return instant + OffsetAt(instant);
    }

    /// <summary>
    /// Converts a wall-clock time to UTC. A time that occurs twice, or is skipped, counts as standard time.
    /// </summary>
    public DateTime ToInstant(DateTime clock)
    {
        long ticks = clock.Ticks - info.GetUtcOffset(clock).Ticks;
        return new DateTime(Math.Clamp(ticks, 0, DateTime.MaxValue.Ticks));
    }

    private long OffsetAt(long instant) => info.GetUtcOffset(new DateTime(instant, DateTimeKind.Utc)).Ticks;

    private sealed record DayOffset(long Day, long Offset);
}
