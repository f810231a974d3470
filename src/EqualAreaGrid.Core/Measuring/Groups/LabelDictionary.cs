using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Measuring;

/// <summary>
/// Gives each label of one column a number. As in Group-Object, case is ignored by default, and the first spelling is
/// kept.
/// </summary>
internal sealed class LabelDictionary(bool caseSensitive)
{
    private readonly Dictionary<string, int> _numbers = new(
        caseSensitive ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase
    );
    private readonly List<string> _spellings = [];

    /// <summary>If set, two labels are the same when this returns the same key for them.</summary>
    public Func<string, string>? KeyOf { get; init; }

    /// <summary>Whether the labels keep the order in which they came, rather than being sorted.</summary>
    public bool KeepsOrder { get; init; }

    /// <summary>If set, tells which texts are missing values. Those are not labels, and have the number −1.</summary>
    public Func<string, bool>? IsMissing { get; init; }

    public int Count => _spellings.Count;

    public string this[int number] => _spellings[number];

    [MethodImpl(Hot.Loop)]
    public int NumberOf(string text)
    {
        string label = Text.Canonical(text);
        if (IsMissing?.Invoke(label) == true)
        {
            return -1;
        }

        string key = KeyOf is null ? label : KeyOf(label);
        if (!_numbers.TryGetValue(key, out int number))
        {
            number = _spellings.Count;
            _numbers.Add(key, number);
            _spellings.Add(label);
        }

        return number;
    }

    /// <summary>
    /// As <see cref="NumberOf"/>, for the text of a typed number. Zeros that end a fraction come from the column's
    /// type, so 1.00 and 1 are one label. It is spelt as it first came.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public int NumberOfNumeral(string text)
    {
        bool endsInZeros = text is [.., '0'] && text.Contains('.') && text.IndexOfAny(['e', 'E']) < 0;
        if (!endsInZeros)
        {
            return NumberOf(text);
        }

        string shortest = text.TrimEnd('0').TrimEnd('.');
        int number = _numbers.TryGetValue(shortest, out int known) ? known : NumberOf(text);
        if (number >= 0)
        {
            _numbers.TryAdd(shortest, number);
            _numbers.TryAdd(text, number);
        }

        return number;
    }

    /// <summary>
    /// Each label's rank in the order of <see cref="SortKey"/>. Seasons are in the order of the year.
    /// </summary>
    public int[] Ranks()
    {
        if (KeepsOrder)
        {
            return [.. Enumerable.Range(0, Count)];
        }

        if (_spellings.TrueForAll(PeriodColumn.Seasons.Contains))
        {
            return Permutations.Ranks(Count, (one, other) => SeasonOf(one) - SeasonOf(other));
        }

        var keys = new SortKey[Count];
        for (int i = 0; i < keys.Length; i++)
        {
            keys[i] = SortKey.Of(NumberParser.Parse(this[i].AsSpan(), DecimalMark.Either), this[i]);
        }

        return Permutations.Ranks(Count, Compare);

        int SeasonOf(int label) => Array.IndexOf(PeriodColumn.Seasons, this[label]);

        int Compare(int one, int other)
        {
            int order = keys[one].CompareTo(keys[other]);
            return order != 0 ? order : string.CompareOrdinal(this[one], this[other]);
        }
    }
}
