using System.Collections;
using System.Globalization;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid;

/// <summary>Formats users' values as text, for fields and for messages.</summary>
internal static class Text
{
    private const int MaxQuotedLength = 60;
    private const int MaxListed = 40;
    private const char FirstCombiningMark = '\u0300';

    /// <summary>Formats any value, the same under every culture. Null gives the empty string.</summary>
    public static string Of(object? value) =>
        value switch
        {
            string text => text,
            double number => Numbers.ToRoundTripString(number),
            DateTime time => time.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFFK", CultureInfo.InvariantCulture),
            DateTimeOffset time => time.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFFzzz", CultureInfo.InvariantCulture),
#if NET
            DateOnly date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            TimeOnly time => time.ToString("HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture),
#endif
            IList items => OfList(items),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    /// <summary>Trims text and applies Unicode's NFC, so that é is one character however it was typed.</summary>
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

    /// <summary>Compares names ignoring case, as PowerShell compares property names.</summary>
    public static bool SameName(string? name, string? other) =>
        string.Equals(name, other, StringComparison.OrdinalIgnoreCase);

    /// <summary>Quotes text for a message: cut to 60 characters, and without control characters.</summary>
    public static string Quoted(string text)
    {
        string shown = text.Length > MaxQuotedLength ? text[..MaxQuotedLength] + "…" : text;
        return $"'{Printable(shown)}'";
    }

    /// <summary>Replaces each control character with a space, so that a terminal does not act on it.</summary>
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

    /// <summary>Lists names in quotes for a message. A long list ends in "and 12 more".</summary>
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

    /// <summary>A nested list is not expanded, since it may contain itself.</summary>
    private static string OfList(IList items)
    {
        var texts = items.Cast<object?>().Select(item => item is IList ? "…" : Of(item));
        return string.Join("; ", texts);
    }

    /// <summary>Normalize refuses half a surrogate pair, and the characters that Unicode rules out.</summary>
    private static bool CanBeNormalized(string text) => !text.Any(c => char.IsSurrogate(c) || c >= '\uFDD0');
}
