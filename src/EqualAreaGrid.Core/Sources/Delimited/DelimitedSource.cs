namespace EqualAreaGrid.Sources;

/// <summary>Reads a text table: detects its layout from the first lines, and splits its rows on all cores.</summary>
internal sealed class DelimitedSource : Source
{
    /// <summary>Longer records are read one at a time, so that memory does not grow with the number of cores.</summary>
    private const int MaxParallelRecordLength = 1 << 20;

    private readonly ByteSource _bytes;

    /// <summary>The source that listed the tables for -Table. It owns the archive that the file may be in.</summary>
    private DelimitedSource? _wholeFile;
    private bool _hasComments;
    private bool _stoppedAtNextTable;

    private DelimitedSource(SourceRequest request, ByteSource bytes, TextSource text)
        : base(request)
    {
        var head = FileHead.Read(request.Path, text);
        UnsupportedFormats.ThrowIfMatched(request.Path, head.Text.AsSpan(0, head.Length));
        _bytes = bytes;
        Text = text;
        Layout = new DelimitedLayout(head, HeaderReader.Read(head, request), request.KeyFinder);
        text.Unread(head.EscapedText, Layout.DataStart, head.Length);
    }

    public TextSource Text { get; }

    public DelimitedLayout Layout { get; }

    /// <summary>
    /// True if whole rows keep their <see cref="SurrogateEscapes"/>, so that a writer can restore the original bytes.
    /// </summary>
    public bool KeepsRawBytes { get; set; }

    /// <summary>Whether the file is known to have tables that are not read.</summary>
    public bool HasOtherTables { get; private set; }

    /// <summary>True if the text read so far had titles, comments or units, which a copy of the rows loses.</summary>
    public bool HasAnnotations => Layout.HasAnnotations || _hasComments;

    public override Column[] Columns => Layout.Columns;

    public override Sample Sample => Sample.FromRows(Columns, Layout.Sample);

    public override bool HasTypedFields => false;

    public override string Description =>
        $"{Text.Description}; fields split at {Layout.Dialect.DelimiterName}; {Layout.Description}";

    protected override double FractionRead => Text.FractionRead;

    /// <summary>Opens the bytes as text. It never returns null, so it is the last format to be tried.</summary>
    public static Source Open(SourceRequest request, ByteSource bytes)
    {
        var first = new DelimitedSource(request, bytes, OpenText(request, bytes));
        return request.Options.Table is null ? first : first.OpenNamedTable();
    }

    public override void Dispose()
    {
        Text.Dispose();
        _wholeFile?.Dispose();
    }

    protected override IEnumerable<(IBatchConsumer Consumer, int Rows)> ReadBatches(Func<IBatchConsumer> newConsumer)
    {
        if (Layout.Warning is not null)
        {
            Request.Reporter.Warn(DoubtId.UnclearLayout, $"{Path}: {Layout.Warning}");
        }

        var chunker = new Chunker(Text, Layout.Dialect, Request.Options.ChunkSize);
        long rows = 0;
        foreach (var worker in SplitChunks(chunker, newConsumer))
        {
            var next = worker.Batch.NextTable;
            if (next is not null)
            {
                RequireNoOtherMatch(next);
            }

            foreach (var change in worker.Batch.UnitChanges)
            {
                change.Report(Request, Columns, rowsBefore: rows);
            }

            rows += worker.Batch.Count;
            _hasComments |= worker.Batch.CommentCount > 0;
            yield return (worker.Consumer, worker.Batch.Count);
            if (next is not null)
            {
                Request.Reporter.Warn(
                    DoubtId.PartialInput,
                    Invariant($"{Path}: after row {rows} comes a table without the columns wanted, which is not read.")
                );
                break;
            }
        }

        if (chunker.Error is { } error && !_stoppedAtNextTable)
        {
            throw new GridException(error.Id, $"{Path}, row {rows + 1}: {error.Reason}.");
        }

        if (Text.Fallback.SuggestsOtherCodePage && !KeepsRawBytes)
        {
            DocumentEncoding.WarnNotUtf8(Request);
        }
    }

    private static TextSource OpenText(SourceRequest request, ByteSource bytes) =>
        new(request.Path, bytes, request.Options.Encoding, escapesBytes: true);

    /// <summary>Reopens the file at the table that -Table names. The new source owns this one.</summary>
    private DelimitedSource OpenNamedTable()
    {
        if (ListTables() is not { } tables)
        {
            throw new GridException(
                ErrorId.UnreadableFile,
                $"{Path} can be read only once, and -Table must first look through it. Save it as a file."
            );
        }

        int index = ChooseTable(tables);
        var bytes = _bytes.TryReopen()!;
        try
        {
            var text = OpenText(Request, bytes);
            text.LimitToRange(
                tables[index].Start,
                index + 1 < tables.Count ? tables[index + 1].Start : TextSource.Unlimited
            );
            return new DelimitedSource(Request, bytes, text) { HasOtherTables = tables.Count > 1, _wholeFile = this };
        }
        catch
        {
            bytes.Dispose();
            throw;
        }
    }

    /// <summary>Called at another table's header. Throws if a later table also has the key columns.</summary>
    private void RequireNoOtherMatch(NextTableDetector next)
    {
        _stoppedAtNextTable = true;
        HasOtherTables = true;
        if (Request.Options.Table is null)
        {
            ChooseTable(ListTables() ?? []);
        }

        if (next.HasKeys)
        {
            throw new GridException(
                ErrorId.AmbiguousTable,
                $"{Path} has a second table that would do. Save each as a file, or choose one with -Table."
            );
        }
    }

    private int ChooseTable(List<TextTable> tables) =>
        TableChoice.Choose(Request, tables.ConvertAll(table => table.Name), index => tables[index].HasKeys);

    /// <summary>Scans the whole file for tables. Returns null for a pipe, which cannot be read twice.</summary>
    private List<TextTable>? ListTables()
    {
        using var bytes = _bytes.TryReopen();
        return bytes is null
            ? null
            : new TableLister(Layout, Request.Reporter.Cancellation).List(OpenText(Request, bytes));
    }

    private IEnumerable<ChunkWorker> SplitChunks(Chunker chunker, Func<IBatchConsumer> newConsumer)
    {
        var workers = new WorkerPool<ChunkWorker>(Request.Options.ThreadCount, () =>
            new ChunkWorker(this, newConsumer())
        );
        ChunkWorker? forLongRecords = null;
        int chunks = 0;

        while (!chunker.Ended)
        {
            foreach (var worker in workers.Run(TryLoadParallel, worker => worker.SplitAndConsume()))
            {
                yield return worker;
            }

            forLongRecords ??= chunker.Ended ? null : new ChunkWorker(this, newConsumer());
            if (forLongRecords is not null && TryLoad(forLongRecords, Chunker.MaxRecordLength))
            {
                forLongRecords.SplitAndConsume();
                yield return forLongRecords;
            }
        }

        bool TryLoadParallel(ChunkWorker worker) => TryLoad(worker, MaxParallelRecordLength);

        bool TryLoad(ChunkWorker worker, int maxLength)
        {
            bool isLoaded = !chunker.Ended && worker.TryLoad(chunker, maxLength, isFirst: chunks == 0);
            chunks += isLoaded ? 1 : 0;
            return isLoaded;
        }
    }

    /// <summary>Holds one chunk, which is loaded in file order and then split and consumed on any thread.</summary>
    private sealed class ChunkWorker(DelimitedSource source, IBatchConsumer consumer)
    {
        private char[] _chunk = [];
        private int _length;
        private bool _isFirst;
        private bool _hasEscapes;

        public DelimitedBatch Batch { get; } = new(source.Layout);

        public IBatchConsumer Consumer => consumer;

        public bool TryLoad(Chunker chunker, int maxLength, bool isFirst)
        {
            _length = chunker.ReadChunk(ref _chunk, maxLength);
            _isFirst = isFirst;
            _hasEscapes = source.Text.Fallback.InvalidByteCount > 0;
            return _length != Chunker.TooLong;
        }

        public void SplitAndConsume()
        {
            Batch.HasEscapes = _hasEscapes && source.KeepsRawBytes;
            if (_hasEscapes && !source.KeepsRawBytes)
            {
                SurrogateEscapes.DecodeInPlace(_chunk, _length);
            }

            Batch.Load(_chunk, _length, _isFirst);
            consumer.Consume(Batch);
        }
    }
}
