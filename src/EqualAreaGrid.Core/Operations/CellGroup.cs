using System.Runtime.CompilerServices;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Operations;

/// <summary>
/// The rows of a cell table that have the same labels, for operations that process each group separately.
/// </summary>
internal sealed record CellGroup(object?[] Labels, List<int> Rows)
{
    private static readonly FieldParser NumberLabelParser = new(null);

    private SortKey[] SortKeys =>
        field ??= Array.ConvertAll(Labels, label => SortKey.Of(NumberLabelParser.Parse(label), Text.Of(label)));

    /// <summary>The columns whose values identify a group: the group columns and the measured property.</summary>
    public static CellColumn[] FindLabelColumns(CellTable table) =>
        Array.FindAll(table.Columns, column => column.Role is ColumnRole.Group or ColumnRole.MeasuredProperty);

    /// <summary>
    /// Splits rows into groups, sorted by label. Without label columns there is one group, even for no rows.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public static List<CellGroup> Split(CellColumn[] labels, IEnumerable<int> rows)
    {
        List<List<int>> parts =
        [
            [.. rows],
        ];
        foreach (var label in labels)
        {
            parts = [.. parts.SelectMany(part => SplitBy(label, part))];
        }

        var groups = parts.Select(part => new CellGroup(Array.ConvertAll(labels, label => label[part[0]]), part));
        return [.. groups.OrderBy(group => group, Comparer<CellGroup>.Create(Compare))];
    }

    [MethodImpl(Hot.Loop)]
    private static Dictionary<string, List<int>>.ValueCollection SplitBy(CellColumn label, List<int> rows)
    {
        Dictionary<string, List<int>> parts = [];

        // Labels are compared as text. Formatting a time or a number is slow, so each is formatted only once.
        Dictionary<object, List<int>> byField = [];
        foreach (int row in rows)
        {
            object field = label[row] ?? "";
            if (!byField.TryGetValue(field, out var part))
            {
                string text = Text.Of(field);
                parts.TryAdd(text, []);
                part = parts[text];
                byField.Add(field, part);
            }

            part.Add(row);
        }

        return parts.Values;
    }

    private static int Compare(CellGroup group, CellGroup other) =>
        group
            .SortKeys.Zip(other.SortKeys, (key, otherKey) => key.CompareTo(otherKey))
            .FirstOrDefault(order => order != 0);
}
