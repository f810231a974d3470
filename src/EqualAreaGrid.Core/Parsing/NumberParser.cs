using System.Runtime.CompilerServices;
using System.Text;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Parsing;

/// <summary>Reads numbers as people write them, the same under every culture.</summary>
internal static class NumberParser
{
    private static readonly string[] MissingWords = ["NA", "N/A", "#N/A", "null", "\\N"];

    /// <summary>Reads any number: padded, with an exponent, a Unicode minus or marks between the thousands.</summary>
    [MethodImpl(Hot.Loop)]
    public static Reading Parse(ReadOnlySpan<char> text, DecimalMark known)
    {
        text = text.Trim();
        double value = PlainNumbers.Read(text, known);
        return !double.IsNaN(value) ? value
            : IsMissing(text) ? Flaw.Missing
            : Numbers.TryParse(text, out value)
            && (text.IndexOf('.') != text.Length - 4 || known.IsDecimal('.') == true)
                ? value
            : ParseWritten(text.ToString(), known);
    }

    /// <summary>Whether trimmed text is blank, or one of the words that stand for no value.</summary>
    public static bool IsMissing(ReadOnlySpan<char> text)
    {
        foreach (string word in MissingWords)
        {
            if (text.Length == word.Length && text.Equals(word.AsSpan(), StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return text.IsEmpty;
    }

    public static bool IsMinus(char sign) => sign is '-' or '\u2212' or '\u2013' or '\u2010' or '\u2011';

    private static Reading ParseWritten(string text, DecimalMark known)
    {
        var plain = new StringBuilder(IsMinus(text[0]) ? "-" : "");
        text = IsMinus(text[0]) || text[0] == '+' ? text[1..] : text;
        int exponent = text.IndexOfAny(['e', 'E', 'd', 'D']);
        string digits = exponent < 0 ? text : text[..exponent];
        int mark = digits.LastIndexOfAny(['.', ',']);
        bool? isDecimal =
            mark < 0 ? false
            : exponent >= 0 || !IsGrouped(digits) ? true
            : digits.IndexOf(digits[mark]) < mark ? false
            : known.IsDecimal(digits[mark]);
        if (isDecimal is null)
        {
            return Flaw.AmbiguousMark;
        }

        string whole = isDecimal.Value ? digits[..mark] : digits,
            fraction = isDecimal.Value ? digits[mark..] : ".";
        if (!(whole.All(IsDigit) || (IsGrouped(whole) && (!isDecimal.Value || whole.IndexOf(fraction[0]) < 0))))
        {
            return Flaw.NotANumber;
        }

        plain.Append([.. whole.Where(IsDigit)]).Append('.').Append(fraction[1..]);
        plain.Append(
            exponent < 0
                ? []
                : text[exponent..]
                    .Select(
                        (c, i) =>
                            i == 0 ? 'e'
                            : IsMinus(c) ? '-'
                            : c
                    )
                    .ToArray()
        );
        return Numbers.TryParse(plain.ToString().AsSpan(), out double value) ? value : Flaw.NotANumber;
    }

    /// <summary>Whether these are digits in thousands, as in 1,234,567 or 1 234, or in the lakhs of 12,34,567.</summary>
    private static bool IsGrouped(string text)
    {
        char separator = text.FirstOrDefault(c => !IsDigit(c));
        string[] groups = text.Split(separator);
        return separator is ',' or '.' or ' ' or '\u00A0' or '\u202F' or '\u2009' or '\'' or '’'
            && groups.All(group => group.All(IsDigit))
            && groups[0].Length is >= 1 and <= 3
            && groups[0][0] != '0'
            && groups.Skip(1).All(group => group.Length == 3 || (group.Length == 2 && separator == ','))
            && groups[^1].Length == 3;
    }

    private static bool IsDigit(char c) => c is >= '0' and <= '9';
}
