using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources;

/// <summary>The types and positions of the columns of a space-delimited file, inferred from its first rows.</summary>
/// <param name="IsText">For each column, true if it holds text, and so may have spaces inside a field.</param>
/// <param name="Ranges">Each column's range of character positions in a line; null if the rows are not aligned.</param>
internal sealed record ColumnAlignment(bool[] IsText, IndexRange<int>[]? Ranges)
{
    private const int MaxLines = 1000;

    /// <summary>Returns null if the rows are not aligned and no column holds text.</summary>
    public static ColumnAlignment? Detect(FileHead head, TextHeader header, int dataStart)
    {
        var lines = ReadPlainLines(head, dataStart);
        int nameCount = header.Names.Fields.Length;

        // Lines that have one word for each column and no padding line up only by chance.
        bool mayBeAligned = !lines.TrueForAll(line => line.Count == nameCount && !line.HasPadding);
        if (mayBeAligned && DetectByPosition(lines, nameCount, header) is { } aligned)
        {
            return aligned;
        }

        // -Header may name only the first columns.
        int usual = TextRecord.UsualFieldCount(header.Sample);
        if (header.IsFromUser && usual > nameCount)
        {
            return DetectByPosition(lines, usual, header) ?? DetectByType(lines, usual);
        }

        return DetectByType(lines, nameCount);
    }

    private static List<LineWords> ReadPlainLines(FileHead head, int dataStart)
    {
        List<LineWords> lines = [];
        foreach (var line in head.ReadLines(dataStart).Take(MaxLines))
        {
            var words = new LineWords();
            words.Load(head.Text, line.Start);
            if (words.IsPlain && words.Count > 1)
            {
                lines.Add(words);
            }
        }

        return lines;
    }

    /// <summary>Infers only the types, from lines with one word per column. Null if no column is text.</summary>
    private static ColumnAlignment? DetectByType(List<LineWords> lines, int columns)
    {
        var fitting = lines.FindAll(line => line.Count == columns);
        bool[] isText = new bool[columns];
        for (int i = 0; i < columns; i++)
        {
            isText[i] = 2 * fitting.Count(line => !line.IsNumber(i)) > fitting.Count;
        }

        return isText.Contains(true) ? new ColumnAlignment(isText, Ranges: null) : null;
    }

    /// <summary>
    /// Finds the columns between the gutters that run down all the lines. Returns null if their number is wrong, or if
    /// too few key columns hold numbers.
    /// </summary>
    private static ColumnAlignment? DetectByPosition(List<LineWords> lines, int columns, TextHeader header)
    {
        var runs = FindRuns(lines);
        if (runs.Count > columns)
        {
            MergeSplitTextRuns(runs, runs.Count - columns, lines.Count);
        }

        if (runs.Count != columns || header.Keys.Count(key => !runs[key].IsText) < header.MinNumericKeys)
        {
            return null;
        }

        return new ColumnAlignment([.. runs.Select(run => run.IsText)], [.. runs.Select(run => run.Range)]);
    }

    private static List<Run> FindRuns(List<LineWords> lines)
    {
        int width = lines.Count == 0 ? 0 : lines.Max(line => line[line.Count - 1].End);
        bool[] isOccupied = new bool[width + 1];
        foreach (var line in lines)
        {
            for (int word = 0; word < line.Count; word++)
            {
                for (int i = line[word].Start; i < line[word].End; i++)
                {
                    isOccupied[i] = true;
                }
            }
        }

        List<Run> runs = [];
        int start = Array.IndexOf(isOccupied, true);
        while (start >= 0)
        {
            int end = Array.IndexOf(isOccupied, false, start);
            runs.Add(new Run { Range = new IndexRange<int>(start, end) });
            start = Array.IndexOf(isOccupied, true, end);
        }

        foreach (var line in lines)
        {
            CountFields(line, runs);
        }

        return runs;
    }

    private static void CountFields(LineWords line, List<Run> runs)
    {
        int run = -1;
        for (int word = 0; word < line.Count; word++)
        {
            int before = run;
            while (run < 0 || line[word].Start >= runs[run].Range.End)
            {
                run++;
            }

            if (run > before)
            {
                runs[run].FieldCount++;
                runs[run].NumberCount += line.IsNumber(word) ? 1 : 0;
            }
        }
    }

    /// <summary>
    /// Merges surplus runs into the text before them, since a space inside a few long names looks like a gutter. Of the
    /// runs that follow text after one space, those with the fewest fields are merged. On a tie, none is.
    /// </summary>
    private static void MergeSplitTextRuns(List<Run> runs, int surplus, int lines)
    {
        int[] candidates =
        [
            .. Enumerable.Range(1, runs.Count - 1).Where(MayContinueText).OrderBy(i => runs[i].FieldCount),
        ];
        if (candidates.Length < surplus)
        {
            return;
        }

        if (
            candidates.Length > surplus
            && runs[candidates[surplus]].FieldCount == runs[candidates[surplus - 1]].FieldCount
        )
        {
            return;
        }

        foreach (int i in candidates.Take(surplus).OrderByDescending(i => i))
        {
            runs[i - 1].Range = new IndexRange<int>(runs[i - 1].Range.Start, runs[i].Range.End);
            runs.RemoveAt(i);
        }

        bool MayContinueText(int i)
        {
            bool followsText = runs[i - 1].IsText && runs[i].Range.Start == runs[i - 1].Range.End + 1;
            return followsText && (runs[i].IsText || 2 * runs[i].FieldCount < lines);
        }
    }

    /// <summary>A candidate column: adjacent character positions that are each filled in some line.</summary>
    private sealed class Run
    {
        public IndexRange<int> Range { get; set; }

        public int FieldCount { get; set; }

        public int NumberCount { get; set; }

        public bool IsText => 2 * NumberCount < FieldCount;
    }
}
