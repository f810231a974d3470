using System.Globalization;
using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Parsing;

/// <summary>
/// What is known of the decimal mark. It matters only for numbers such as 1,234 and 1.234: all others show their own.
/// </summary>
[Flags]
internal enum DecimalMark
{
    Unknown = 0,

    /// <summary>Other numbers in the input have a decimal point.</summary>
    PointSeen = 1,

    /// <summary>Other numbers in the input have a decimal comma.</summary>
    CommaSeen = 2,

    /// <summary>The user's culture has a decimal point, so a comma separates thousands.</summary>
    Point = 4,

    /// <summary>The user's culture has a decimal comma, so a point separates thousands.</summary>
    Comma = 8,

    /// <summary>
    /// Both marks are decimal, as in an angle or in exported results, which have no thousands separators.
    /// </summary>
    Either = Point | Comma,

    /// <summary>Both 1,234 and 1.234 are ambiguous.</summary>
    Untrusted = 16,
}

internal static class DecimalMarks
{
    public static DecimalMark Of(CultureInfo? culture)
    {
        if (culture is null)
        {
            return DecimalMark.Unknown;
        }

        return culture.NumberFormat.NumberDecimalSeparator == "," ? DecimalMark.Comma : DecimalMark.Point;
    }

    /// <summary>Whether the one mark in a number such as 1,234 is decimal; null where nothing decides it.</summary>
    [MethodImpl(Hot.Inline)]
    public static bool? IsDecimal(this DecimalMark decimalMark, char mark)
    {
        if ((decimalMark & DecimalMark.Either) != 0)
        {
            return (decimalMark & (mark == '.' ? DecimalMark.Point : DecimalMark.Comma)) != 0;
        }

        char likely = decimalMark == DecimalMark.CommaSeen ? ',' : '.';
        return mark == likely && decimalMark != DecimalMark.Untrusted ? true : null;
    }
}
