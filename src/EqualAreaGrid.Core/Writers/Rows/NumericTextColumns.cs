using System.Runtime.CompilerServices;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Writers;

/// <summary>
/// Decides which text columns a typed format gets as numbers: the coordinates, and the columns of a text file whose
/// sample has only numbers and missing values.
/// </summary>
internal sealed class NumericTextColumns
{
    private const int MaxIntegerDigits = 15;

    private readonly FieldParser _parser;
    private readonly HashSet<string> _columns;

    public NumericTextColumns(BoundPlan bound, Source? source)
    {
        _columns = new HashSet<string>([bound.First.Name, bound.Second.Name], StringComparer.OrdinalIgnoreCase);

        var sample = source is { HasTypedFields: false } ? source.Sample : Sample.Empty(bound.Columns);

        // Coordinates such as 52°31' show no decimal mark.
        bool isMarkKnown = bound.DecimalMark != DecimalMark.Unknown;
        var mark = isMarkKnown ? bound.DecimalMark : SampledDecimalMark.Of(sample, bound.Columns.Length);
        _parser = new FieldParser(axis: null, mark);
        for (int column = 0; column < bound.Columns.Length; column++)
        {
            var numbers = Enumerable
                .Range(0, sample.RowCount)
                .Select(row => sample.StringAt(row, column) ?? "")
                .Where(text => !IsStatedMissing(text, bound.Columns[column].Missing))
                .Select(Parse)
                .ToList();
            if (!numbers.Contains(null) && numbers.Exists(number => number is not double.NaN))
            {
                _columns.Add(bound.Columns[column].Name);
            }
        }
    }

    /// <summary>Whether text is a marker that its file states for no value.</summary>
    [MethodImpl(Hot.Inline)]
    public static bool IsStatedMissing(string text, MissingValues? stated) =>
        stated?.Contains(text.AsSpan().Trim(), DecimalMark.Either) == true;

    public bool Contains(string column) => _columns.Contains(column);

    /// <summary>Returns the number that text stands for; NaN if it is missing; null if it must stay text.</summary>
    [MethodImpl(Hot.Loop)]
    public double? Parse(string text)
    {
        var parsed = _parser.Parse(text.AsSpan());
        if (parsed.Error == ParseError.Missing)
        {
            return double.NaN;
        }

        bool isNumber = parsed.Error == ParseError.None && IsLossless(text.AsSpan().Trim());
        return isNumber && !(parsed.Value == 0 && IsNonZero(text)) ? parsed.Value : null;
    }

    /// <summary>
    /// True if a digit before any exponent is not 0. A number such as 1e-400 is too small for a double.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private static bool IsNonZero(string number)
    {
        foreach (char c in number)
        {
            if (c > '0')
            {
                return c <= '9';
            }
        }

        return false;
    }

    /// <summary>
    /// False for text that a number would not preserve: 007, +4930123, a code such as 12E3, more than 15 integer
    /// digits, or a word such as true.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private static bool IsLossless(ReadOnlySpan<char> text)
    {
        int start = text[0] == '-' ? 1 : 0;
        int end = start;
        while (end < text.Length && text[end] is >= '0' and <= '9')
        {
            end++;
        }

        if (end - start > MaxIntegerDigits || (end - start > 1 && text[start] == '0'))
        {
            return false;
        }

        return text[end..] is [] or ['.' or ',', ..] or ['e' or 'E', '-' or '+', ..];
    }
}
