using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>Collects the columns of a file with no header, such as JSON, where each row names its own fields.</summary>
internal sealed class ColumnCollector(SourceRequest request)
{
    public const int MaxFields = 10_000;
    public const int MaxNameLength = 1000;

    private readonly List<Column> _found = [];
    private readonly Dictionary<string, bool> _hasValuesByName = [];
    private readonly List<List<Field>> _sampleRows = [];
    private bool _isUnchanged;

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

    public bool Contains(string name) => _hasValuesByName.ContainsKey(name);

    /// <summary>False for a field that has been missing in every row so far.</summary>
    public bool HasValues(string name) => _hasValuesByName.GetValueOrDefault(name);

    /// <summary>Adds a column that has not been seen yet.</summary>
    public void Add(Column column)
    {
        if (_found.Count == MaxFields)
        {
            throw TooManyFields(request.Path);
        }

        _found.Add(column with { IsDocumentField = true });
        _hasValuesByName.Add(column.Name, false);
        _isUnchanged = false;
    }

    /// <summary>Notes a field of a row.</summary>
    public void Add(string name, object? value, Axis? declaredAxis = null)
    {
        if (!_hasValuesByName.TryGetValue(name, out bool hasValues))
        {
            Add(new Column(name) { DeclaredAxis = declaredAxis });
        }

        if (value is not null && !hasValues)
        {
            _hasValuesByName[name] = true;
            _isUnchanged = false;
        }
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

    public int[] FindKeys(IReadOnlyList<Column> fields) => request.FindKeys(WithUniqueNames(fields));

    /// <summary>True if the keys are there by their usual names. A column "location" may as well hold towns.</summary>
    public bool HasUnmistakableKeys(IReadOnlyList<Column> fields) =>
        (request.KeyFinder.Stricter ?? request.KeyFinder).FindKeys(WithUniqueNames(fields)).Length > 0;

    /// <summary>
    /// True if the key columns, the time and all named columns have been found, so that scanning can stop. Always false
    /// if every column is needed, or if nothing new was seen since the last call.
    /// </summary>
    /// <param name="toColumns">Gives the columns that the source would have, if scanning stopped now.</param>
    public bool HasNeededColumns(Func<List<Column>> toColumns)
    {
        if (request.NeedsAllColumns || _isUnchanged)
        {
            return false;
        }

        _isUnchanged = true;
        var columns = WithUniqueNames(toColumns());
        return request.FindKeys(columns).Length > 0
            && request.NamedColumns.All(name => Column.IndexOf(columns, name) >= 0)
            && (request.MayBeTime is null || columns.Any(request.MayBeTime))
            && !new GeometryChoice(this).AwaitsPoint();
    }
}
