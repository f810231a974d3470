namespace EqualAreaGrid.Sources;

/// <summary>A binary table of a FITS file, read on all cores.</summary>
internal sealed class FitsSource(SourceRequest request, FitsFile file, FitsHdu hdu) : Source(request)
{
    private const int MaxHeapSize = 1 << 30;
    private const int MaxSampleSize = 1 << 24;

    private readonly FitsTable _table = new(hdu.Header);

    public FitsHeader Header => hdu.Header;

    public FitsTable Table => _table;

    public override Column[] Columns => _table.Columns;

    public override string Description =>
        Invariant($"the FITS binary table in extension {file.Hdus.IndexOf(hdu)}, {Text.Quoted(hdu.Name)}");

    public override Sample Sample => field ??= ReadSample();

    protected override double FractionRead => file.Bytes.FractionRead;

    private byte[] Heap => field ??= NeedsHeap() ? ReadHeap() : [];

    public override void Dispose() => file.Dispose();

    protected override IEnumerable<(IBatchConsumer Consumer, int Rows)> ReadBatches(Func<IBatchConsumer> newConsumer)
    {
        byte[] heap = Heap;
        file.MoveTo(hdu.DataOffset);
        file.Bytes.StopSpooling();

        long rowsLeft = _table.RowCount;
        int batchSize = Math.Max(1, Request.Options.ChunkSize / Math.Max(1, _table.RowSize));
        var workers = OrderedParallel.Run(
            Request.Options.ThreadCount,
            () => new BatchWorker<FitsBatch>(new FitsBatch(hdu.Header, _table, heap), newConsumer()),
            TryLoad,
            worker => worker.Consume()
        );
        return workers.Select(worker => (worker.Consumer, worker.Batch.Count));

        bool TryLoad(BatchWorker<FitsBatch> worker)
        {
            int count = (int)Math.Min(batchSize, rowsLeft);
            rowsLeft -= count;
            worker.Batch.Load(file, count);
            return count > 0;
        }
    }

    private Sample ReadSample()
    {
        var batch = new FitsBatch(hdu.Header, _table, Heap);
        int maxRows = Math.Clamp(MaxSampleSize / Math.Max(1, _table.RowSize), 1, Sample.MaxRows);
        file.MoveTo(hdu.DataOffset);
        batch.Load(file, (int)Math.Min(_table.RowCount, maxRows));
        return new Sample(Columns, batch.Count, (row, column) => IsLoaded(column) ? batch.ValueOf(row, column) : null);

        bool IsLoaded(int column) => Heap.Length > 0 || _table.Fields[column].PointerSize == 0;
    }

    /// <summary>
    /// True if a needed column has variable-length arrays, which are stored in the heap after the rows.
    /// </summary>
    private bool NeedsHeap()
    {
        var needed = Request.NeedsAllColumns
            ? Enumerable.Range(0, Columns.Length)
            : Request.NamedColumns.Select(name => Column.IndexOf(Columns, name)).Concat(Request.FindKeys(Columns));
        return needed.Any(index => index >= 0 && _table.Fields[index].PointerSize > 0);
    }

    private byte[] ReadHeap()
    {
        var header = hdu.Header;
        long start = header.GetCount("THEAP", defaultValue: _table.RowCount * _table.RowSize, max: header.DataSize);
        if (header.DataSize - start > MaxHeapSize)
        {
            throw header.TooLarge(Invariant($"more than {MaxHeapSize >> 30} GB of arrays that vary in length"));
        }

        byte[] heap = new byte[header.DataSize - start];
        file.MoveTo(hdu.DataOffset + start);
        file.ReadExactly(heap, heap.Length);
        return heap;
    }
}
