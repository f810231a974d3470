namespace EqualAreaGrid.Sources;

/// <summary>The points of GPX or KML. The file is scanned until the needed columns are found, then read.</summary>
internal sealed class XmlPointSource : ObjectRowSource
{
    private readonly XmlFile _file;
    private readonly IXmlPointReader _reader;
    private readonly ColumnCollector _collector;
    private long _nonPoints;

    public XmlPointSource(SourceRequest request, XmlFile file, IXmlPointReader reader)
        : base(request)
    {
        _file = file;
        _reader = reader;
        _collector = new ColumnCollector(request);
        TableChoice.RequireSingleTable(request);
        CollectColumns();
        Columns = ColumnCollector.WithUniqueNames(_collector.Found);
    }

    public override Column[] Columns { get; }

    public override bool HasTypedFields => false;

    public override string Description => _reader.Description;

    protected override double FractionRead => _file.FractionRead;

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
        FeatureGeometry.WarnOfNonPoints(Request, _nonPoints);
        _file.WarnIfNotUtf8();
    }

    private ObjectRowValues RowOf(XmlPoint point)
    {
        _nonPoints += point.IsNonPoint ? 1 : 0;
        object?[] values = new object?[Columns.Length];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = point.Fields.GetValueOrDefault(_collector.Found[i].Name);
        }

        return new ObjectRowValues(values, point.Error);
    }

    private void CollectColumns()
    {
        foreach (var column in _reader.Columns)
        {
            _collector.Add(column.Name, column.DeclaredAxis);
        }

        using var xml = _file.CreateWalker(isLast: false);
        bool isEmpty = true;
        foreach (var point in _reader.Read(xml))
        {
            isEmpty = false;
            foreach (string name in point.Fields.Keys)
            {
                _collector.Add(name);
            }

            if (_collector.HasNeededColumns())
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
