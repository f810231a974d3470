namespace EqualAreaGrid.Sources;

/// <summary>The points of GPX or KML. The file is scanned until the needed columns are found, then read.</summary>
internal sealed class XmlPointSource : ObjectRowSource
{
    private readonly XmlFile _file;
    private readonly XmlPointReader _reader;
    private readonly ColumnCollector _collector;

    /// <summary>The same columns as <see cref="Columns"/>, with their names as in each point.</summary>
    private readonly List<Column> _fields;
    private long _nonPoints;

    public XmlPointSource(SourceRequest request, XmlFile file, XmlPointReader reader)
        : base(request)
    {
        _file = file;
        _reader = reader;
        _collector = new ColumnCollector(request);
        TableChoice.RequireSingleTable(request);
        CollectColumns();
        _fields = ChooseFields();
        Columns = ColumnCollector.WithUniqueNames(WithColumnNames(_fields));
    }

    public override Column[] Columns { get; }

    public override bool HasTypedFields => false;

    public override string Description => _reader.Description;

    protected override double FractionRead => _file.FractionRead;

    /// <summary>The format's own time is always a column, so only a value shows that the file uses it.</summary>
    private bool LacksTime => Request.MayBeTime is not null && !_collector.HasValues(XmlPoint.Time);

    public override void Dispose() => _file.Dispose();

    protected override IEnumerable<ObjectRowValues> ReadRows()
    {
        using var xml = _file.CreateWalker(isLast: true);
        foreach (var point in _reader.Read(xml))
        {
            yield return RowOf(point);
        }
    }

    protected override void WarnAtEnd()
    {
        if (Request.FindKeys(Columns) is [var key, ..] && Columns[key].DeclaredAxis is not null)
        {
            FeatureGeometry.WarnOfNonPoints(Request, _nonPoints);
        }

        foreach (var doubt in _reader.Doubts)
        {
            Request.Reporter.Warn(doubt);
        }

        _file.WarnIfNotUtf8();
    }

    private ObjectRowValues RowOf(XmlPoint point)
    {
        _nonPoints += point.IsNonPoint ? 1 : 0;
        object?[] values = new object?[Columns.Length];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = point.Fields.GetValueOrDefault(_fields[i].Name);
        }

        return new ObjectRowValues(values, point.Error);
    }

    private void CollectColumns()
    {
        foreach (var column in _reader.Columns)
        {
            _collector.Add(column);
        }

        using var xml = _file.CreateWalker(isLast: false);
        var toColumns = () => WithColumnNames(ChooseFields());
        bool isEmpty = true;
        foreach (var point in _reader.Read(xml))
        {
            isEmpty = false;
            foreach (var (name, value) in point.Fields)
            {
                _collector.Add(name, value);
            }

            if (!LacksTime && _collector.HasNeededColumns(toColumns))
            {
                return;
            }
        }

        if (isEmpty)
        {
            string doubts = string.Concat(_reader.Doubts.Select(doubt => " " + doubt.Message));
            throw new GridException(ErrorId.EmptyFile, $"{Path} is {Description} with no points.{doubts}");
        }
    }

    /// <summary>If the format's own time is empty throughout, it must not hide a time among the other fields.</summary>
    private List<Column> ChooseFields()
    {
        var fields = new GeometryChoice(_collector).Apply([.. _collector.Found]);
        var others = fields.FindAll(field => field.Name != XmlPoint.Time);
        bool isNamed = Request.NamedColumns.Any(name => Text.SameName(name, XmlPoint.Time));
        return LacksTime && !isNamed && others.Any(Request.MayBeTime!) ? others : fields;
    }

    private List<Column> WithColumnNames(List<Column> fields) =>
        fields.ConvertAll(field => field with { Name = _reader.ColumnNameOf(field.Name, _collector) });
}
