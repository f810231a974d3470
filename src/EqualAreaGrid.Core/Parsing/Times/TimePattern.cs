using System.Globalization;
using System.Text.RegularExpressions;

namespace EqualAreaGrid.Parsing;

/// <summary>A .NET date and time format, such as dd/MM/yy HH:mm, that every field must follow.</summary>
internal sealed class TimePattern
{
    /// <summary>The last year that two digits stand for. Runtimes differ in their own.</summary>
    private const int TwoDigitYearMax = 2049;

    private const DateTimeStyles Styles = DateTimeStyles.AdjustToUniversal | DateTimeStyles.AllowWhiteSpaces;

    private readonly string _format;
    private readonly DateTimeFormatInfo _names;
    private readonly TimePrecision _precision;

    private TimePattern(string format, DateTimeFormatInfo names, TimePrecision precision)
    {
        _format = format;
        _names = names;
        _precision = precision;
    }

    /// <summary>Returns null unless the format is valid, and leaves no part of a time to be made up.</summary>
    public static TimePattern? TryCreate(string format, CultureInfo? culture)
    {
        var names = (DateTimeFormatInfo)(culture ?? CultureInfo.InvariantCulture).DateTimeFormat.Clone();
        try
        {
            bool isStandard = format.Length == 1;
            string custom = isStandard ? names.GetAllDateTimePatterns(format[0])[0] : format;
            if (!isStandard)
            {
                // To .NET these two stand for the culture's own separators, but users mean them as they are.
                names.DateSeparator = "/";
                names.TimeSeparator = ":";
            }

            names.Calendar = new GregorianCalendar { TwoDigitYearMax = TwoDigitYearMax };
            _ = DateTime.MaxValue.ToString(format, names);
            return PrecisionOf(custom) is { } precision ? new TimePattern(format, names, precision) : null;
        }
        catch (Exception error) when (error is ArgumentException or FormatException)
        {
            return null;
        }
    }

    public ParsedTime Parse(ReadOnlySpan<char> text) =>
        DateTime.TryParseExact(text.ToString(), _format, _names, Styles, out var time)
            ? new ParsedTime(time.Ticks, IsInstant: time.Kind == DateTimeKind.Utc, _precision)
            : ParseError.NotInTimeFormat;

    /// <summary>The finest part of a format; null if it skips one, or has a 12-hour clock without AM and PM.</summary>
    private static TimePrecision? PrecisionOf(string format)
    {
        string specifiers = Regex.Replace(format, """'[^']*'|"[^"]*"|\\.|d{3,}""", "");
        bool hasHour = Has('H') || Has('h');
        bool skipsPart = !Has('y') || (Has('d') && !Has('M')) || (hasHour && !Has('d')) || (Has('m') && !hasHour);
        if (skipsPart || (Has('h') && !Has('t')))
        {
            return null;
        }

        if (hasHour || Has('d'))
        {
            return hasHour ? TimePrecision.Hour : TimePrecision.Day;
        }

        return Has('M') ? TimePrecision.Month : TimePrecision.Year;

        bool Has(char specifier) => specifiers.Contains(specifier);
    }
}
