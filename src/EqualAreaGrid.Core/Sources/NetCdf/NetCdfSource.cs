namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>Reads one table of a NetCDF file. Each block is handed out in batches that fit the CPU cache.</summary>
internal sealed class NetCdfSource : Source
{
    private const int BatchesPerBlock = 32;

    private readonly string _formatName;
    private readonly IDisposable[] _owned;
    private readonly VariableColumn[] _variableColumns;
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

        var omitted = new OmittedVariables(WithoutBounds(stored, request), request);
        omitted.RequireNoneNamed(errors);
        Table = new NetCdfTableSelector(request, Binned?.Variables ?? AsColumns(omitted.Kept, errors)).Select();
        Keys = request.FindKeys(Columns);
        if (ReadsAllColumns || Keys.Length == 0)
        {
            omitted.WarnOfThoseIn(Table);
        }

        _variableColumns = Array.ConvertAll(Table.Variables, variable => new VariableColumn(
            variable,
            Table,
            request.Options.Encoding
        ));
        AnnotateColumns(stored);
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

    public override Sample Sample => field ??= Blocks.ReadSample();

    protected override double FractionRead => (double)_rowsRead / Math.Max(1, Table.Extent.Size);

    private int BatchRows => Math.Max(1, Request.Options.ChunkSize / sizeof(float));

    private bool ReadsAllColumns => Request.AcceptsGriddedValues ? NamedColumns.Count == 0 : Request.NeedsAllColumns;

    private NetCdfBlockReader Blocks =>
        field ??= new NetCdfBlockReader(
            Table,
            _variableColumns,
            FindNeededColumns(),
            (long)BatchRows * BatchesPerBlock
        );

    public override void Dispose() => Array.ForEach(_owned, owned => owned.Dispose());

    protected override IEnumerable<(IBatchConsumer Consumer, int Rows)> ReadBatches(Func<IBatchConsumer> newConsumer)
    {
        // The sample may have decoded columns that are not read.
        var texts = _variableColumns.Select(column => column.Decoder.TextDecoder).OfType<TextDecoder>().ToList();
        texts.ForEach(text => text.HasInvalidBytes = false);

        var workers = new WorkerPool<BatchWorker<NetCdfBatch>>(Request.Options.ThreadCount, NewWorker);
        foreach (var block in Blocks.ReadBlocks(Request.Options.ThreadCount))
        {
            using var tiles = block.Slab.SplitIntoTiles(BatchRows).GetEnumerator();
            foreach (var (batch, consumer) in workers.Run(TryLoad, worker => worker.Consume()))
            {
                _rowsRead += batch.Count;
                WarnOfInvalidBytes(texts);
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

        WarnOfInvalidBytes(texts);

        BatchWorker<NetCdfBatch> NewWorker() =>
            new(new NetCdfBatch(Columns, _variableColumns, Table.Extent), newConsumer());
    }

    /// <summary>
    /// Applies the bounds of times, and then leaves out all bounds: they do not have one value per row.
    /// </summary>
    private static List<Variable> WithoutBounds(List<Variable> stored, SourceRequest request)
    {
        string[] boundsNames = ["bounds", "climatology"];
        HashSet<string> bounds =
        [
            .. stored.SelectMany(variable => boundsNames.SelectMany(variable.Attributes.GetVariableNames)),
        ];
        return
        [
            .. stored
                .Where(variable => !bounds.Contains(variable.Name))
                .Select(variable => TimeBounds.Apply(variable, stored, request)),
        ];
    }

    /// <summary>Joins characters into strings, and expands ragged arrays.</summary>
    private static List<Variable> AsColumns(List<Variable> readable, FormatErrors errors)
    {
        var variables = TextVariable.WrapCharacterArrays(readable);
        RaggedArrays.Expand(variables, errors);
        return variables;
    }

    /// <summary>States the position's coordinate system, and for each column what is not applied.</summary>
    private void AnnotateColumns(List<Variable> stored)
    {
        var position = new PositionMetadata(Table, Array.ConvertAll(Keys, key => Table.Variables[key]), stored);
        position.RequireGeographic(Path);
        for (int i = 0; i < Columns.Length; i++)
        {
            var variable = Table.Variables[i];
            var ofPosition = Array.IndexOf(Keys, i) == 0 ? position.FindCaveat() : null;
            Columns[i] = Columns[i] with
            {
                CoordinateSystem = Keys.Contains(i) ? position.CoordinateSystemOf(variable) : null,
                Caveat = AsOneDoubt([ofPosition, variable.Caveat, .. _variableColumns[i].Decoder.Caveats]),
            };
        }
    }

    private Doubt? AsOneDoubt(List<Doubt?> caveats) =>
        caveats.OfType<Doubt>().ToList() is [var first, ..] doubts
            ? new Doubt(first.Id, $"{Path}: {string.Join(" ", doubts.Select(doubt => doubt.Message))}")
            : null;

    private IEnumerable<int> FindNeededColumns()
    {
        var all = Enumerable.Range(0, Columns.Length);
        var named = Table.NamedVariables.Select(variable => Array.IndexOf(Table.Variables, variable));
        var times = all.Where(column => Request.NeedsTime && Columns[column].IsDeclaredTime);
        return ReadsAllColumns ? all : named.Union(Keys).Union(times);
    }

    /// <summary>Warns of the texts that have had invalid bytes, and takes those off the list.</summary>
    private void WarnOfInvalidBytes(List<TextDecoder> texts)
    {
        foreach (var text in texts.FindAll(text => text.HasInvalidBytes))
        {
            Request.Reporter.Warn(DoubtId.UnstatedEncoding, $"{Path}: {text.InvalidBytesMessage}");
            texts.Remove(text);
        }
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
}
