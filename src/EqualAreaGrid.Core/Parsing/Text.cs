using System.Collections;
using System.Globalization;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Parsing;

/// <summary>Users' values as text, for fields and for messages.</summary>
internal static class Text
{
    private const int LongestQuoted = 60,
        MostListed = 40;

    /// <summary>The same under every culture.</summary>
    public static string Of(object? value) =>
        value switch
        {
            string text => text,
            double number => Numbers.Exact(number),
            DateTime time => time.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFFK", CultureInfo.InvariantCulture),
            IList items => string.Join("; ", items.Cast<object?>().Select(item => item is IList ? "…" : Of(item))),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    /// <summary>Without padding, and with é as one character however it was typed.</summary>
    public static string Canonical(string text)
    {
        text = text.Trim();
        foreach (char c in text)
        {
            if (c >= '\u0300')
            {
                // Normalize refuses half a surrogate pair, and the characters that Unicode rules out.
                return text.Any(other => char.IsSurrogate(other) || other >= '\uFDD0') ? text : text.Normalize();
            }
        }

        return text;
    }

    /// <summary>Whether two names are those of one property, which in PowerShell they are whatever their case.</summary>
    public static bool SameName(string? name, string? other) =>
        string.Equals(name, other, StringComparison.OrdinalIgnoreCase);

    /// <summary>Short, and with nothing in it that a terminal would obey.</summary>
    public static string Quoted(string text) =>
        $"'{Printable(text.Length > LongestQuoted ? text[..LongestQuoted] + "…" : text)}'";

    public static string Printable(string text) => new([.. text.Select(c => char.IsControl(c) ? ' ' : c)]);

    public static string List(IReadOnlyCollection<string> names) =>
        string.Join(", ", names.Take(MostListed).Select(Quoted))
        + (names.Count > MostListed ? Invariant($" and {names.Count - MostListed} more") : "");

    public static string Count(long count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");
}
