namespace EqualAreaGrid.Sources;

/// <summary>A text table: its layout worked out from its first lines, and its rows split on all cores.</summary>
internal sealed class DelimitedSource : Source
{
    private DelimitedSource(SourceRequest request, TextSource text, TableLayout layout)
        : base(request)
    {
        Text = text;
        Layout = layout;
    }

    public TextSource Text { get; }

    public TableLayout Layout { get; }

    public override Column[] Columns => Layout.Columns;

    public override IReadOnlyList<string?[]> Sample => Layout.Sample;

    public override string Description =>
        $"{Text.Description}; fields split at {Layout.Dialect.Name}; {Layout.Description}";

    protected override double Share => Text.Share;

    public static Source Open(SourceRequest request, ByteSource bytes)
    {
        var text = new TextSource(request.Path, bytes, request.Options.Encoding);
        var head = FileHead.Read(request.Path, text);
        OtherFormats.Refuse(request.Path, head.Text.AsSpan(0, head.Length));

        var header = new HeaderFinder(head, request.Options, request.KeysIn).Find();
        var layout = new TableLayout(head, header);
        text.Unread(head.Text, layout.DataStart, head.Length);
        return new DelimitedSource(request, text, layout);
    }

    public override void Dispose() => Text.Dispose();

    protected override IEnumerable<(IBatchReader Reader, int Rows)> ReadBatches(Func<IBatchReader> newReader)
    {
        if (Layout.Doubt is not null)
        {
            Request.Reporter.Warn($"{Path}: {Layout.Doubt}");
        }

        var chunker = new Chunker(Text, Layout.Dialect);
        var workers = Relay.Run(
            Request.Options.Threads,
            () => new Worker(new FileRows(Layout), newReader(), Request.Options.ChunkSize),
            worker => worker.TryLoad(chunker),
            worker => worker.Split()
        );

        long rows = 0;
        foreach (var worker in workers)
        {
            rows += worker.Rows.Count;
            yield return (worker.Reader, worker.Rows.Count);
        }

        if (chunker.Fault is { } fault)
        {
            throw new GridException(fault.Id, $"{Path}, row {rows + 1}: {fault.Reason}.");
        }

        if (Text.Fallback.LooksForeign)
        {
            Request.Reporter.Warn(
                $"{Path} is not UTF-8, and was read as Windows-1252, which may have garbled its text. "
                    + "Name its encoding with -Encoding."
            );
        }
    }

    /// <summary>One chunk on its way: loaded in the file's order, and then split and read on any thread.</summary>
    private sealed class Worker(FileRows rows, IBatchReader reader, int chunkSize)
    {
        private char[] _chunk = [];
        private int _length;

        public FileRows Rows => rows;

        public IBatchReader Reader => reader;

        public bool TryLoad(Chunker chunker)
        {
            if (chunker.Ended)
            {
                return false;
            }

            if (_chunk.Length == 0)
            {
                _chunk = new char[chunkSize];
            }

            _length = chunker.Next(ref _chunk);
            return true;
        }

        public void Split()
        {
            rows.MoveTo(_chunk, _length);
            reader.Fill(rows);
        }
    }
}
