namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>
/// Reads one table of a NetCDF file. Blocks of whole chunks are read ahead on all cores, so that each chunk is
/// decompressed once. Each block is then handed out in batches that fit the CPU cache.
/// </summary>
internal sealed class NetCdfSource : Source
{
    /// <summary>Roughly how many bytes of blocks are in memory at once. Larger blocks get fewer threads.</summary>
    private const long ReadAheadBytes = 1 << 26;

    private const int BatchesPerBlock = 32;

    private readonly string _formatName;
    private readonly IDisposable[] _owned;
    private long _rowsRead;

    /// <param name="request">The file, and what the caller needs from it.</param>
    /// <param name="formatName">The variant of the format, such as "NetCDF-4", for the description.</param>
    /// <param name="stored">The file's variables.</param>
    /// <param name="errors">Creates the errors about the file.</param>
    /// <param name="owned">The objects to dispose with this source.</param>
    public NetCdfSource(
        SourceRequest request,
        string formatName,
        List<Variable> stored,
        FormatErrors errors,
        IDisposable[] owned
    )
        : base(request)
    {
        _formatName = formatName;
        _owned = owned;
        Binned = BinnedProducts.Detect(stored, errors);
        if (Binned is not null && !request.AcceptsGriddedValues)
        {
            throw errors.Unsupported("of NASA's bins, which have numbers and no positions. Import-CellValue reads it.");
        }

        if (request.AcceptsGriddedValues)
        {
            request = request with { KeyFinder = new GridKeyFinder(request.KeyFinder) };
        }
        Table = new NetCdfTableSelector(request, Binned?.Variables ?? SelectColumns(stored, errors)).Select();
        Keys = request.FindKeys(Columns);
        RequireGeographic();
        WarnOfRepeats();
    }

    public NetCdfTable Table { get; }

    /// <summary>The indices of the key columns; empty if the table lacks them.</summary>
    public int[] Keys { get; }

    public IReadOnlyList<string> NamedColumns => Request.NamedColumns;

    /// <summary>Null unless the file is a NASA Level-3 binned file.</summary>
    public BinnedProducts? Binned { get; }

    public override Column[] Columns => Table.Columns;

    public override string Description =>
        $"{_formatName}, with {Text.Count(Table.Extent.Size, "row")} on {Text.Quoted(Table.Name)}";

    public override Sample Sample => field ??= ReadSample();

    protected override double FractionRead => (double)_rowsRead / Math.Max(1, Table.Extent.Size);

    private int BatchRows => Math.Max(1, Request.Options.ChunkSize / sizeof(float));

    private VariableColumn[] VariableColumns =>
        field ??= Array.ConvertAll(Table.Variables, variable => new VariableColumn(variable, Table));

    public override void Dispose() => Array.ForEach(_owned, owned => owned.Dispose());

    protected override IEnumerable<(IBatchConsumer Consumer, int Rows)> ReadBatches(Func<IBatchConsumer> newConsumer)
    {
        var columns = VariableColumns;

        var workers = new WorkerPool<BatchWorker<NetCdfBatch>>(Request.Options.ThreadCount, NewWorker);
        foreach (var block in ReadBlocks(columns))
        {
            using var tiles = block.Slab.SplitIntoTiles(BatchRows).GetEnumerator();
            foreach (var (batch, consumer) in workers.Run(TryLoad, worker => worker.Consume()))
            {
                _rowsRead += batch.Count;
                yield return (consumer, batch.Count);
            }

            bool TryLoad(BatchWorker<NetCdfBatch> worker)
            {
                bool hasNext = tiles.MoveNext();
                if (hasNext)
                {
                    worker.Batch.MoveTo(block, tiles.Current);
                }

                return hasNext;
            }
        }

        BatchWorker<NetCdfBatch> NewWorker() => new(new NetCdfBatch(Columns, columns, Table.Extent), newConsumer());
    }

    /// <summary>
    /// Returns the variables that can be columns, with strings joined and ragged arrays expanded. Cell bounds, and
    /// matrices that have one dimension twice, are left out: they do not have one value per row.
    /// </summary>
    private static List<Variable> SelectColumns(List<Variable> stored, FormatErrors errors)
    {
        string[] boundsNames = ["bounds", "climatology"];
        HashSet<string> bounds =
        [
            .. stored.SelectMany(variable => boundsNames.SelectMany(variable.Attributes.GetVariableNames)),
        ];
        var variables = TextVariable.WrapCharacterArrays(stored);
        variables.RemoveAll(variable => bounds.Contains(variable.Name));
        variables.RemoveAll(variable => variable.Dimensions.Distinct().Count() < variable.Dimensions.Length);
        RaggedArrays.Expand(variables, errors);
        return variables;
    }

    /// <summary>Refuses rotated-pole coordinates, and projected ones unless the user named them as X and Y.</summary>
    private void RequireGeographic()
    {
        var candidates = Keys.Length > 0 ? Keys.Select(key => Table.Variables[key]) : Table.Variables;
        foreach (var variable in candidates)
        {
            var type = Table.CoordinateTypeOf(variable);
            if (
                type == CoordinateType.Rotated
                || (type == CoordinateType.Projected && !Table.NamedVariables.Contains(variable))
            )
            {
                string what =
                    type == CoordinateType.Rotated ? "counts from a rotated pole" : "is a projected coordinate";
                throw new GridException(
                    ErrorId.ProjectedCoordinates,
                    $"{Path}: {Text.Quoted(variable.Name)} {what}, and so is no latitude or longitude.",
                    "The values need variables with their true latitudes and longitudes."
                );
            }
        }
    }

    private Sample ReadSample()
    {
        if (Table.Extent.SplitIntoTiles(Sample.MaxRows).FirstOrDefault() is not { } first)
        {
            return Sample.Empty(Columns);
        }

        var block = new NetCdfBlock(VariableColumns);
        block.MoveTo(first);
        var batch = new NetCdfBatch(Columns, VariableColumns, Table.Extent);
        batch.MoveTo(block, first);
        return Sample.FromBatch(Columns, batch);
    }

    private void WarnOfRepeats()
    {
        var measured = Request
            .MeasuredColumns.Select(name => Column.IndexOf(Columns, name))
            .Where(column => column >= 0);
        foreach (var variable in measured.Select(column => Table.Variables[column]).Where(Table.IsData))
        {
            var lacked = Table
                .Dimensions.Except(variable.StoredDimensions)
                .Where(dimension => dimension.Length > 1)
                .ToList();
            if (lacked.Count > 0)
            {
                Request.Reporter.Warn(
                    DoubtId.RepeatedValues,
                    $"{Path}: {Text.Quoted(variable.Name)} does not vary along "
                        + $"{Text.List(lacked.ConvertAll(dimension => dimension.Name))}, as other columns do. "
                        + "Each of its values counts once for every step there."
                );
            }
        }
    }

    private IEnumerable<NetCdfBlock> ReadBlocks(VariableColumn[] columns)
    {
        var all = Enumerable.Range(0, columns.Length);
        var named = Table.NamedVariables.Select(variable => Array.IndexOf(Table.Variables, variable));
        var times = all.Where(column => Request.NeedsTime && Columns[column].IsDeclaredTime);
        bool needsAll = Request.AcceptsGriddedValues ? NamedColumns.Count == 0 : Request.NeedsAllColumns;
        var needed = needsAll ? all : named.Union(Keys).Union(times);
        int[] ahead = [.. needed.Where(column => !columns[column].IsCached)];

        long rowSize = Math.Max(1, ahead.Sum(column => Math.Max(1L, Table.Variables[column].Type.Size)));
        long[] unit = CommonChunkShape(Array.ConvertAll(ahead, column => Table.Variables[column]), rowSize);
        long rows = Math.Min((long)BatchRows * BatchesPerBlock, ReadAheadBytes / 8 / rowSize);
        long blocksAhead = ReadAheadBytes / rowSize / Math.Max(1, Math.Max(rows, Hyperslab.SizeOf(unit)));

        // OrderedParallel keeps two blocks for each thread.
        int threads = (int)Math.Min(Request.Options.ThreadCount + 1, blocksAhead) / 2;
        using var tiles = Table.Extent.SplitIntoTiles(unit, rows).GetEnumerator();
        foreach (
            var block in OrderedParallel.Run(
                threads,
                () => new NetCdfBlock(columns),
                TryLoad,
                block => block.ReadAhead(ahead)
            )
        )
        {
            yield return block;
        }

        bool TryLoad(NetCdfBlock block)
        {
            bool hasNext = tiles.MoveNext();
            if (hasNext)
            {
                block.MoveTo(tiles.Current);
            }

            return hasNext;
        }
    }

    /// <summary>
    /// Returns a shape that covers one chunk of each variable. After the first, a variable is skipped if it would make
    /// the shape too large for memory.
    /// </summary>
    private long[] CommonChunkShape(Variable[] variables, long rowSize)
    {
        long[] shared = Array.ConvertAll(Table.Dimensions, _ => 1L);
        foreach (var variable in variables)
        {
            long[] wider = [.. shared];
            foreach (
                var (axis, length) in Table.AxesOf(variable).Zip(variable.ChunkShape, (axis, length) => (axis, length))
            )
            {
                wider[axis] = Math.Max(wider[axis], Math.Min(length, Table.Dimensions[axis].Length));
            }

            bool isFirst = Hyperslab.SizeOf(shared) == 1;
            shared = isFirst || Hyperslab.SizeOf(wider) <= 4 * ReadAheadBytes / rowSize ? wider : shared;
        }

        return shared;
    }
}
