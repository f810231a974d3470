using System.Globalization;
using System.Text;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Writers;

/// <summary>Escapes users' text, so that it is never read as markup.</summary>
internal static class Escape
{
    /// <summary>Escapes the content of an XML or HTML element. Characters that XML forbids become spaces.</summary>
    public static string Xml(string text) =>
        Text.Printable(text)
            .Replace('\uFFFE', ' ')
            .Replace('\uFFFF', ' ')
            .Replace("&", "&amp;")
            .Replace("<", "&lt;")
            .Replace(">", "&gt;");

    /// <summary>Formats a value as JSON that is also safe inside a script element.</summary>
    public static string Json(object? value) =>
        value switch
        {
            null => "null",
            bool boolean => boolean ? "true" : "false",
            double number => double.IsFinite(number) ? Numbers.ToRoundTripString(number) : "null",
            float number => Json(PrintedFloat.ToDouble(number)),
            long or int or short or sbyte or ulong or uint or ushort or byte or decimal => Convert.ToString(
                value,
                CultureInfo.InvariantCulture
            )!,
            _ => JsonString(Text.Of(value)),
        };

    private static string JsonString(string text)
    {
        var json = new StringBuilder("\"");
        foreach (char c in text)
        {
            if (NeedsJsonEscape(c))
            {
                json.Append(Invariant($"\\u{(int)c:x4}"));
            }
            else
            {
                json.Append(c);
            }
        }

        return json.Append('"').ToString();
    }

    private static bool NeedsJsonEscape(char c)
    {
        bool breaksJson = c is < ' ' or '"' or '\\';
        bool isMarkup = c is '<' or '>' or '&';
        bool endsScriptLine = c is '\u2028' or '\u2029';
        return breaksJson || isMarkup || endsScriptLine;
    }
}
