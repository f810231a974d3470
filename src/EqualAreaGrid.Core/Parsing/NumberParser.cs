using System.Runtime.CompilerServices;
using System.Text;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Parsing;

/// <summary>Parses numbers as people write them, the same under every culture.</summary>
internal static class NumberParser
{
    public static readonly string[] MissingWords = ["NA", "N/A", "#N/A", "null", "NaN", "-NaN", "\\N"];
    private static readonly char[] Marks = ['.', ','];

    /// <summary>Fortran writes a d.</summary>
    private static readonly char[] ExponentLetters = ['e', 'E', 'd', 'D'];

    /// <summary>Parses any number: padded, with an exponent, a Unicode minus or thousands separators.</summary>
    [MethodImpl(Hot.Loop)]
    public static ParseResult Parse(ReadOnlySpan<char> text, DecimalMark decimalMark)
    {
        text = text.Trim();
        double value = PlainNumbers.Parse(text, decimalMark);
        if (!double.IsNaN(value))
        {
            return value;
        }

        if (IsMissing(text))
        {
            return ParseError.Missing;
        }

        if (Numbers.TryParse(text, out value) && !MayHaveThousandsPoint(text, decimalMark))
        {
            return value;
        }

        return ParseFormatted(text.ToString(), decimalMark);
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

    /// <summary>The runtime takes every point as decimal, but the point of +1.234 may separate thousands.</summary>
    [MethodImpl(Hot.Inline)]
    private static bool MayHaveThousandsPoint(ReadOnlySpan<char> text, DecimalMark decimalMark) =>
        text.IndexOf('.') == text.Length - ".234".Length && decimalMark.IsDecimal('.') != true;

    /// <summary>Splits a number into its parts, and rewrites it in the form that the runtime parses.</summary>
    private static ParseResult ParseFormatted(string text, DecimalMark decimalMark)
    {
        bool isNegative = IsMinus(text[0]);
        string unsigned = isNegative || text[0] == '+' ? text[1..] : text;

        int exponentStart = unsigned.IndexOfAny(ExponentLetters);
        bool hasExponent = exponentStart >= 0;
        string digits = hasExponent ? unsigned[..exponentStart] : unsigned;

        int mark = digits.LastIndexOfAny(Marks);
        if (IsDecimalMark(digits, mark, hasExponent, decimalMark) is not { } hasFraction)
        {
            return ParseError.AmbiguousDecimalMark;
        }

        string integerPart = hasFraction ? digits[..mark] : digits;
        bool repeatsDecimalMark = hasFraction && integerPart.Contains(digits[mark]);
        if (repeatsDecimalMark || !(AreDigits(integerPart) || HasThousandsGroups(integerPart)))
        {
            return ParseError.NotANumber;
        }

        string sign = isNegative ? "-" : "";
        string fraction = hasFraction ? digits[(mark + 1)..] : "";
        string exponent = hasExponent ? PlainExponent(unsigned[(exponentStart + 1)..]) : "";
        string plain = $"{sign}{DigitsIn(integerPart)}.{fraction}{exponent}";
        return Numbers.TryParse(plain.AsSpan(), out double value) ? value : ParseError.NotANumber;
    }

    /// <summary>
    /// Whether the last point or comma, whose index is −1 if there is none, is decimal; null if that is ambiguous.
    /// </summary>
    private static bool? IsDecimalMark(string digits, int mark, bool hasExponent, DecimalMark decimalMark)
    {
        if (mark < 0)
        {
            return false;
        }

        if (hasExponent || !HasThousandsGroups(digits))
        {
            return true;
        }

        bool isRepeated = digits.IndexOf(digits[mark]) < mark;
        if (isRepeated)
        {
            return false;
        }

        return decimalMark.IsDecimal(digits[mark]);
    }

    /// <summary>Rewrites an exponent with an e and an ASCII minus.</summary>
    private static string PlainExponent(string power)
    {
        var plain = new StringBuilder("e");
        foreach (char c in power)
        {
            plain.Append(IsMinus(c) ? '-' : c);
        }

        return plain.ToString();
    }

    /// <summary>
    /// Whether digits are grouped in thousands, as in 1,234,567 or 1 234, or in the lakhs of 12,34,567.
    /// </summary>
    private static bool HasThousandsGroups(string text)
    {
        char separator = text.FirstOrDefault(c => !IsDigit(c));
        if (separator is not (',' or '.' or ' ' or '\u00A0' or '\u202F' or '\u2009' or '\'' or '’'))
        {
            return false;
        }

        string[] groups = text.Split(separator);
        string first = groups[0];
        if (first.Length is < 1 or > 3 || first[0] == '0')
        {
            return false;
        }

        for (int i = 1; i < groups.Length; i++)
        {
            bool isLast = i == groups.Length - 1;
            bool isLakhs = groups[i].Length == 2 && separator == ',' && !isLast;
            if (!AreDigits(groups[i]) || !(groups[i].Length == 3 || isLakhs))
            {
                return false;
            }
        }

        return true;
    }

    private static string DigitsIn(string text) => new([.. text.Where(IsDigit)]);

    private static bool AreDigits(string text) => text.All(IsDigit);

    private static bool IsDigit(char c) => c is >= '0' and <= '9';
}
