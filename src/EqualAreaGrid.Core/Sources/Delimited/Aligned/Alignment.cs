using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources;

/// <summary>The types and positions of the columns of a space-delimited file, inferred from its first rows.</summary>
/// <param name="IsText">For each column, true if it holds text, and so may have spaces inside a field.</param>
/// <param name="Places">Each column's range of character positions in a line; null if the rows are not aligned.</param>
internal sealed record Alignment(bool[] IsText, IndexRange<int>[]? Places)
{
    private const int MostLines = 1000;

    /// <summary>Returns null if the rows are not aligned and no column holds text.</summary>
    public static Alignment? Of(FileHead head, Header header, int dataStart)
    {
        var lines = PlainLines(head, dataStart);
        int named = header.Names.Fields.Length;
        if (ByPlace(lines, named, header) is { } aligned)
        {
            return aligned;
        }

        // -Header may name only the first columns.
        int usual = Record.UsualFieldCount(header.Sample);
        if (header.IsGiven && usual > named)
        {
            return ByPlace(lines, usual, header) ?? ByKind(lines, usual);
        }

        return ByKind(lines, named);
    }

    private static List<LineWords> PlainLines(FileHead head, int dataStart)
    {
        List<LineWords> lines = [];
        foreach (var line in head.Lines(dataStart).Take(MostLines))
        {
            var words = new LineWords();
            words.MoveTo(head.Text, line.Start);
            if (words.IsPlain && words.Count > 1)
            {
                lines.Add(words);
            }
        }

        return lines;
    }

    /// <summary>Infers only the types, from lines with one word per column. Null if no column is text.</summary>
    private static Alignment? ByKind(List<LineWords> lines, int columns)
    {
        var fitting = lines.FindAll(line => line.Count == columns);
        bool[] isText = new bool[columns];
        for (int i = 0; i < columns; i++)
        {
            isText[i] = 2 * fitting.Count(line => !line.IsNumber(i)) > fitting.Count;
        }

        return isText.Contains(true) ? new Alignment(isText, Places: null) : null;
    }

    /// <summary>
    /// Finds the columns between the gutters that run down all the lines. Returns null if their number is wrong, or if
    /// too few key columns hold numbers.
    /// </summary>
    private static Alignment? ByPlace(List<LineWords> lines, int columns, Header header)
    {
        var runs = RunsOf(lines);
        if (runs.Count > columns)
        {
            JoinWordsOfNames(runs, runs.Count - columns, lines.Count);
        }

        if (runs.Count != columns || header.Keys.Count(key => !runs[key].IsText) < header.NumberKeys)
        {
            return null;
        }

        return new Alignment([.. runs.Select(run => run.IsText)], [.. runs.Select(run => run.Place)]);
    }

    private static List<Run> RunsOf(List<LineWords> lines)
    {
        int width = lines.Count == 0 ? 0 : lines.Max(line => line[line.Count - 1].End);
        bool[] isInked = new bool[width + 1];
        foreach (var line in lines)
        {
            for (int word = 0; word < line.Count; word++)
            {
                for (int i = line[word].Start; i < line[word].End; i++)
                {
                    isInked[i] = true;
                }
            }
        }

        List<Run> runs = [];
        int start = Array.IndexOf(isInked, true);
        while (start >= 0)
        {
            int end = Array.IndexOf(isInked, false, start);
            runs.Add(new Run { Place = new IndexRange<int>(start, end) });
            start = Array.IndexOf(isInked, true, end);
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
            while (run < 0 || line[word].Start >= runs[run].Place.End)
            {
                run++;
            }

            if (run > before)
            {
                runs[run].Fields++;
                runs[run].Numbers += line.IsNumber(word) ? 1 : 0;
            }
        }
    }

    /// <summary>
    /// Merges surplus runs into the text before them, since a space inside a few long names looks like a gutter. Of the
    /// runs that follow text after one space, those with the fewest fields are merged. On a tie, none is.
    /// </summary>
    private static void JoinWordsOfNames(List<Run> runs, int surplus, int lines)
    {
        int[] likely = [.. Enumerable.Range(1, runs.Count - 1).Where(MayGoOn).OrderBy(i => runs[i].Fields)];
        if (likely.Length < surplus)
        {
            return;
        }

        if (likely.Length > surplus && runs[likely[surplus]].Fields == runs[likely[surplus - 1]].Fields)
        {
            return;
        }

        foreach (int i in likely.Take(surplus).OrderByDescending(i => i))
        {
            runs[i - 1].Place = new IndexRange<int>(runs[i - 1].Place.Start, runs[i].Place.End);
            runs.RemoveAt(i);
        }

        bool MayGoOn(int i)
        {
            bool followsText = runs[i - 1].IsText && runs[i].Place.Start == runs[i - 1].Place.End + 1;
            return followsText && (runs[i].IsText || 2 * runs[i].Fields < lines);
        }
    }

    /// <summary>A candidate column: adjacent character positions that are each filled in some line.</summary>
    private sealed class Run
    {
        public IndexRange<int> Place { get; set; }

        public int Fields { get; set; }

        public int Numbers { get; set; }

        public bool IsText => 2 * Numbers < Fields;
    }
}
