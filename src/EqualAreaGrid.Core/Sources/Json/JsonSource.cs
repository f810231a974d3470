namespace EqualAreaGrid.Sources;

/// <summary>A JSON table. It is scanned until the needed columns are found, then read on all cores.</summary>
internal sealed class JsonSource : Source
{
    private readonly JsonWindow _window;
    private readonly JsonTable _table;
    private readonly JsonColumnCollector _collector;
    private readonly List<Column> _fields;

    /// <summary>The first key column, if it is a coordinate of a geometry; otherwise −1.</summary>
    private readonly int _geometryColumn;

    public JsonSource(SourceRequest request, JsonWindow window, JsonTable table)
        : base(request)
    {
        _window = window;
        _table = table;
        _collector = CollectColumns();
        _fields = _collector.ToColumns();
        Columns = ColumnCollector.WithUniqueNames(_fields);

        int[] keys = request.FindKeys(Columns);
        HasKeys = keys.Length > 0;
        _geometryColumn = HasKeys && Columns[keys[0]].DeclaredAxis is not null ? keys[0] : -1;
    }

    public bool HasKeys { get; }

    public override Column[] Columns { get; }

    public override Sample Sample => field ??= Sample.FromRows(Columns, _collector.Fields.SampleOf(_fields));

    public override bool HasTypedFields => false;

    public override string Description =>
        _table.Layout switch
        {
            JsonLayout.Lines => "JSON Lines",
            JsonLayout.Objects => "JSON objects",
            JsonLayout.Array => "a JSON array",
            _ => $"the JSON array {Text.Quoted(_table.Name)}",
        };

    protected override double FractionRead => _window.File.FractionRead;

    public static GridException NoRows(string path) => new(ErrorId.EmptyFile, $"{path} is JSON with no rows.");

    /// <summary>Returns this source. Throws if it has no rows, or its geometries are not in degrees.</summary>
    /// <param name="crs">The coordinate system that is named outside the rows, if any.</param>
    public JsonSource Validate(string? crs)
    {
        if (Columns.Length == 0 && _collector.FirstRowError is { } rowError)
        {
            var id = _table.Layout == JsonLayout.Lines ? ErrorId.DamagedFile : ErrorId.NotATable;
            throw new GridException(id, $"{Path} has no row that can be read. As for the first, {rowError}");
        }

        if (Columns.Length == 0)
        {
            throw NoRows(Path);
        }

        if (_geometryColumn >= 0)
        {
            foreach (string crsName in _collector.CrsNames.Append(crs).OfType<string>())
            {
                FeatureGeometry.RequireDegrees(Path, crsName);
            }
        }

        return this;
    }

    public override void Dispose() => _window.Dispose();

    protected override IEnumerable<(IBatchConsumer Consumer, int Rows)> ReadBatches(Func<IBatchConsumer> newConsumer)
    {
        _window.MoveTo(_table.Offset);
        _window.File.StopSpooling();
        long nonPoints = 0;
        bool looksForeign = false;
        foreach (var worker in ProcessChunks(NewWorker, worker => worker.Scanner, worker => worker.Work()))
        {
            yield return (worker.Consumer, worker.Batch.Count);
            nonPoints += _geometryColumn < 0 ? 0 : worker.Batch.CountNonPoints(_geometryColumn);
            looksForeign |= worker.Scanner.Fallback.SuggestsOtherCodePage;
        }

        FeatureGeometry.WarnOfNonPoints(Request, nonPoints);
        if (looksForeign)
        {
            DocumentEncoding.WarnNotUtf8(Request);
        }

        Worker NewWorker()
        {
            var scanner = NewScanner();
            return new Worker(scanner, new JsonBatch(scanner, Columns, _fields), newConsumer());
        }
    }

    private JsonColumnCollector CollectColumns()
    {
        _window.MoveTo(_table.Offset);
        var collector = new JsonColumnCollector(Request);
        foreach (var scanner in ProcessChunks(NewScanner, scanner => scanner, scanner => scanner.Scan()))
        {
            collector.Add(scanner);
            if (collector.HasNeededColumns())
            {
                break;
            }
        }

        return collector;
    }

    private JsonScanner NewScanner() => new(new JsonChunk(_window, _table, Request.Options.ChunkSize));

    private IEnumerable<T> ProcessChunks<T>(Func<T> newWorker, Func<T, JsonScanner> scannerOf, Action<T> work)
        where T : class
    {
        bool ended = false;
        return OrderedParallel.Run(Request.Options.ThreadCount, newWorker, TryLoad, work);

        bool TryLoad(T worker)
        {
            if (ended)
            {
                return false;
            }

            var chunk = scannerOf(worker).Chunk;
            chunk.Load();
            ended = chunk.IsLast;
            return true;
        }
    }

    private sealed record Worker(JsonScanner Scanner, JsonBatch Batch, IBatchConsumer Consumer)
    {
        public void Work()
        {
            Scanner.Scan();
            Batch.Refresh();
            Consumer.Consume(Batch);
        }
    }
}
