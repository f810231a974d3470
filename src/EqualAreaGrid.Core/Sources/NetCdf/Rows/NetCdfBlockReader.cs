namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>
/// Splits a table into blocks of whole chunks, so that each chunk is decompressed once, and reads them ahead on all
/// cores.
/// </summary>
internal sealed class NetCdfBlockReader
{
    /// <summary>Roughly how many bytes of blocks are in memory at once. Larger blocks get fewer threads.</summary>
    private const long ReadAheadBytes = 1 << 26;

    private readonly NetCdfTable _table;
    private readonly VariableColumn[] _columns;
    private readonly int[] _ahead;
    private readonly long _rowSize;
    private readonly long[] _unit;
    private readonly long _rows;

    /// <summary>The first block, as far as the sample has read it.</summary>
    private NetCdfBlock? _sampled;

    /// <param name="table">The table.</param>
    /// <param name="columns">Its columns.</param>
    /// <param name="needed">The columns that are likely to be read.</param>
    /// <param name="maxRows">The most rows in a block, unless one chunk has more.</param>
    public NetCdfBlockReader(NetCdfTable table, VariableColumn[] columns, IEnumerable<int> needed, long maxRows)
    {
        _table = table;
        _columns = columns;
        _ahead = [.. needed.Where(column => !columns[column].IsCached)];
        _rowSize = Math.Max(1, _ahead.Sum(column => Math.Max(1L, table.Variables[column].Type.Size)));
        _unit = CommonChunkShape();
        _rows = Math.Min(maxRows, ReadAheadBytes / 8 / _rowSize);
    }

    private IEnumerable<Hyperslab> Slabs => _table.Extent.SplitIntoTiles(_unit, _rows);

    /// <summary>
    /// Gives the first rows. A column that cannot be decoded has no fields there, and fails only if it is read.
    /// </summary>
    public Sample ReadSample()
    {
        if (Slabs.FirstOrDefault() is not { } firstSlab)
        {
            return Sample.Empty(_table.Columns);
        }

        var rows = firstSlab.SplitIntoTiles(Sample.MaxRows).First();
        var whole = _sampled = NewBlock(firstSlab);
        var part = NewBlock(rows);
        var batches = new Dictionary<int, NetCdfBatch?>();
        return new Sample(_table.Columns, (int)rows.Size, (row, column) => BatchOf(column)?.ValueOf(row, column));

        NetCdfBatch? BatchOf(int column)
        {
            if (!batches.TryGetValue(column, out var batch))
            {
                // The whole block is read if it would be anyway, or if that costs no more than one chunk.
                long chunkSize = Hyperslab.SizeOf(_table.Variables[column].ChunkShape);
                bool isOneChunk = chunkSize >= firstSlab.SelectAxes(_columns[column].Axes).Size;
                var block = _ahead.Contains(column) || isOneChunk ? whole : part;
                batch = block.TryRead(column) ? new NetCdfBatch(_table.Columns, _columns, _table.Extent) : null;
                batch?.MoveTo(block, rows);
                batches.Add(column, batch);
            }

            return batch;
        }
    }

    public IEnumerable<NetCdfBlock> ReadBlocks(int threadCount)
    {
        long blocksAhead = ReadAheadBytes / _rowSize / Math.Max(1, Math.Max(_rows, Hyperslab.SizeOf(_unit)));

        // OrderedParallel keeps two blocks for each thread.
        int threads = (int)Math.Min(threadCount + 1, blocksAhead) / 2;
        using var slabs = Slabs.GetEnumerator();
        foreach (var block in OrderedParallel.Run(threads, () => new NetCdfBlock(_columns), TryLoad, ReadAhead))
        {
            yield return block;
        }

        bool TryLoad(NetCdfBlock block)
        {
            if (!slabs.MoveNext())
            {
                return false;
            }

            block.MoveTo(slabs.Current);
            _sampled?.HandOverTo(block);
            _sampled = null;
            return true;
        }
    }

    private void ReadAhead(NetCdfBlock block)
    {
        foreach (int column in _ahead)
        {
            block.TryRead(column);
        }
    }

    private NetCdfBlock NewBlock(Hyperslab slab)
    {
        var block = new NetCdfBlock(_columns);
        block.MoveTo(slab);
        return block;
    }

    /// <summary>
    /// Returns a shape that covers one chunk of each variable that is read ahead. After the first, a variable is
    /// skipped if it would make the shape too large for memory.
    /// </summary>
    private long[] CommonChunkShape()
    {
        long[] shared = Array.ConvertAll(_table.Dimensions, _ => 1L);
        foreach (var column in _ahead.Select(index => _columns[index]))
        {
            long[] wider = [.. shared];
            foreach (
                var (axis, length) in column.Axes.Zip(column.Variable.ChunkShape, (axis, length) => (axis, length))
            )
            {
                wider[axis] = Math.Max(wider[axis], Math.Min(length, _table.Dimensions[axis].Length));
            }

            bool isFirst = Hyperslab.SizeOf(shared) == 1;
            shared = isFirst || Hyperslab.SizeOf(wider) <= 4 * ReadAheadBytes / _rowSize ? wider : shared;
        }

        return shared;
    }
}
