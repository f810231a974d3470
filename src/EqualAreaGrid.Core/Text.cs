using System.Collections;
using System.Globalization;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid;

/// <summary>Users' values as text, for fields and for messages.</summary>
internal static class Text
{
    private const int MaxQuotedLength = 60;
    private const int MaxListed = 40;
    private const char FirstCombiningMark = '\u0300';

    /// <summary>The same under every culture.</summary>
    public static string Of(object? value) =>
        value switch
        {
            string text => text,
            double number => Numbers.ToRoundTripString(number),
            DateTime time => time.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFFK", CultureInfo.InvariantCulture),
            IList items => OfList(items),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    /// <summary>Without padding, and with é as one character however it was typed.</summary>
    public static string Canonical(string text)
    {
        text = text.Trim();
        foreach (char c in text)
        {
            if (c >= FirstCombiningMark)
            {
                return CanBeNormalized(text) ? text.Normalize() : text;
            }
        }

        return text;
    }

    /// <summary>
    /// Whether two names are those of one property, which in PowerShell they are whatever their case.
    /// </summary>
    public static bool SameName(string? name, string? other) =>
        string.Equals(name, other, StringComparison.OrdinalIgnoreCase);

    /// <summary>Short, and with nothing in it that a terminal would obey.</summary>
    public static string Quoted(string text)
    {
        string shown = text.Length > MaxQuotedLength ? text[..MaxQuotedLength] + "…" : text;
        return $"'{Printable(shown)}'";
    }

    /// <summary>With a space for each control character.</summary>
    public static string Printable(string text)
    {
        char[] characters = text.ToCharArray();
        for (int i = 0; i < characters.Length; i++)
        {
            if (char.IsControl(characters[i]))
            {
                characters[i] = ' ';
            }
        }

        return new string(characters);
    }

    /// <summary>The first names in quotes, and how many more there are.</summary>
    public static string List(IReadOnlyCollection<string> names)
    {
        string listed = string.Join(", ", names.Take(MaxListed).Select(Quoted));
        int unlisted = names.Count - MaxListed;
        return unlisted > 0 ? Invariant($"{listed} and {unlisted} more") : listed;
    }

    /// <summary>A number with its noun, as in "1 row" and "1,200 rows".</summary>
    public static string Count(long count, string noun)
    {
        string ending = count == 1 ? "" : "s";
        return Invariant($"{count:N0} {noun}{ending}");
    }

    /// <summary>A list within the list is not opened, since it may hold itself.</summary>
    private static string OfList(IList items)
    {
        var texts = items.Cast<object?>().Select(item => item is IList ? "…" : Of(item));
        return string.Join("; ", texts);
    }

    /// <summary>Normalize refuses half a surrogate pair, and the characters that Unicode rules out.</summary>
    private static bool CanBeNormalized(string text) => !text.Any(c => char.IsSurrogate(c) || c >= '\uFDD0');
}
