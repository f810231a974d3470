using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Writers;

/// <summary>Detects text that a spreadsheet would run as a formula (CSV injection).</summary>
internal static class FormulaDetector
{
    /// <summary>A signed number, angle or position is not a formula: escaping would only make it unparsable.</summary>
    [MethodImpl(Hot.Inline)]
    public static bool IsFormula(ReadOnlySpan<char> field) =>
        field.Length > 1 && field[0] is <= '-' or '=' or '@' && !IsPlainSignedNumber(field) && IsFormulaSlow(field);

    [MethodImpl(Hot.Inline)]
    private static bool IsPlainSignedNumber(ReadOnlySpan<char> field)
    {
        for (int i = 1; i < field.Length; i++)
        {
            if (field[i] is not ((>= '0' and <= ':') or '.' or ',' or ' '))
            {
                return false;
            }
        }

        return field[0] is '-' or '+';
    }

    [MethodImpl(Hot.Loop)]
    private static bool IsFormulaSlow(ReadOnlySpan<char> field)
    {
        var text = field.Trim();
        bool startsWithControl = field[0] is '\t' or '\r';
        if (text.Length < 2 || text[0] is not ('=' or '@' or '+' or '-'))
        {
            return startsWithControl && !text.IsEmpty && !IsNumberOrAngle(text);
        }

        return text[0] is '=' or '@' || !(IsNumberOrAngle(text) || IsCoordinatePair(text));
    }

    private static bool IsCoordinatePair(ReadOnlySpan<char> text)
    {
        int separator = Math.Max(text.IndexOf(','), text.IndexOf(';'));
        separator = separator < 0 ? text.IndexOf(' ') : separator;
        return separator > 0
            && IsNumberOrAngle(text[..separator].Trim())
            && IsNumberOrAngle(text[(separator + 1)..].Trim());
    }

    private static bool IsNumberOrAngle(ReadOnlySpan<char> text)
    {
        if (!NumberParser.Parse(text, DecimalMark.Either).IsInvalid)
        {
            return true;
        }

        return !AngleParser.Parse(text, Axis.RightAscension, scale: 1, saysDegrees: false).IsInvalid;
    }
}
