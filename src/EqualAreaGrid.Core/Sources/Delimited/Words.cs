using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Sources;

/// <summary>Quick looks at a field, which tell data from names without reading it.</summary>
internal static class Words
{
    private static readonly string[] Prose = ["and", "the", "of", "are", "is", "in", "with", "columns:"];

    /// <summary>Whether a word shows that its line is a sentence, and no header.</summary>
    public static bool IsProse(string word) =>
        Prose.Contains(word, StringComparer.OrdinalIgnoreCase) || word is [.., ','];

    /// <summary>Whether a digit comes first, after any spaces, sign and point.</summary>
    [MethodImpl(Hot.Inline)]
    public static bool StartsLikeNumber(ReadOnlySpan<char> text)
    {
        int i = 0;
        while (i < text.Length && text[i] is ' ' or '-' or '+' or '.' or '\u2212')
        {
            i++;
        }

        return i < text.Length && IsDigit(text[i]);
    }

    /// <summary>Whether text has a decimal mark between two digits.</summary>
    [MethodImpl(Hot.Loop)]
    public static bool HasFraction(ReadOnlySpan<char> text)
    {
        for (int i = 1; i < text.Length - 1; i++)
        {
            if (text[i] is '.' or ',' && IsDigit(text[i - 1]) && IsDigit(text[i + 1]))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(Hot.Inline)]
    private static bool IsDigit(char c) => c is >= '0' and <= '9';
}
