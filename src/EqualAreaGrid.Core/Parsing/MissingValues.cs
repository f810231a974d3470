using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Parsing;

/// <summary>
/// The values that -MissingValue or a file names as missing. Numbers match as numbers, so -999 is also -999.0.
/// </summary>
internal sealed class MissingValues
{
    private readonly double[] _numbers;
    private readonly string[] _words;

    private MissingValues(double[] numbers, string[] words)
    {
        _numbers = numbers;
        _words = words;
    }

    public IReadOnlyList<double> Numbers => _numbers;

    public IReadOnlyList<string> Words => _words;

    /// <summary>Returns null if there are no spellings.</summary>
    public static MissingValues? Of(IEnumerable<object?> spellings)
    {
        List<double> numbers = [];
        List<string> words = [];
        foreach (string text in spellings.Select(spelling => Text.Of(spelling).Trim()))
        {
            var parsed = NumberParser.Parse(text.AsSpan(), DecimalMark.Either);
            if (parsed.Error == ParseError.None)
            {
                numbers.Add(parsed.Value);
            }
            else
            {
                words.Add(text);
            }
        }

        return numbers.Count + words.Count == 0 ? null : new MissingValues([.. numbers], [.. words]);
    }

    public static MissingValues? Union(MissingValues? some, MissingValues? more) =>
        some is null || more is null
            ? some ?? more
            : new MissingValues([.. some._numbers, .. more._numbers], [.. some._words, .. more._words]);

    /// <summary>Whether trimmed text is missing by the usual spellings, or by the user's.</summary>
    public static bool IsMissing(string text, MissingValues? more) =>
        NumberParser.IsMissing(text.AsSpan()) || more?.Contains(text.AsSpan(), DecimalMark.Either) == true;

    [MethodImpl(Hot.Inline)]
    public bool Contains(double number)
    {
        foreach (double missing in _numbers)
        {
            if (number == missing)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Replaces the missing values among the first numbers of an array with NaN.</summary>
    public void ReplaceWithNaN(double[] numbers, int count)
    {
        foreach (double missing in _numbers)
        {
            Numerics.NumberScan.ReplaceWithNaN(
                numbers,
                count,
                double.NegativeInfinity,
                double.PositiveInfinity,
                missing
            );
        }
    }

    /// <param name="text">Trimmed text.</param>
    /// <param name="decimalMark">What is known of its decimal mark.</param>
    [MethodImpl(Hot.Loop)]
    public bool Contains(ReadOnlySpan<char> text, DecimalMark decimalMark)
    {
        foreach (string word in _words)
        {
            if (text.Equals(word.AsSpan(), StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        // Only what ends in a digit or a mark can be a number, and parsing other text is slow.
        bool mayBeNumber = _numbers.Length > 0 && text is [.., (>= '0' and <= '9') or '.'];
        return mayBeNumber && Contains(NumberParser.Parse(text, decimalMark).Value);
    }
}
