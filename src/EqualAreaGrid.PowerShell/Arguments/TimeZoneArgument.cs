using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.PowerShell;

internal static class TimeZoneArgument
{
    /// <summary>Converts the argument of -TimeZone, a TimeZoneInfo or a name; null if there is none.</summary>
    public static CachedTimeZone? Parse(object? argument) =>
        argument.Unwrap() switch
        {
            null => null,
            TimeZoneInfo zone => new CachedTimeZone(zone),
            var name => CachedTimeZone.Named(Text.Of(name)),
        };
}
