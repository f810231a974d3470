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

    /// <summary><see cref="NumberOf"/> as a delegate, which is allocated only once.</summary>
    public Func<string, int> Numbering => field ??= NumberOf;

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
