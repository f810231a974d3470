namespace EqualAreaGrid.Sources;

/// <summary>Reads a text table: detects its layout from the first lines, and splits its rows on all cores.</summary>
internal sealed class DelimitedSource : Source
{
    /// <summary>Longer records are read one at a time, so that memory does not grow with the number of cores.</summary>
    private const int LongestShared = 1 << 20;

    private readonly ByteSource _bytes;
    private bool _hasComments;
    private bool _endedAtTable;

    private DelimitedSource(SourceRequest request, ByteSource bytes, TextSource text)
        : base(request)
    {
        var head = FileHead.Read(request.Path, text);
        OtherFormats.Refuse(request.Path, head.Text.AsSpan(0, head.Length));
        _bytes = bytes;
        Text = text;
        Layout = new TableLayout(head, HeaderReader.Read(head, request), request.KeyFinder);
        text.Unread(head.Marked, Layout.DataStart, head.Length);
    }

    public TextSource Text { get; }

    public TableLayout Layout { get; }

    /// <summary>
    /// True if whole rows keep their <see cref="GuessedBytes"/>, so that a writer can restore the original bytes.
    /// </summary>
    public bool KeepsBytes { get; set; }

    /// <summary>Whether the file is known to have tables that are not read.</summary>
    public bool HasOtherTables { get; private set; }

    /// <summary>True if the text read so far had titles, comments or units, which a copy of the rows loses.</summary>
    public bool HasNotes => Layout.HasNotes || _hasComments;

    public override Column[] Columns => Layout.Columns;

    public override IReadOnlyList<string?[]> Sample => Layout.Sample;

    public override string Description =>
        $"{Text.Description}; fields split at {Layout.Dialect.Name}; {Layout.Description}";

    protected override double FractionRead => Text.Share;

    /// <summary>Opens the bytes as text. It never returns null, so it is the last format to be tried.</summary>
    public static Source Open(SourceRequest request, ByteSource bytes)
    {
        var first = new DelimitedSource(request, bytes, TextOf(request, bytes));
        return request.Options.Table is null ? first : first.Chosen();
    }

    public override void Dispose() => Text.Dispose();

    protected override IEnumerable<(IBatchConsumer Reader, int Rows)> ReadBatches(Func<IBatchConsumer> newConsumer)
    {
        if (Layout.Doubt is not null)
        {
            Request.Reporter.Warn($"{Path}: {Layout.Doubt}");
        }

        var chunker = new Chunker(Text, Layout.Dialect, Request.Options.ChunkSize);
        long rows = 0;
        foreach (var worker in SplitChunks(chunker, newConsumer))
        {
            var next = worker.Rows.NextTable;
            if (next is not null)
            {
                RequireNoRival(next);
            }

            rows += worker.Rows.Count;
            _hasComments |= worker.Rows.CommentCount > 0;
            yield return (worker.Consumer, worker.Rows.Count);
            if (next is not null)
            {
                Request.Reporter.Warn(
                    Invariant($"{Path}: after row {rows} comes a table without the columns wanted, which is not read.")
                );
                break;
            }
        }

        if (chunker.Fault is { } error && !_endedAtTable)
        {
            throw new GridException(error.Id, $"{Path}, row {rows + 1}: {error.Reason}.");
        }

        if (Text.Fallback.LooksForeign && !KeepsBytes)
        {
            Request.Reporter.Warn(
                $"{Path} is not UTF-8, and was read as Windows-1252, which may have garbled its text. "
                    + "Name its encoding with -Encoding."
            );
        }
    }

    private static TextSource TextOf(SourceRequest request, ByteSource bytes) =>
        new(request.Path, bytes, request.Options.Encoding, marksBytes: true);

    /// <summary>Reopens the file at the table that -Table names, and disposes of this source.</summary>
    private DelimitedSource Chosen()
    {
        if (ListTables() is not { } tables)
        {
            throw new GridException(
                ErrorId.UnreadableFile,
                $"{Path} can be read only once, and -Table must first look through it. Save it as a file."
            );
        }

        int index = Choose(tables);
        var bytes = _bytes.TryReopen()!;
        try
        {
            var text = TextOf(Request, bytes);
            text.Narrow(tables[index].Start, index + 1 < tables.Count ? tables[index + 1].Start : TextSource.Endless);
            var chosen = new DelimitedSource(Request, bytes, text) { HasOtherTables = tables.Count > 1 };
            Dispose();
            return chosen;
        }
        catch
        {
            bytes.Dispose();
            throw;
        }
    }

    /// <summary>Called at another table's header. Throws if a later table also has the key columns.</summary>
    private void RequireNoRival(NextHeader next)
    {
        _endedAtTable = true;
        HasOtherTables = true;
        if (Request.Options.Table is null)
        {
            Choose(ListTables() ?? []);
        }

        if (next.HasKeys)
        {
            throw new GridException(
                ErrorId.AmbiguousTable,
                $"{Path} has a second table that would do. Save each as a file, or choose one with -Table."
            );
        }
    }

    private int Choose(List<TextTable> tables) =>
        TableChoice.Choose(Request, tables.ConvertAll(table => table.Name), index => tables[index].HasKeys);

    /// <summary>Scans the whole file for tables. Returns null for a pipe, which cannot be read twice.</summary>
    private List<TextTable>? ListTables()
    {
        using var bytes = _bytes.TryReopen();
        return bytes is null
            ? null
            : new TableLister(Layout, Request.Reporter.Cancellation).List(TextOf(Request, bytes));
    }

    private IEnumerable<Worker> SplitChunks(Chunker chunker, Func<IBatchConsumer> newConsumer)
    {
        var workers = new WorkerPool<Worker>(Request.Options.ThreadCount, () => new Worker(this, newConsumer()));
        Worker? forLongRecords = null;
        int chunks = 0;

        while (!chunker.Ended)
        {
            foreach (var worker in workers.Run(TryLoadShared, worker => worker.Split()))
            {
                yield return worker;
            }

            forLongRecords ??= chunker.Ended ? null : new Worker(this, newConsumer());
            if (forLongRecords is not null && TryLoad(forLongRecords, Chunker.MaxRecordLength))
            {
                forLongRecords.Split();
                yield return forLongRecords;
            }
        }

        bool TryLoadShared(Worker worker) => TryLoad(worker, LongestShared);

        bool TryLoad(Worker worker, int mostLength)
        {
            bool isLoaded = !chunker.Ended && worker.TryLoad(chunker, mostLength, isFirst: chunks == 0);
            chunks += isLoaded ? 1 : 0;
            return isLoaded;
        }
    }

    /// <summary>Holds one chunk, which is loaded in file order and then split and consumed on any thread.</summary>
    private sealed class Worker(DelimitedSource source, IBatchConsumer consumer)
    {
        private char[] _chunk = [];
        private int _length;
        private bool _isFirst;
        private bool _hasMarks;

        public FileRows Rows { get; } = new(source.Layout);

        public IBatchConsumer Consumer => consumer;

        public bool TryLoad(Chunker chunker, int mostLength, bool isFirst)
        {
            _length = chunker.Next(ref _chunk, mostLength);
            _isFirst = isFirst;
            _hasMarks = source.Text.Fallback.Bytes > 0;
            return _length != Chunker.TooLong;
        }

        public void Split()
        {
            Rows.HasMarks = _hasMarks && source.KeepsBytes;
            if (_hasMarks && !source.KeepsBytes)
            {
                GuessedBytes.Guess(_chunk, _length);
            }

            Rows.MoveTo(_chunk, _length, _isFirst);
            consumer.Consume(Rows);
        }
    }
}
