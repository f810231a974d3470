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

    private byte[]? Heap => field ??= NeedsHeap() ? ReadHeap() : null;

    private long HeapStart =>
        Header.GetCount("THEAP", defaultValue: _table.RowCount * _table.RowSize, max: Header.DataSize);

    private long HeapSize => Header.DataSize - HeapStart;

    public override void Dispose() => file.Dispose();

    protected override IEnumerable<(IBatchConsumer Consumer, int Rows)> ReadBatches(Func<IBatchConsumer> newConsumer)
    {
        byte[]? heap = Heap;
        file.MoveTo(hdu.DataOffset);
        file.Bytes.StopSpooling();

        long rowsLeft = _table.RowCount;
        int batchSize = Math.Max(1, Request.Options.ChunkSize / Math.Max(1, _table.RowSize));
        var workers = OrderedParallel.Run(
            Request.Options.ThreadCount,
            () => new BatchWorker<FitsBatch>(new FitsBatch(hdu.Header, _table, heap, file.Decoder), newConsumer()),
            TryLoad,
            worker => worker.Consume()
        );
        foreach (var worker in workers)
        {
            yield return (worker.Consumer, worker.Batch.Count);
        }

        file.Decoder.WarnIfGarbled();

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
        // The sample has a decoder of its own, so that only the text that is then read raises a doubt.
        var batch = new FitsBatch(hdu.Header, _table, Heap, new BinaryTextDecoder(Request));
        int maxRows = Math.Clamp(MaxSampleSize / Math.Max(1, _table.RowSize), 1, Sample.MaxRows);
        file.MoveTo(hdu.DataOffset);
        batch.Load(file, (int)Math.Min(_table.RowCount, maxRows));
        return Sample.FromBatch(Columns, batch);
    }

    /// <summary>
    /// True if a needed column has variable-length arrays, which are stored in the heap after the rows. Any text may
    /// prove to be needed, as a time or a hemisphere.
    /// </summary>
    private bool NeedsHeap()
    {
        var needed = Request.NeedsAllColumns
            ? Enumerable.Range(0, Columns.Length)
            : Request.NamedColumns.Select(name => Column.IndexOf(Columns, name)).Concat(Request.FindKeys(Columns));
        bool hasText = _table.Fields.Any(field =>
            field is { PointerSize: > 0, Type.Primitive: PrimitiveType.Character }
        );
        return needed.Any(index => index >= 0 && _table.Fields[index].PointerSize > 0)
            || (hasText && (Request.NeedsTime || HeapSize <= MaxHeapSize));
    }

    private byte[] ReadHeap()
    {
        if (HeapSize > MaxHeapSize)
        {
            throw Header.TooLarge(Invariant($"more than {MaxHeapSize >> 30} GB of arrays that vary in length"));
        }

        byte[] heap = new byte[HeapSize];
        file.MoveTo(hdu.DataOffset + HeapStart);
        file.ReadExactly(heap, heap.Length);
        return heap;
    }
}
