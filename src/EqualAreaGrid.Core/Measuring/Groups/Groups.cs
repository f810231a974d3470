using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Measuring;

/// <summary>
/// Numbers the combinations of labels in some columns. With no column, all rows are in group 0.
/// The first column's labels are its groups; each further column splits the groups of those before it.
/// </summary>
internal sealed class Groups(Labels[] columns)
{
    private readonly Split[] _splits = [.. columns.Skip(1).Select(_ => new Split())];

    public int Count =>
        columns.Length switch
        {
            0 => 1,
            1 => columns[0].Count,
            _ => _splits[^1].Count,
        };

    public Labels LabelsOf(int column) => columns[column];

    /// <summary>The group that a row is in after one more column, from the one that it was in before.</summary>
    [MethodImpl(Hot.Inline)]
    public int Narrow(int group, int column, int label) =>
        column == 0 ? label : _splits[column - 1].NumberOf(group, label);

    public string LabelOf(int group, int column) => columns[column][LabelNumberOf(group, column)];

    /// <summary>
    /// Each group's place when they are sorted by their first label, then by their second, and so on.
    /// </summary>
    public int[] Ranks()
    {
        int[] ranks = columns.Length == 0 ? [0] : columns[0].Ranks();
        for (int column = 1; column < columns.Length; column++)
        {
            ranks = _splits[column - 1].Ranks(ranks, columns[column].Ranks());
        }

        return ranks;
    }

    private int LabelNumberOf(int group, int column)
    {
        for (int later = columns.Length - 1; later > column; later--)
        {
            group = _splits[later - 1][group].Wider;
        }

        return column == 0 ? group : _splits[column - 1][group].Label;
    }

    private readonly record struct Part(int Wider, int Label);

    /// <summary>The parts into which one column splits the groups of the columns before it.</summary>
    private sealed class Split
    {
        private readonly Dictionary<long, int> _numbers = [];
        private readonly List<Part> _parts = [];

        public int Count => _parts.Count;

        public Part this[int number] => _parts[number];

        [MethodImpl(Hot.Loop)]
        public int NumberOf(int wider, int label)
        {
            // A long is hashed by folding its halves together, so an odd factor keeps the pairs (1, 2) and (2, 1)
            // apart.
            long key = unchecked(Packed(wider, label) * 0x1E3779B97F4A7C15);
            if (!_numbers.TryGetValue(key, out int number))
            {
                number = _parts.Count;
                _numbers.Add(key, number);
                _parts.Add(new Part(wider, label));
            }

            return number;
        }

        public int[] Ranks(int[] widerRanks, int[] labelRanks)
        {
            long[] keys = [.. _parts.Select(part => Packed(widerRanks[part.Wider], labelRanks[part.Label]))];
            int[] order = [.. Enumerable.Range(0, Count)];
            Array.Sort(keys, order);
            return Ordering.Inverse(order);
        }

        private static long Packed(int upper, int lower) => ((long)upper << 32) | (uint)lower;
    }
}
