using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>Gathers the columns of a file whose rows each name their own fields.</summary>
internal sealed class FieldSurvey(SourceRequest request)
{
    public const int MostFields = 10_000;
    public const int LongestName = 1000;

    private readonly List<Column> _found = [];
    private readonly HashSet<string> _names = [];
    private readonly List<List<Field>> _firstRows = [];
    private int _countWhenAsked = -1;

    /// <summary>The fields under the names that the file gives them, in the order in which they first came.</summary>
    public IReadOnlyList<Column> Found => _found;

    public bool WantsSample => _firstRows.Count < Source.SampleSize;

    /// <summary>Fields under names that an object can have side by side.</summary>
    public static Column[] Distinct(IReadOnlyList<Column> fields)
    {
        string[] names = ColumnNames.MakeUnique([.. fields.Select(field => field.Name)]);
        return [.. fields.Select((field, index) => field with { Name = names[index] })];
    }

    public static GridException TooManyFields(string path) =>
        new(ErrorId.LimitExceeded, $"{path} has more than {MostFields:N0} different fields.");

    public static GridException NameTooLong(string path) =>
        new(ErrorId.LimitExceeded, $"{path} has a field whose name is longer than {LongestName:N0} characters.");

    public bool Has(string name) => _names.Contains(name);

    public void Add(string name, Axis? declared = null)
    {
        if (Has(name))
        {
            return;
        }

        if (_found.Count == MostFields)
        {
            throw TooManyFields(request.Path);
        }

        _names.Add(name);
        _found.Add(new Column(name) { DeclaredAxis = declared, IsDocumentField = true });
    }

    public void AddToSample(List<Field> row) => _firstRows.Add(row);

    /// <summary>The text that the first rows have in some of the fields.</summary>
    public List<string?[]> SampleOf(IReadOnlyList<Column> fields)
    {
        List<string?[]> sample = [];
        foreach (var row in _firstRows)
        {
            var values = row.ToLookup(field => field.Name, field => field.Value as string);
            sample.Add([.. fields.Select(field => values[field.Name].FirstOrDefault())]);
        }

        return sample;
    }

    /// <summary>Whether all that is wanted has now been found, so that the rest need not be looked through.</summary>
    public bool HasEnough()
    {
        if (request.NeedsAllColumns || _countWhenAsked == _found.Count)
        {
            return false;
        }

        _countWhenAsked = _found.Count;
        var columns = Distinct(_found);
        return request.FindKeys(columns).Length > 0
            && request.NamedColumns.All(name => Column.IndexOf(columns, name) >= 0);
    }
}
