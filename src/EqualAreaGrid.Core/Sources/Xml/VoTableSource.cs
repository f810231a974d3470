using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Sources;

/// <summary>One table of a VOTable file. A first pass over the whole file lists its tables.</summary>
internal sealed class VoTableSource : ObjectRowSource
{
    private const int MaxTables = 10_000;

    private readonly XmlFile _file;
    private readonly List<TableInfo> _tables = [];
    private readonly VoSystems _systems = new();
    private readonly Dictionary<string, string> _nullsById = [];
    private readonly BinaryTextDecoder _decoder;
    private readonly int _index;
    private string? _serverError;
    private bool _isPartial;

    public VoTableSource(SourceRequest request, XmlFile file)
        : base(request)
    {
        _file = file;
        _decoder = new BinaryTextDecoder(request);
        ListTables();
        if (_tables.Count == 0)
        {
            throw new GridException(ErrorId.NotATable, $"{Path} is a VOTable with no table.{_serverError}");
        }

        _index = TableChoice.Choose(request, _tables.ConvertAll(table => table.Name), HasKeys);
        Columns = ColumnsOf(_tables[_index]);

        bool HasKeys(int index) => _tables[index].HasData && request.FindKeys(ColumnsOf(_tables[index])).Length > 0;
    }

    public override Column[] Columns { get; }

    public override string Description =>
        Invariant($"table {_index + 1} of a VOTable, {Text.Quoted(_tables[_index].Name)}");

    protected override double FractionRead => _file.FractionRead;

    public override void Dispose() => _file.Dispose();

    protected override IEnumerable<ObjectRowValues> ReadRows()
    {
        if (_isPartial)
        {
            Request.Reporter.Warn(
                DoubtId.PartialInput,
                $"{Path} says that its server did not send all the rows.{_serverError}"
            );
        }

        _file.WarnIfNotUtf8();
        using var xml = _file.CreateWalker(isLast: true);
        foreach (var row in ReadRows(xml))
        {
            yield return row;
        }
    }

    protected override void WarnAtEnd() => _decoder.WarnIfGarbled();

    private static bool TryMoveToChild(XmlWalker xml, string name) => xml.Children().Contains(name);

    [MethodImpl(Hot.Loop)]
    private static ObjectRowValues ReadRow(XmlWalker xml, List<VoField> fields)
    {
        object?[] values = new object?[fields.Count];
        int count = 0;
        int rowDepth = xml.ParentDepth;
        while (xml.NextChild(rowDepth))
        {
            if (count < values.Length)
            {
                values[count] = fields[count].ParseCell(xml.ReadText());
            }

            count++;
        }

        if (count == values.Length)
        {
            return new ObjectRowValues(values);
        }

        string found = $"{Text.Count(count, "field")} under {Text.Count(values.Length, "column")}";
        return new ObjectRowValues(values, $"it has {found}, so its values may be shifted.");
    }

    private Column[] ColumnsOf(TableInfo table) => _systems.ColumnsOf(table.Fields);

    private void ListTables()
    {
        using var xml = _file.CreateWalker(isLast: false);
        while (xml.NextElement())
        {
            if (xml.Name == "TABLE")
            {
                _tables.Add(ReadTable(xml));
            }
            else
            {
                ReadMetadata(xml);
            }

            if (_tables.Count > MaxTables)
            {
                throw new GridException(ErrorId.LimitExceeded, $"{Path} has more than {MaxTables:N0} tables.");
            }
        }
    }

    /// <summary>Reads the element that the walker is on, if it states a system or the query's status.</summary>
    private void ReadMetadata(XmlWalker xml)
    {
        _systems.Add(xml);
        if (xml.Name == "INFO" && xml.Attribute("name") == "QUERY_STATUS")
        {
            string? status = xml.Attribute("value");
            _isPartial |= status is "OVERFLOW" or "ERROR";
            _serverError = status == "ERROR" ? $" Its error is {Text.Quoted(xml.ReadText())}." : _serverError;
        }
    }

    private TableInfo ReadTable(XmlWalker xml)
    {
        string? id = xml.Attribute("ID");
        string name = xml.Attribute("name") ?? id ?? "";
        string? reference = xml.Attribute("ref");
        List<VoField> fields = [];
        bool hasData = false;
        foreach (string child in xml.Children())
        {
            if (child == "FIELD")
            {
                fields.Add(new VoField(xml, _nullsById));
                _systems.AddReference(fields[^1]);
            }
            else if (child == "DATA")
            {
                hasData = true;
                foreach (string _ in xml.Children())
                {
                    ReadMetadata(xml);
                }
            }
            else
            {
                ReadMetadata(xml);
            }

            if (fields.Count > ColumnCollector.MaxFields)
            {
                throw ColumnCollector.TooManyFields(Path);
            }
        }

        var referenced = reference is null || fields.Count > 0 ? null : _tables.Find(table => table.Id == reference);
        return new TableInfo(name, id, referenced?.Fields ?? fields, hasData);
    }

    private IEnumerable<ObjectRowValues> ReadRows(XmlWalker xml)
    {
        int tablesSeen = 0;
        while (tablesSeen <= _index && xml.NextElement())
        {
            tablesSeen += xml.Name == "TABLE" ? 1 : 0;
        }

        if (!TryMoveToChild(xml, "DATA") || !xml.NextChild(xml.ParentDepth))
        {
            return [];
        }

        var fields = _tables[_index].Fields;
        string serialization = xml.Name;
        if (serialization == "TABLEDATA")
        {
            return xml.Children().Select(_ => ReadRow(xml, fields));
        }

        bool isStream = serialization is "BINARY" or "BINARY2" && TryMoveToChild(xml, "STREAM");
        if (!isStream || xml.Attribute("href") is not null || xml.Attribute("encoding") != "base64")
        {
            throw new GridException(
                ErrorId.UnsupportedFormat,
                $"{Path} holds its rows neither as TABLEDATA nor as BINARY or BINARY2 in base 64. No link is followed."
            );
        }

        VoBinaryField[] binary = [.. fields.Select(field => field.ToBinaryField(xml))];
        return new VoBinaryReader(xml, binary, hasNullFlags: serialization == "BINARY2", _decoder).Read();
    }

    private sealed record TableInfo(string Name, string? Id, List<VoField> Fields, bool HasData);
}
