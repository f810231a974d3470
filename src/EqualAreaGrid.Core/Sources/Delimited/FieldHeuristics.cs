using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Sources;

/// <summary>Cheap tests that tell data from column names without parsing the field.</summary>
internal static class FieldHeuristics
{
    private static readonly string[] ProseWords = ["and", "the", "of", "are", "is", "in", "with", "columns:"];

    /// <summary>True if a word, such as "the", suggests that its line is a sentence and not a header.</summary>
    public static bool IsProse(string word) =>
        ProseWords.Contains(word, StringComparer.OrdinalIgnoreCase) || word is [.., ','];

    /// <summary>True if the first character after any spaces, signs and points is a digit.</summary>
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

    /// <summary>True if the text has a point or a comma between two digits.</summary>
    [MethodImpl(Hot.Loop)]
    public static bool HasDecimalNumber(ReadOnlySpan<char> text)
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
