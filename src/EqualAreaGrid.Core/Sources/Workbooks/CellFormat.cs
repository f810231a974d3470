using System.Text.RegularExpressions;

namespace EqualAreaGrid.Sources;

/// <summary>The parts of a time that a cell's number format shows. A plain number has none.</summary>
[Flags]
internal enum ShownParts
{
    None = 0,
    Date = 1,
    Time = 2,
    Milliseconds = 4,

    /// <summary>Hours, minutes or seconds that do not wrap round, as in [h]:mm.</summary>
    Elapsed = 8,
}

/// <summary>Reads number formats, which alone tell a date from a number (ECMA-376 part 1, 18.8.30 and 31).</summary>
internal static class CellFormat
{
    /// <summary>Literal text, padding, words, and brackets that hold a colour, a condition or a locale.</summary>
    private static readonly Regex Decoration = new(
        """
        "[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|am/pm|a/p
        """
    );

    private static readonly Regex StartsWithDigits = new("^[^ymdhs]*[0#?]");
    private static readonly Regex FractionOfSecond = new("s[.,]0");

    /// <summary>Whether a built-in format is a date in Japan and Korea, and a time of day in China.</summary>
    public static bool VariesByLocale(int id) => id is 34 or 35 or 52 or 53 or 55 or 56;

    /// <summary>For a format that a file gives only by its id.</summary>
    public static ShownParts PartsOf(int id) =>
        id switch
        {
            _ when id is 22 or 77 || VariesByLocale(id) => ShownParts.Date | ShownParts.Time,
            (>= 14 and <= 17) or (>= 27 and <= 31) or 36 or (>= 50 and <= 58) => ShownParts.Date,
            (>= 71 and <= 74) or 81 => ShownParts.Date,
            (>= 18 and <= 21) or 32 or 33 or 45 or 75 or 76 or 78 => ShownParts.Time,
            47 or 80 => ShownParts.Time | ShownParts.Milliseconds,
            46 or 79 => ShownParts.Elapsed,
            _ => ShownParts.None,
        };

    /// <summary>For a format's code, such as "yyyy-mm-dd;@".</summary>
    public static ShownParts PartsOf(string code) =>
        Decoration
            .Replace(code.ToLowerInvariant(), "")
            .Split(';')
            .Aggregate(ShownParts.None, (parts, section) => parts | PartsOfSection(section));

    private static ShownParts PartsOfSection(string section)
    {
        // Some programs do not quote a unit, as in "0.0 ms".
        if (StartsWithDigits.IsMatch(section) && !Has("yy"))
        {
            return ShownParts.None;
        }

        if (Has("["))
        {
            return ShownParts.Elapsed;
        }

        // An m is the minute beside hours or seconds, and otherwise the month. "ge" is the year of a Japanese era.
        bool hasTime = Has("h") || Has("s");
        bool hasDate = Has("y") || Has("d") || Has("ge") || (Has("m") && !hasTime);
        return (hasDate ? ShownParts.Date : ShownParts.None)
            | (hasTime ? ShownParts.Time : ShownParts.None)
            | (FractionOfSecond.IsMatch(section) ? ShownParts.Milliseconds : ShownParts.None);

        bool Has(string symbol) => section.Contains(symbol, StringComparison.Ordinal);
    }
}
