namespace EqualAreaGrid.Sources;

/// <summary>Scans a whole text file for its tables, from the first that has the key columns.</summary>
internal sealed class TableLister(DelimitedLayout layout, CancellationToken cancellation)
{
    private const int ChunkSize = 1 << 18;

    private static readonly string[] NameLabels = ["Name:", "Table:", "Table ", "Table\t"];

    private readonly List<TextTable> _tables = [];
    private readonly SplitText _split = new(layout.Dialect);
    private readonly LineRewriter? _rewriter = layout.CreateRequiredRewriter();
    private NextTableDetector? _detector = layout.CreateNextTableDetector();

    /// <summary>The comments and titles since the last row.</summary>
    private readonly List<string> _titles = [];

    /// <summary>The offset of the first of them that cannot be a row, as "Oslo,," can.</summary>
    private long? _titlesStart;
    private bool _followsBlank;

    /// <summary>The field count of the current table's last row; 0 if it has no row yet.</summary>
    private int _rowFieldCount;

    /// <param name="text">The text of the file, not yet read.</param>
    public List<TextTable> List(TextSource text)
    {
        char[] above = new char[layout.DataStart];
        int aboveLength = Math.Min(text.Fill(above, 0, above.Length), layout.HeaderStart);
        var titles = new string(above, 0, aboveLength).Split('\r', '\n').Where(line => line.Trim('#').Length > 0);
        _tables.Add(new TextTable(FindTableName([.. titles]), Start: 0, _detector?.HasKeys ?? true));

        var chunker = new Chunker(text, layout.Dialect, ChunkSize);
        char[] chunk = [];
        long offset = layout.DataStart;
        while (_detector is not null && !chunker.Ended)
        {
            cancellation.ThrowIfCancellationRequested();
            int length = chunker.ReadChunk(ref chunk, Chunker.MaxRecordLength);
            AddTablesIn(chunk, length, offset);
            offset += length;
        }

        return _tables;
    }

    private void AddTablesIn(char[] chunk, int length, long offset)
    {
        // Splitting shifts the text, so each record's offset is found separately, in the unchanged chunk.
        _split.Split((char[])chunk.Clone(), length, _rewriter);
        _detector!.Reset();
        int start = 0;
        for (int i = 0; i < _split.RecordCount; i++)
        {
            if (_split.RawRecord(_split.Records[i]).Trim().IsEmpty)
            {
                continue;
            }

            int end = layout.Dialect.EndOfRecord(chunk, start, length);
            while (end > 0 && IsBlank(chunk, start, end))
            {
                _followsBlank = true;
                start = end;
                end = layout.Dialect.EndOfRecord(chunk, start, length);
            }

            if (end < 0)
            {
                return;
            }

            AddRecord(i, offset + start);
            _followsBlank = _split.IsBlankFrom(0, _split.Records[i]);
            bool isCrLf = end < length && chunk[end - 1] == '\r' && chunk[end] == '\n';
            start = isCrLf ? end + 1 : end;
        }
    }

    private void AddRecord(int index, long start)
    {
        var record = _split.Records[index];
        bool followsGap = _followsBlank || _titles.Count > 0;
        if (_rowFieldCount > 0 && _detector!.Detect(_split, index, followsGap) is { } next)
        {
            _tables.Add(new TextTable(FindTableName(_titles), _titlesStart ?? start, next.HasKeys));
            _detector = next;
            ForgetTitles(rowFieldCount: 0);
        }
        else if (!_split.IsTitle(record))
        {
            ForgetTitles(record.FieldCount);
        }
        else if (!_split.IsBlankFrom(0, record))
        {
            AddTitle(record, start);
        }
    }

    private void AddTitle(SplitRecord record, long start)
    {
        bool mayBeRow = record.FieldCount == _rowFieldCount && !_followsBlank && !_split.IsComment(record);
        if (_titlesStart is null && !mayBeRow)
        {
            _titles.Clear();
            _titlesStart = start;
        }

        if (_titles.Count < HeaderFinder.MaxTitleLines)
        {
            _titles.Add(_split.RawRecord(record).ToString());
        }
    }

    private void ForgetTitles(int rowFieldCount)
    {
        _titles.Clear();
        _titlesStart = null;
        _rowFieldCount = rowFieldCount;
    }

    private static bool IsBlank(char[] chunk, int start, int end) =>
        ((ReadOnlySpan<char>)chunk.AsSpan(start, end - start)).Trim().IsEmpty;

    /// <summary>The text after a label such as "Name:"; otherwise the first title, or an empty string.</summary>
    private static string FindTableName(List<string> titles)
    {
        var lines = titles.ConvertAll(title =>
            SurrogateEscapes.Decode(title.AsSpan()).ToString().TrimStart('#', ' ', '\t')
        );
        foreach (string label in NameLabels)
        {
            if (lines.FindLast(line => line.StartsWith(label, StringComparison.OrdinalIgnoreCase)) is { } labelled)
            {
                return labelled[label.Length..].Trim(' ', '\t', ':', ',', ';');
            }
        }

        return lines.Count == 0 ? "" : lines[0].Trim(' ', '\t', ',', ';');
    }
}
