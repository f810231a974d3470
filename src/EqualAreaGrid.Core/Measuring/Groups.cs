using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Measuring;

/// <summary>Numbers the combinations of -GroupBy values. As in Group-Object, case is ignored unless asked for, and the first spelling stands.</summary>
internal sealed class Groups(int columns, bool caseSensitive)
{
    private readonly List<string[]> _labels =
        columns == 0
            ?
            [
                [],
            ]
            : [];
    private readonly Node _root = new();

    public int Count => _labels.Count;

    public string[] this[int group] => _labels[group];

    /// <summary>The group of the labels that start at an index.</summary>
    [MethodImpl(Hot.Loop)]
    public int NumberOf(string[] labels, int start)
    {
        var node = _root;
        for (int i = start; i < start + columns; i++)
        {
            node.Next ??= new(caseSensitive ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase);

            // A label is filed as it was written, too, so that only its first use pays for tidying it.
            if (!node.Next.TryGetValue(labels[i], out var next))
            {
                string canonical = Text.Canonical(labels[i]);
                node.Next[canonical] =
                    node.Next[labels[i]] =
                    next =
                        node.Next.GetValueOrDefault(canonical) ?? new() { Path = [.. node.Path, canonical] };
            }

            node = next;
        }

        if (node.Number < 0 && columns > 0)
        {
            node.Number = _labels.Count;
            _labels.Add(node.Path);
        }

        return Math.Max(0, node.Number);
    }

    /// <summary>The groups, sorted as people sort.</summary>
    public int[] InOrder()
    {
        var keys = _labels.ConvertAll(labels =>
            Array.ConvertAll(labels, label => SortKey.Of(NumberParser.Parse(label.AsSpan(), DecimalMark.Either), label))
        );
        return
        [
            .. Enumerable
                .Range(0, Count)
                .OrderBy(
                    group => group,
                    Comparer<int>.Create(
                        (a, b) =>
                            Enumerable
                                .Range(0, columns)
                                .Select(i =>
                                    keys[a][i].CompareTo(keys[b][i]) is not 0 and int order
                                        ? order
                                        : string.CompareOrdinal(_labels[a][i], _labels[b][i])
                                )
                                .FirstOrDefault(order => order != 0)
                    )
                ),
        ];
    }

    /// <summary>Each group's place in <see cref="InOrder"/>.</summary>
    public int[] Ranks()
    {
        int[] ranks = [.. Enumerable.Range(0, Count)];
        Array.Sort(InOrder(), ranks);
        return ranks;
    }

    private sealed class Node
    {
        public Dictionary<string, Node>? Next { get; set; }

        public string[] Path { get; init; } = [];

        public int Number { get; set; } = -1;
    }
}
