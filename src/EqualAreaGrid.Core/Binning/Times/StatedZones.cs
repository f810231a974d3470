using System.Text.RegularExpressions;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>Reads the time zones that an input states: in a column's name or unit, or in a field.</summary>
internal static class StatedZones
{
    /// <summary>A column may name hundreds of zones, so each caches only a few years.</summary>
    private const int CachedDays = 1 << 10;

    private const int MaxOffsetHours = 14;

    /// <summary>The hours by which the codes of the US Geological Survey are ahead of UTC.</summary>
    private static readonly Dictionary<string, int> UsgsOffsets = new()
    {
        ["AST"] = -4,
        ["EDT"] = -4,
        ["EST"] = -5,
        ["CDT"] = -5,
        ["CST"] = -6,
        ["MDT"] = -6,
        ["MST"] = -7,
        ["PDT"] = -7,
        ["PST"] = -8,
        ["AKDT"] = -8,
        ["AKST"] = -9,
        ["HST"] = -10,
    };

    /// <summary>
    /// The zone in a column's name or unit, as in time_utc, "Date, GMT-04:00" or "time (Europe/Berlin)".
    /// </summary>
    public static CachedTimeZone? Of(Column column)
    {
        string heading = $"{column.Name} {column.Unit}";
        var words = Column.SplitWords(heading);
        if (words.Contains("utc") || words.Contains("gmt"))
        {
            var offset = Regex.Match(heading, @"(?:UTC|GMT) ?([-+][0-9:]+)", RegexOptions.IgnoreCase);
            return offset.Success ? ParseOffset(offset.Groups[1].Value) : CachedTimeZone.Utc;
        }

        return heading.Contains('/') ? ParseName(Regex.Match(heading, @"\w+(/[\w-]+)+").Value) : null;
    }

    /// <summary>
    /// An abbreviation such as CET in a column's name or unit; null if there is none. It cannot be applied, since
    /// people write it all year, and several zones share one.
    /// </summary>
    public static string? FindAbbreviation(Column column)
    {
        const string Pattern = "(?<![A-Za-z])((AK|AE|[ECMPH])[SD]T|[CE]ES?T|[BIJK]ST|MESZ|MEZ)(?![A-Za-z])";
        return Regex.Match($"{column.Name} {column.Unit}", Pattern) is { Success: true } match ? match.Value : null;
    }

    /// <summary>
    /// Parses a field that is an offset, a number of hours, or a zone's full name; null for any other.
    /// </summary>
    /// <param name="text">The field, trimmed.</param>
    /// <param name="hasUsgsCodes">
    /// Whether abbreviations are those of the US Geological Survey, each a fixed offset.
    /// </param>
    public static CachedTimeZone? Parse(string text, bool hasUsgsCodes)
    {
        if (hasUsgsCodes && UsgsOffsets.TryGetValue(text, out int offset))
        {
            return CachedTimeZone.Fixed(TimeSpan.FromHours(offset));
        }

        if (ParseOffset(text) is { } zone)
        {
            return zone;
        }

        bool isHours = Numbers.TryParse(text.AsSpan(), out double hours) && Math.Abs(hours) <= MaxOffsetHours;
        return isHours && 4 * hours % 1 == 0 ? CachedTimeZone.Fixed(TimeSpan.FromHours(hours)) : ParseName(text);
    }

    private static CachedTimeZone? ParseOffset(string text)
    {
        long? ticks = TimeTextParser.ParseOffset(text.AsSpan());
        bool isValid = ticks is not null && Math.Abs(ticks.Value) <= MaxOffsetHours * TimeSpan.TicksPerHour;
        return isValid ? CachedTimeZone.Fixed(new TimeSpan(ticks!.Value)) : null;
    }

    /// <summary>A short name such as EST is a zone on some machines, but seldom the one that is meant.</summary>
    private static CachedTimeZone? ParseName(string name)
    {
        bool isFullName = Regex.IsMatch(name, @"^[A-Z]\w+(/[\w+-]+)+$|^[A-Z][\w .]+ Time$");
        return isFullName && CachedTimeZone.Find(name) is { } zone ? new CachedTimeZone(zone, CachedDays) : null;
    }
}
