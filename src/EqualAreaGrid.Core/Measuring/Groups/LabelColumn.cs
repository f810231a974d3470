using System.Runtime.CompilerServices;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Measuring;

/// <summary>The one reader of labels: a batch's column, with the rules that turn its texts into labels.</summary>
/// <param name="source">What is known of the column; null for labels that the module makes itself.</param>
internal class LabelColumn(LabelSource? source) : DictionaryColumn
{
    private Func<string, int>? _numbering;

    /// <summary>The function that numbers this column's texts. The dictionary must be the same on every call.</summary>
    [MethodImpl(Hot.Inline)]
    public Func<string, int> NumberingIn(LabelDictionary labels) => _numbering ??= CreateNumbering(labels);

    private Func<string, int> CreateNumbering(LabelDictionary labels)
    {
        Func<string, int> numberOf = source is { HoldsNumbers: true } ? labels.NumberOfNumeral : labels.NumberOf;
        return source?.Missing is { } missing
            ? text => numberOf(missing.Contains(text.AsSpan().Trim(), DecimalMark.Either) ? "" : text)
            : numberOf;
    }
}
