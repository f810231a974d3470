namespace EqualAreaGrid.Sources;

/// <summary>The points of GPX or KML. The file is scanned until the needed columns are found, then read.</summary>
internal sealed class PointSource : Source
{
    private readonly XmlFile _file;
    private readonly IPointReader _points;
    private readonly FieldSurvey _survey;
    private long _shapes;

    public PointSource(SourceRequest request, XmlFile file, IPointReader points)
        : base(request)
    {
        _file = file;
        _points = points;
        _survey = new FieldSurvey(request);
        TableChoice.RequireSingleTable(request);
        Survey();
        Columns = FieldSurvey.Distinct(_survey.Found);
    }

    public override Column[] Columns { get; }

    public override IReadOnlyList<string?[]> Sample => _survey.SampleOf(_survey.Found);

    public override string Description => _points.Description;

    protected override double FractionRead => _file.Share;

    public override void Dispose() => _file.Dispose();

    protected override IEnumerable<(IBatchConsumer Reader, int Rows)> ReadBatches(Func<IBatchConsumer> newConsumer)
    {
        using var xml = _file.Walk(isLast: true);
        var rows = _points.Read(xml).Select(RowOf);
        foreach (var batch in ObjectRowBatch.Batches(rows, Columns, Request.Options.ThreadCount, newConsumer))
        {
            yield return batch;
        }

        Geometries.WarnOfShapes(Request, _shapes);
        _file.WarnOfForeignText();
    }

    private ObjectRowValues RowOf(XmlPoint point)
    {
        _shapes += point.IsShape ? 1 : 0;
        object?[] values = new object?[Columns.Length];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = point.Fields.GetValueOrDefault(_survey.Found[i].Name);
        }

        return new ObjectRowValues(values, point.Misfit);
    }

    private void Survey()
    {
        foreach (var column in _points.Columns)
        {
            _survey.Add(column.Name, column.DeclaredAxis);
        }

        using var xml = _file.Walk(isLast: false);
        bool isEmpty = true;
        foreach (var point in _points.Read(xml))
        {
            isEmpty = false;
            foreach (string name in point.Fields.Keys)
            {
                _survey.Add(name);
            }

            if (_survey.WantsSample)
            {
                _survey.AddToSample([.. point.Fields.Select(field => new Field(field.Key, field.Value))]);
            }
            else if (_survey.HasEnough())
            {
                return;
            }
        }

        if (isEmpty)
        {
            throw new GridException(ErrorId.EmptyFile, $"{Path} is {Description} with no points.");
        }
    }
}
