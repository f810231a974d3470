using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Measuring;

/// <summary>
/// Gives each combination of labels in the group columns a number. With no column, all rows are in group 0. The first
/// column's labels are its groups, and each further column splits the groups of the columns before it.
/// </summary>
internal sealed class GroupDictionary(LabelDictionary[] columns)
{
    private readonly Level[] _levels = [.. columns.Skip(1).Select(_ => new Level())];

    public int Count =>
        columns.Length switch
        {
            0 => 1,
            1 => columns[0].Count,
            _ => _levels[^1].Count,
        };

    public LabelDictionary LabelsOf(int column) => columns[column];

    /// <summary>A row's group after one more column, given its group before that column and its label in it.</summary>
    [MethodImpl(Hot.Inline)]
    public int Subgroup(int group, int column, int label) =>
        column == 0 ? label : _levels[column - 1].NumberOf(group, label);

    public string LabelOf(int group, int column) => columns[column][LabelNumberOf(group, column)];

    /// <summary>Each group's rank when they are sorted by their first label, then by their second, and so on.</summary>
    public int[] Ranks()
    {
        int[] ranks = columns.Length == 0 ? [0] : columns[0].Ranks();
        for (int column = 1; column < columns.Length; column++)
        {
            ranks = _levels[column - 1].Ranks(ranks, columns[column].Ranks());
        }

        return ranks;
    }

    private int LabelNumberOf(int group, int column)
    {
        for (int later = columns.Length - 1; later > column; later--)
        {
            group = _levels[later - 1][group].Parent;
        }

        return column == 0 ? group : _levels[column - 1][group].Label;
    }

    private readonly record struct ParentAndLabel(int Parent, int Label);

    /// <summary>The subgroups into which one column splits the groups of the columns before it.</summary>
    private sealed class Level
    {
        private readonly Dictionary<long, int> _numbers = [];
        private readonly List<ParentAndLabel> _groups = [];

        public int Count => _groups.Count;

        public ParentAndLabel this[int number] => _groups[number];

        [MethodImpl(Hot.Loop)]
        public int NumberOf(int parent, int label)
        {
            // A long is hashed by folding its halves together, so an odd factor keeps the pairs (1, 2) and (2, 1)
            // apart.
            long key = unchecked(Packed(parent, label) * 0x1E3779B97F4A7C15);
            if (!_numbers.TryGetValue(key, out int number))
            {
                number = _groups.Count;
                _numbers.Add(key, number);
                _groups.Add(new ParentAndLabel(parent, label));
            }

            return number;
        }

        public int[] Ranks(int[] parentRanks, int[] labelRanks)
        {
            long[] keys = [.. _groups.Select(group => Packed(parentRanks[group.Parent], labelRanks[group.Label]))];
            int[] order = [.. Enumerable.Range(0, Count)];
            Array.Sort(keys, order);
            return Permutations.Inverse(order);
        }

        private static long Packed(int upper, int lower) => ((long)upper << 32) | (uint)lower;
    }
}
