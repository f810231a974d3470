using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Writers;

/// <summary>Detects text that a spreadsheet would run as a formula (CSV injection).</summary>
internal static class FormulaText
{
    /// <summary>A signed number, angle or position is not a formula: escaping would only make it unparsable.</summary>
    [MethodImpl(Hot.Inline)]
    public static bool IsFormula(ReadOnlySpan<char> field) =>
        field.Length > 1 && field[0] is <= '-' or '=' or '@' && !IsPlainlySigned(field) && IsFormulaCloseUp(field);

    [MethodImpl(Hot.Inline)]
    private static bool IsPlainlySigned(ReadOnlySpan<char> field)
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
    private static bool IsFormulaCloseUp(ReadOnlySpan<char> field)
    {
        var text = field.Trim();
        bool startsWithControl = field[0] is '\t' or '\r';
        if (text.Length < 2 || text[0] is not ('=' or '@' or '+' or '-'))
        {
            return startsWithControl && !text.IsEmpty && !IsQuantity(text);
        }

        return text[0] is '=' or '@' || !(IsQuantity(text) || IsPair(text));
    }

    private static bool IsPair(ReadOnlySpan<char> text)
    {
        int between = Math.Max(text.IndexOf(','), text.IndexOf(';'));
        between = between < 0 ? text.IndexOf(' ') : between;
        return between > 0 && IsQuantity(text[..between].Trim()) && IsQuantity(text[(between + 1)..].Trim());
    }

    private static bool IsQuantity(ReadOnlySpan<char> text)
    {
        if (!NumberParser.Parse(text, DecimalMark.Either).IsInvalid)
        {
            return true;
        }

        return !AngleParser.Parse(text, Axis.RightAscension, scale: 1, saysDegrees: false).IsInvalid;
    }
}
