using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>Collects the columns of a file with no header, such as JSON, where each row names its own fields.</summary>
internal sealed class ColumnCollector(SourceRequest request)
{
    public const int MaxFields = 10_000;
    public const int MaxNameLength = 1000;

    private readonly List<Column> _found = [];
    private readonly HashSet<string> _names = [];
    private readonly List<List<Field>> _sampleRows = [];
    private int _countAtLastCheck = -1;

    /// <summary>The fields seen so far, with their names as in the file, in order of first appearance.</summary>
    public IReadOnlyList<Column> Found => _found;

    public bool NeedsSampleRows => _sampleRows.Count < Sample.MaxRows;

    /// <summary>Copies the columns, renaming duplicates so that all can be properties of one object.</summary>
    public static Column[] WithUniqueNames(IReadOnlyList<Column> fields)
    {
        string[] names = ColumnNames.MakeUnique([.. fields.Select(field => field.Name)]);
        return [.. fields.Select((field, index) => field with { Name = names[index] })];
    }

    public static GridException TooManyFields(string path) =>
        new(ErrorId.LimitExceeded, $"{path} has more than {MaxFields:N0} different fields.");

    public static GridException NameTooLong(string path) =>
        new(ErrorId.LimitExceeded, $"{path} has a field whose name is longer than {MaxNameLength:N0} characters.");

    public bool Contains(string name) => _names.Contains(name);

    public void Add(string name, Axis? declaredAxis = null)
    {
        if (Contains(name))
        {
            return;
        }

        if (_found.Count == MaxFields)
        {
            throw TooManyFields(request.Path);
        }

        _names.Add(name);
        _found.Add(new Column(name) { DeclaredAxis = declaredAxis, IsDocumentField = true });
    }

    public void AddToSample(List<Field> row) => _sampleRows.Add(row);

    /// <summary>The sample rows' values in the given fields; null where a row lacks one.</summary>
    public List<object?[]> SampleOf(IReadOnlyList<Column> fields)
    {
        List<object?[]> sample = [];
        foreach (var row in _sampleRows)
        {
            var values = row.ToLookup(field => field.Name, field => field.Value);
            sample.Add([.. fields.Select(field => values[field.Name].FirstOrDefault())]);
        }

        return sample;
    }

    /// <summary>
    /// True if the key columns and all named columns have been found, so that scanning can stop. Always false if every
    /// column is needed, or if no field was added since the last call.
    /// </summary>
    public bool HasNeededColumns()
    {
        if (request.NeedsAllColumns || _countAtLastCheck == _found.Count)
        {
            return false;
        }

        _countAtLastCheck = _found.Count;
        var columns = WithUniqueNames(_found);
        return request.FindKeys(columns).Length > 0
            && request.NamedColumns.All(name => Column.IndexOf(columns, name) >= 0);
    }
}
