using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Parsing;

/// <summary>A time zone that caches its offset for each day. It is thread-safe.</summary>
/// <param name="info">The zone.</param>
/// <param name="cachedDays">A power of two. The default holds some ninety years.</param>
internal sealed class CachedTimeZone(TimeZoneInfo info, int cachedDays = 1 << 15)
{
    /// <summary>The days that were used last.</summary>
    private readonly DayOffset?[] _days = new DayOffset?[cachedDays];

    public static CachedTimeZone Utc { get; } = Fixed(TimeSpan.Zero);

    /// <summary>The offset from UTC if it never changes; otherwise null.</summary>
    public TimeSpan? FixedOffset { get; } = info.GetAdjustmentRules().Length == 0 ? info.BaseUtcOffset : null;

    /// <summary>
    /// The IANA name, such as Europe/Berlin, if the runtime knows it; otherwise the system's own name.
    /// </summary>
    public string IanaName =>
#if NET
        !info.HasIanaId && TimeZoneInfo.TryConvertWindowsIdToIanaId(info.Id, out string? name) ? name :
#endif
            info.Id;

    public static CachedTimeZone Fixed(TimeSpan offset)
    {
        string name = Invariant($"UTC{(offset < TimeSpan.Zero ? '-' : '+')}{offset:hh\\:mm}");
        return new CachedTimeZone(TimeZoneInfo.CreateCustomTimeZone(name, offset, name, name), cachedDays: 1);
    }

    /// <summary>The zone of an IANA or Windows name, or the machine's own for Local.</summary>
    public static CachedTimeZone Named(string name) =>
        new(
            (Text.SameName(name, "Local") ? TimeZoneInfo.Local : Find(name))
                ?? throw new GridException(
                    ErrorId.InvalidArgument,
                    $"There is no time zone {Text.Quoted(name)} here. Get-TimeZone -ListAvailable lists them."
                )
        );

    /// <summary>Returns null if this machine has no zone of that IANA or Windows name.</summary>
    public static TimeZoneInfo? Find(string name)
    {
        try
        {
            return TimeZoneInfo.FindSystemTimeZoneById(name);
        }
        catch (Exception error)
            when (error is TimeZoneNotFoundException or InvalidTimeZoneException or System.Security.SecurityException)
        {
            return null;
        }
    }

    /// <summary>Converts an instant in UTC to the zone's wall-clock time. Both are in ticks.</summary>
    [MethodImpl(Hot.Loop)]
    public long ToWallClock(long instant) => instant + (SteadyOffsetOn(instant) ?? OffsetAt(instant));

    /// <summary>
    /// Converts a wall-clock time to UTC. A time that occurs twice counts as the later one. A time that is skipped
    /// counts as the moment of the change, so that a later time never gives an earlier instant.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public long ToInstant(long clock)
    {
        // Every offset is under a day, so the instant lies between these two.
        long dayBefore = clock - TimeSpan.TicksPerDay;
        long dayAfter = clock + TimeSpan.TicksPerDay;
        long earlierOffset = ToWallClock(dayBefore) - dayBefore;
        long laterOffset = ToWallClock(dayAfter) - dayAfter;
        if (earlierOffset == laterOffset || ToWallClock(clock - laterOffset) == clock)
        {
            return clock - laterOffset;
        }

        bool isSkipped = ToWallClock(clock - earlierOffset) != clock;
        return isSkipped ? NextChange(dayBefore, dayAfter) : clock - earlierOffset;
    }

    /// <summary>
    /// The wall-clock time that sorts among others as an instant does among theirs. That is its own, except in the
    /// first pass through a repeated hour, which comes before every wall-clock time of that hour.
    /// </summary>
    public long ToComparableWallClock(long instant)
    {
        long clock = ToWallClock(instant);
        long secondPass = ToInstant(clock);
        return secondPass > instant ? ToWallClock(NextChange(instant, secondPass)) - 1 : clock;
    }

    /// <summary>The first instant with another offset, given a later one that has another.</summary>
    private long NextChange(long before, long after)
    {
        long offset = OffsetAt(before);
        while (after - before > 1)
        {
            long middle = before + (after - before) / 2;
            if (OffsetAt(middle) == offset)
            {
                before = middle;
            }
            else
            {
                after = middle;
            }
        }

        return after;
    }

    /// <summary>The offset on an instant's day in UTC; null if it changes on that day.</summary>
    [MethodImpl(Hot.Inline)]
    private long? SteadyOffsetOn(long instant)
    {
        if (FixedOffset is { } always)
        {
            return always.Ticks;
        }

        long day = instant / TimeSpan.TicksPerDay;
        ref var known = ref _days[day & (_days.Length - 1)];
        if (known is { } cached && cached.Day == day)
        {
            return cached.Offset;
        }

        long start = day * TimeSpan.TicksPerDay;
        long offset = OffsetAt(start);
        var found = new DayOffset(day, offset == OffsetAt(start + TimeSpan.TicksPerDay - 1) ? offset : null);
        known = found;
        return found.Offset;
    }

    private long OffsetAt(long instant) =>
        info.GetUtcOffset(new DateTime(Math.Clamp(instant, 0, DateTime.MaxValue.Ticks), DateTimeKind.Utc)).Ticks;

    private sealed record DayOffset(long Day, long? Offset);
}
