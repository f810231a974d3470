namespace EqualAreaGrid.Sources;

/// <summary>A binary table of a FITS file, read on all cores.</summary>
internal sealed class FitsSource(SourceRequest request, FitsFile file, FitsUnit unit) : Source(request)
{
    private const int LargestHeap = 1 << 30;

    private readonly FitsTable _table = new(unit.Header);

    public FitsHeader Header => unit.Header;

    public FitsTable Table => _table;

    public override Column[] Columns => _table.Columns;

    public override string Description =>
        Invariant($"the FITS binary table in extension {file.Units.IndexOf(unit)}, {Text.Quoted(unit.Name)}");

    protected override double FractionRead => file.Bytes.Share;

    public override void Dispose() => file.Dispose();

    protected override IEnumerable<(IBatchConsumer Reader, int Rows)> ReadBatches(Func<IBatchConsumer> newConsumer)
    {
        byte[] heap = NeedsHeap() ? ReadHeap() : [];
        file.MoveTo(unit.DataOffset);
        file.Bytes.StopKeeping();

        long left = _table.RowCount;
        int batchSize = Math.Max(1, Request.Options.ChunkSize / Math.Max(1, _table.RowSize));
        var workers = OrderedParallel.Run(
            Request.Options.ThreadCount,
            () => new BatchWorker<FitsRows>(new FitsRows(unit.Header, _table, heap), newConsumer()),
            TryLoad,
            worker => worker.Consume()
        );
        return workers.Select(worker => (worker.Consumer, worker.Batch.Count));

        bool TryLoad(BatchWorker<FitsRows> worker)
        {
            int count = (int)Math.Min(batchSize, left);
            left -= count;
            worker.Batch.Load(file, count);
            return count > 0;
        }
    }

    /// <summary>
    /// True if a needed column has variable-length arrays, which are stored in the heap after the rows.
    /// </summary>
    private bool NeedsHeap()
    {
        var wanted = Request.NeedsAllColumns
            ? Enumerable.Range(0, Columns.Length)
            : Request.NamedColumns.Select(name => Column.IndexOf(Columns, name)).Concat(Request.FindKeys(Columns));
        return wanted.Any(index => index >= 0 && _table.Fields[index].PointerSize > 0);
    }

    private byte[] ReadHeap()
    {
        var header = unit.Header;
        long start = header.Count("THEAP", absent: _table.RowCount * _table.RowSize, max: header.DataSize);
        if (header.DataSize - start > LargestHeap)
        {
            throw header.TooLarge(Invariant($"more than {LargestHeap >> 30} GB of arrays that vary in length"));
        }

        byte[] heap = new byte[header.DataSize - start];
        file.MoveTo(unit.DataOffset + start);
        file.Fill(heap, heap.Length);
        return heap;
    }
}
