namespace EqualAreaGrid.Sources;

/// <summary>A line near the top of a file.</summary>
internal sealed record Line(int Start, string Text);

/// <summary>A record near the top of a file, as one dialect would split it.</summary>
internal sealed record Record(string[] Fields, int Start, int End)
{
    public bool IsBlank => Fields.All(string.IsNullOrWhiteSpace);
}

/// <summary>The first million characters of a file, in which its layout must show.</summary>
internal sealed class FileHead
{
    public const int Size = 1 << 20;

    private FileHead(string path, char[] text, int length, bool isWhole) =>
        (Path, Text, Length, IsWhole) = (path, text, length, isWhole);

    public string Path { get; }

    public char[] Text { get; }

    public int Length { get; }

    public bool IsWhole { get; }

    /// <summary>The first line's ending.</summary>
    public string LineBreak =>
        EndOfLine(0) is var end && end + 1 < Length && Text[end] == '\r' && Text[end + 1] == '\n' ? "\r\n" : "\n";

    public static FileHead Read(string path, TextSource source)
    {
        // Most files are small, and should not cost two megabytes each.
        char[] text = new char[Size / 32];
        int length = source.Fill(text, 0, text.Length);
        if (length == text.Length)
        {
            Array.Resize(ref text, Size);
            length = source.Fill(text, length, Size);
        }

        bool whole = length < text.Length;
        if (whole)
        {
            text[length++] = '\n';
        }

        return new(path, text, length, whole);
    }

    /// <summary>The whole lines that are not blank.</summary>
    public IEnumerable<Line> Lines()
    {
        for (int start = 0, end; (end = EndOfLine(start)) < Length; start = end + 1)
        {
            string line = new(Text, start, end - start);
            if (!string.IsNullOrWhiteSpace(line))
            {
                yield return new(start, line);
            }
        }
    }

    /// <summary>The records from an index on that are not blank, as far as they are sound.</summary>
    public IEnumerable<Record> Records(Dialect dialect, int start)
    {
        var split = new SplitText(dialect);
        for (int end; (end = dialect.EndOfRecord(Text, start, Length)) > 0; start = end)
        {
            char[] text = new char[end - start];
            Array.Copy(Text, start, text, 0, text.Length);
            split.Split(text, text.Length);
            if (
                split.RecordCount > 0
                && new Record(split.TextOf(split.Records[0]), start, end) is { IsBlank: false } record
            )
            {
                yield return record;
            }
        }
    }

    public bool IsComment(int start) => Text[Array.FindIndex(Text, start, c => c is not (' ' or '\t'))] == '#';

    public int LineNumberAt(int index) =>
        1 + Enumerable.Range(0, index).Count(i => Text[i] == '\n' || (Text[i] == '\r' && Text[i + 1] != '\n'));

    private int EndOfLine(int start) =>
        Array.FindIndex(Text, start, Length - start, Dialect.IsLineBreak) is >= 0 and int end ? end : Length;
}
