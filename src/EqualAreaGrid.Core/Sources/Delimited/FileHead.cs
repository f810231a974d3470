namespace EqualAreaGrid.Sources;

/// <summary>The first 2²⁰ characters of a text file, from which its layout is detected.</summary>
internal sealed class FileHead
{
    public const int MaxLength = 1 << 20;
    public const int MaxColumns = 16_384;

    private FileHead(string path, char[] text, int length, bool isWholeFile, bool hasEscapes)
    {
        Path = path;
        EscapedText = text;
        Text = hasEscapes ? (char[])text.Clone() : text;
        Length = length;
        IsWholeFile = isWholeFile;
        if (hasEscapes)
        {
            SurrogateEscapes.DecodeInPlace(Text, length);
        }
    }

    public string Path { get; }

    /// <summary>The text, with any bytes that are not UTF-8 decoded as Windows-1252.</summary>
    public char[] Text { get; }

    /// <summary><see cref="Text"/> with its <see cref="SurrogateEscapes"/> not yet decoded.</summary>
    public char[] EscapedText { get; }

    public int Length { get; }

    public bool IsWholeFile { get; }

    /// <summary>CR LF if the first line ends with that pair; otherwise LF.</summary>
    public string LineBreak
    {
        get
        {
            int end = EndOfLine(0);
            bool isCrLf = end + 1 < Length && Text[end] == '\r' && Text[end + 1] == '\n';
            return isCrLf ? "\r\n" : "\n";
        }
    }

    public static FileHead Read(string path, TextSource source)
    {
        // Most files are small, and should not cost two megabytes each.
        char[] text = new char[MaxLength / 32];
        int length = source.Fill(text, 0, text.Length);
        if (length == text.Length)
        {
            Array.Resize(ref text, MaxLength);
            length = source.Fill(text, length, MaxLength);
        }

        bool isWholeFile = length < text.Length;
        if (isWholeFile)
        {
            // The last line may lack its line break.
            text[length] = '\n';
            length++;
        }

        return new FileHead(path, text, length, isWholeFile, hasEscapes: source.Fallback.InvalidByteCount > 0);
    }

    /// <summary>Reads the complete lines from an offset on, and skips the blank ones.</summary>
    public IEnumerable<TextLine> ReadLines(int start = 0)
    {
        int end = EndOfLine(start);
        while (end < Length)
        {
            string line = new(Text, start, end - start);
            if (!string.IsNullOrWhiteSpace(line))
            {
                yield return new TextLine(start, line);
            }

            start = end + 1;
            end = EndOfLine(start);
        }
    }

    /// <summary>Reads the non-blank records from an offset on, up to an incomplete one or a stray quote.</summary>
    public IEnumerable<TextRecord> ReadRecords(CsvDialect dialect, int start, LineRewriter? rewriter = null)
    {
        var split = new SplitText(dialect);
        int end = dialect.EndOfRecord(Text, start, Length);
        while (end > 0)
        {
            var record = new TextRecord(SplitFields(start, end, split, rewriter), start, end);
            if (!record.IsBlank)
            {
                yield return record;
            }

            start = end;
            end = dialect.EndOfRecord(Text, start, Length);
        }
    }

    /// <summary>True if the line at an offset starts with #, after any spaces and tabs.</summary>
    public bool IsComment(int start) => Text[SkipBlanks(start)] == '#';

    /// <summary>The last non-blank line that ends before an offset; null if there is none.</summary>
    public TextLine? LineBefore(int offset)
    {
        TextLine? before = null;
        foreach (var line in ReadLines())
        {
            if (line.End >= offset)
            {
                break;
            }

            before = line;
        }

        return before;
    }

    public TextLine? CommentBefore(int offset) => LineBefore(offset) is { } line && IsComment(line.Start) ? line : null;

    /// <summary>Reads up to <see cref="Sample.MaxRows"/> records from an offset on, and skips comments.</summary>
    public List<TextRecord> ReadSample(CsvDialect dialect, int start, LineRewriter? rewriter = null)
    {
        List<TextRecord> sample = [];
        foreach (var row in ReadRecords(dialect, start, rewriter))
        {
            if (!IsComment(row.Start))
            {
                sample.Add(row);
            }

            if (sample.Count == Sample.MaxRows)
            {
                break;
            }
        }

        return sample;
    }

    public string TextOf(TextRecord record) => new(Text, record.Start, record.End - record.Start);

    public void CheckColumnLimit(TextRecord names)
    {
        if (names.Fields.Length > MaxColumns)
        {
            throw new GridException(
                ErrorId.LimitExceeded,
                $"{Path} has a line of {names.Fields.Length:N0} fields; the most is {MaxColumns:N0}."
            );
        }
    }

    /// <summary>The number of the line that contains an offset, counted from 1.</summary>
    public int LineNumberAt(int offset)
    {
        int number = 1;
        for (int i = 0; i < offset; i++)
        {
            bool isLoneReturn = Text[i] == '\r' && Text[i + 1] != '\n';
            if (Text[i] == '\n' || isLoneReturn)
            {
                number++;
            }
        }

        return number;
    }

    private string[] SplitFields(int start, int end, SplitText split, LineRewriter? rewriter)
    {
        // Splitting overwrites its input, and other dialects still need the original text.
        char[] copy = new char[end - start];
        Array.Copy(Text, start, copy, 0, copy.Length);
        split.Split(copy, copy.Length, rewriter);
        return split.RecordCount > 0 ? split.CopyFields(split.Records[0]) : [];
    }

    /// <summary>The offset of the next line break, or <see cref="Length"/> if there is none.</summary>
    private int EndOfLine(int start)
    {
        int end = start;
        while (end < Length && !CsvDialect.IsLineBreak(Text[end]))
        {
            end++;
        }

        return end;
    }

    /// <summary>The offset of the next character that is not a space or a tab. The line must be complete.</summary>
    private int SkipBlanks(int start)
    {
        int offset = start;
        while (Text[offset] is ' ' or '\t')
        {
            offset++;
        }

        return offset;
    }
}
