namespace EqualAreaGrid.Sources;

/// <summary>A JSON table. It is scanned until the needed columns are found, then read on all cores.</summary>
internal sealed class JsonSource : Source
{
    private readonly JsonWindow _window;
    private readonly JsonTable _table;
    private readonly JsonSurvey _survey;
    private readonly List<Column> _fields;

    /// <summary>The first key column, if it is a coordinate of a geometry; otherwise −1.</summary>
    private readonly int _geometry;

    public JsonSource(SourceRequest request, JsonWindow window, JsonTable table)
        : base(request)
    {
        _window = window;
        _table = table;
        _survey = Survey();
        _fields = _survey.Result();
        Columns = FieldSurvey.Distinct(_fields);

        int[] keys = request.FindKeys(Columns);
        HasKeys = keys.Length > 0;
        _geometry = HasKeys && Columns[keys[0]].DeclaredAxis is not null ? keys[0] : -1;
    }

    public bool HasKeys { get; }

    public override Column[] Columns { get; }

    public override IReadOnlyList<string?[]> Sample => _survey.Fields.SampleOf(_fields);

    public override string Description =>
        _table.Layout switch
        {
            JsonLayout.Lines => "JSON Lines",
            JsonLayout.Objects => "JSON objects",
            JsonLayout.Array => "a JSON array",
            _ => $"the JSON array {Text.Quoted(_table.Name)}",
        };

    protected override double FractionRead => _window.File.Share;

    public static GridException NoRows(string path) => new(ErrorId.EmptyFile, $"{path} is JSON with no rows.");

    /// <summary>Returns this source. Throws if it has no rows, or its geometries are not in degrees.</summary>
    /// <param name="crs">The coordinate system that is named outside the rows, if any.</param>
    public JsonSource Checked(string? crs)
    {
        if (Columns.Length == 0 && _survey.FirstMisfit is { } misfit)
        {
            var id = _table.Layout == JsonLayout.Lines ? ErrorId.DamagedFile : ErrorId.NotATable;
            throw new GridException(id, $"{Path} has no row that can be read. As for the first, {misfit}");
        }

        if (Columns.Length == 0)
        {
            throw NoRows(Path);
        }

        if (_geometry >= 0)
        {
            foreach (string system in _survey.Systems.Append(crs).OfType<string>())
            {
                Geometries.RequireDegrees(Path, system);
            }
        }

        return this;
    }

    public override void Dispose() => _window.Dispose();

    protected override IEnumerable<(IBatchConsumer Reader, int Rows)> ReadBatches(Func<IBatchConsumer> newConsumer)
    {
        _window.MoveTo(_table.Offset);
        _window.File.StopKeeping();
        long shapes = 0;
        bool looksForeign = false;
        foreach (var worker in Run(NewWorker, worker => worker.Scanner, worker => worker.Work()))
        {
            yield return (worker.Consumer, worker.Rows.Count);
            shapes += _geometry < 0 ? 0 : worker.Rows.CountShapes(_geometry);
            looksForeign |= worker.Scanner.Fallback.SuggestsOtherCodePage;
        }

        Geometries.WarnOfShapes(Request, shapes);
        if (looksForeign)
        {
            DocumentText.WarnOfForeignText(Request);
        }

        Worker NewWorker()
        {
            var scanner = NewScanner();
            return new Worker(scanner, new JsonRows(scanner, Columns, _fields), newConsumer());
        }
    }

    private JsonSurvey Survey()
    {
        _window.MoveTo(_table.Offset);
        var survey = new JsonSurvey(Request);
        foreach (var scanner in Run(NewScanner, scanner => scanner, scanner => scanner.Scan()))
        {
            survey.Add(scanner);
            if (survey.HasEnough())
            {
                break;
            }
        }

        return survey;
    }

    private JsonScanner NewScanner() => new(new JsonChunk(_window, _table, Request.Options.ChunkSize));

    private IEnumerable<T> Run<T>(Func<T> newWorker, Func<T, JsonScanner> scannerOf, Action<T> work)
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

    private sealed record Worker(JsonScanner Scanner, JsonRows Rows, IBatchConsumer Consumer)
    {
        public void Work()
        {
            Scanner.Scan();
            Rows.Refresh();
            Consumer.Consume(Rows);
        }
    }
}
