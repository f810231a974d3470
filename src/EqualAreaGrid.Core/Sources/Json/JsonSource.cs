namespace EqualAreaGrid.Sources;

/// <summary>A JSON table. It is scanned until the needed columns are found, then read on all cores.</summary>
internal sealed class JsonSource : Source
{
    private readonly JsonWindow _window;
    private readonly JsonEnvelope _envelope;
    private readonly JsonColumnCollector _collector;
    private readonly List<Column> _fields;
    private readonly int[] _keys;

    /// <summary>The first key column, if it is a coordinate of a geometry; otherwise −1.</summary>
    private readonly int _geometryColumn;

    public JsonSource(SourceRequest request, JsonWindow window, JsonTable table, JsonEnvelope envelope)
        : base(request)
    {
        _window = window;
        _envelope = envelope;
        Table = table;
        _collector = CollectColumns();
        _fields = _collector.ToColumns();
        Columns = ColumnCollector.WithUniqueNames(_fields);

        _keys = request.FindKeys(Columns);
        _geometryColumn = HasKeys && Columns[_keys[0]].DeclaredAxis is not null ? _keys[0] : -1;
    }

    public JsonTable Table { get; }

    public bool HasKeys => _keys.Length > 0;

    /// <inheritdoc cref="ColumnCollector.HasUnmistakableKeys"/>
    public bool HasUnmistakableKeys => _collector.Fields.HasUnmistakableKeys(_fields);

    /// <summary>Why the rows may be elsewhere in the file. It is told if these are read.</summary>
    public Doubt? LayoutDoubt { get; set; }

    public override Column[] Columns { get; }

    public override Sample Sample => field ??= Sample.FromRows(Columns, _collector.Fields.SampleOf(_fields));

    public override bool HasTypedFields => false;

    public override string Description =>
        Table.Layout switch
        {
            JsonLayout.Lines => "JSON Lines",
            JsonLayout.Objects => "JSON objects",
            JsonLayout.Array => "a JSON array",
            _ => $"the JSON array {Text.Quoted(Table.Name)}",
        };

    protected override double FractionRead => _window.File.FractionRead;

    public static GridException NoRows(string path) => new(ErrorId.EmptyFile, $"{path} is JSON with no rows.");

    /// <summary>Returns this source. Throws if it has no rows, or if their positions cannot be decoded.</summary>
    public JsonSource Validate()
    {
        if (Columns.Length == 0 && _collector.FirstRowError is { } rowError)
        {
            var id = Table.Layout == JsonLayout.Lines ? ErrorId.DamagedFile : ErrorId.NotATable;
            throw new GridException(id, $"{Path} has no row that can be read. As for the first, {rowError}");
        }

        if (Columns.Length == 0)
        {
            throw NoRows(Path);
        }

        if (Array.Exists(_keys, key => _envelope.IsQuantized(Table, _fields[key])))
        {
            throw new GridException(
                ErrorId.UnsupportedFormat,
                $"{Path} has quantized coordinates, whose 'transform' is not applied.",
                "Convert it to GeoJSON first, as ogr2ogr can."
            );
        }

        return this;
    }

    public override void Dispose() => _window.Dispose();

    protected override IEnumerable<(IBatchConsumer Consumer, int Rows)> ReadBatches(Func<IBatchConsumer> newConsumer)
    {
        _window.MoveTo(Table.Offset);
        _window.File.StopSpooling();
        WarnOfLayout();
        HashSet<string> rowSystems = [];
        long nonPoints = 0;
        bool looksForeign = false;
        foreach (var worker in ProcessChunks(NewWorker, worker => worker.Scanner, worker => worker.Work()))
        {
            foreach (string system in worker.CrsReader.Found.Where(rowSystems.Add))
            {
                CheckRowSystem(system);
            }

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
            var crsReader = new JsonRowCrsReader(scanner, _geometryColumn < 0 ? null : _fields[_geometryColumn]);
            return new Worker(scanner, new JsonBatch(scanner, Columns, _fields), crsReader, newConsumer());
        }
    }

    private void WarnOfLayout()
    {
        if (LayoutDoubt is not null)
        {
            Request.Reporter.Warn(LayoutDoubt);
        }

        if (_envelope.IsOnePage(Table))
        {
            Request.Reporter.Warn(
                DoubtId.PartialInput,
                $"{Path} says that its server has more features than it sent. Fetch the other pages too."
            );
        }
    }

    /// <summary>The system of the whole column has been checked when the plan was bound.</summary>
    private void CheckRowSystem(string text)
    {
        var system = JsonCrs.Parse(text);
        if (system != Columns[_geometryColumn].CoordinateSystem && system?.Check(Path) is { } doubt)
        {
            Request.Reporter.Warn(doubt);
        }
    }

    private JsonColumnCollector CollectColumns()
    {
        _window.MoveTo(Table.Offset);
        var collector = new JsonColumnCollector(Request, Table, _envelope);
        foreach (var scanner in ProcessChunks(NewScanner, scanner => scanner, scanner => scanner.Scan()))
        {
            collector.Add(scanner);
            if (collector.Fields.HasNeededColumns(collector.ToColumns))
            {
                break;
            }
        }

        return collector;
    }

    private JsonScanner NewScanner() => new(new JsonChunk(_window, Table, Request.Options.ChunkSize));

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

    private sealed record Worker(
        JsonScanner Scanner,
        JsonBatch Batch,
        JsonRowCrsReader CrsReader,
        IBatchConsumer Consumer
    )
    {
        public void Work()
        {
            Scanner.Scan();
            Batch.Refresh();
            CrsReader.Read();
            Consumer.Consume(Batch);
        }
    }
}
