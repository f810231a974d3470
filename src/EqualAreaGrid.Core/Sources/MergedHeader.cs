using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>
/// Reads a header of two rows, in which a name in the upper row spans several in the lower, as merged cells do.
/// </summary>
internal static class MergedHeader
{
    /// <summary>
    /// Joins "Latitude", "", "" over "deg", "min", "sec" into "Latitude deg", "Latitude min" and "Latitude sec".
    /// What stands under a name that spans nothing is its unit.
    /// </summary>
    /// <param name="upper">The row that was taken as the header.</param>
    /// <param name="lower">The row under it.</param>
    /// <param name="keyColumns">
    /// The key columns of the upper row. Text under them shows that the lower row is not data.
    /// </param>
    /// <returns>Null if the two rows are not such a header.</returns>
    public static Column[]? Join(IReadOnlyList<string> upper, IReadOnlyList<string> lower, int[] keyColumns)
    {
        if (keyColumns.Length == 0 || !Array.TrueForAll(keyColumns, key => IsLabel(At(lower, key))))
        {
            return null;
        }

        var columns = new Column[Math.Max(upper.Count, lower.Count)];
        int spans = 0;
        bool isLastSpanned = false;
        int start = 0;
        while (start < columns.Length)
        {
            int end = EndOfSpan(upper, lower, start);
            isLastSpanned = end > start + 1;
            spans += isLastSpanned ? 1 : 0;
            for (int i = start; i < end; i++)
            {
                columns[i] = ColumnOf(At(upper, start), At(lower, i), isLastSpanned);
            }

            start = end;
        }

        // One blank at the end of a header is more often a column that nobody named.
        return spans > (isLastSpanned ? 1 : 0) ? columns : null;
    }

    private static Column ColumnOf(string above, string below, bool isSpanned)
    {
        if (isSpanned)
        {
            return new Column($"{above} {below}");
        }

        return above.Length == 0 ? new Column(below) : new Column(above, below);
    }

    private static int EndOfSpan(IReadOnlyList<string> upper, IReadOnlyList<string> lower, int start)
    {
        int end = start + 1;
        bool canSpan = At(upper, start).Length > 0 && IsLabel(At(lower, start));
        while (canSpan && At(upper, end).Length == 0 && IsLabel(At(lower, end)))
        {
            end++;
        }

        return end;
    }

    private static string At(IReadOnlyList<string> row, int column) => column < row.Count ? row[column].Trim() : "";

    private static bool IsLabel(string field) =>
        !NumberParser.IsMissing(field.AsSpan()) && !field.Any(char.IsDigit) && field.Trim('-').Length > 0;
}
