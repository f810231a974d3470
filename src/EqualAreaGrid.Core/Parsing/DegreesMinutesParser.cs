using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Parsing;

/// <summary>
/// Parses NMEA's ddmm.mmm, with a sign or a compass letter. An angle in any other form is parsed as usual.
/// </summary>
internal sealed class DegreesMinutesParser(Axis axis) : ICustomParser
{
    /// <summary>
    /// Whether text is as wide as NMEA writes it: four digits before the mark, or five for a longitude.
    /// </summary>
    public static bool IsLikely(ReadOnlySpan<char> text, Axis axis)
    {
        var number = WithoutSign(text.Trim());
        int digits = 0;
        while (digits < number.Length && char.IsDigit(number[digits]))
        {
            digits++;
        }

        int width = axis == Axis.Latitude ? 4 : 5;
        bool isOnEarth = axis == Axis.Latitude || axis == Axis.Longitude;
        return isOnEarth && digits == width && number[digits - 2] < '6' && IsPlain(number);
    }

    [MethodImpl(Hot.Loop)]
    public ParseResult Parse(ReadOnlySpan<char> text)
    {
        var angle = AngleParser.Parse(text, axis, scale: 1, saysDegrees: false);
        return angle.IsInvalid || !IsPlain(WithoutSign(text)) ? angle : ToDegrees(angle.Value);
    }

    public ParseResult? ParseTyped(object value) => value is double number ? ToDegrees(number) : (ParseResult?)null;

    private static ParseResult ToDegrees(double packed)
    {
        double size = Math.Abs(packed);
        double degrees = Math.Floor(size / 100);
        double minutes = size - 100 * degrees;
        return minutes >= 60 ? ParseError.SixtyOrMore : Math.Sign(packed) * (60 * degrees + minutes) / 60;
    }

    private static bool IsPlain(ReadOnlySpan<char> text) => !double.IsNaN(PlainNumbers.Parse(text, DecimalMark.Either));

    /// <summary>Removes a sign or a compass letter from either end.</summary>
    private static ReadOnlySpan<char> WithoutSign(ReadOnlySpan<char> text)
    {
        if (text is [var first, ..] && (IsCompassLetter(first) || first == '+' || NumberParser.IsMinus(first)))
        {
            text = text[1..];
        }

        if (text is [.., var last] && IsCompassLetter(last))
        {
            text = text[..^1];
        }

        return text.Trim();
    }

    private static bool IsCompassLetter(char c) => char.ToUpperInvariant(c) is 'N' or 'S' or 'E' or 'W';
}
