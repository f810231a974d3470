namespace EqualAreaGrid.Sources;

/// <summary>A row whose fields may be rows themselves, as those from ConvertFrom-Json are.</summary>
internal interface INestedRow : INamedRow
{
    /// <summary>A field's value as a row; null if it has no fields of its own.</summary>
    INamedRow? AsRow(object? value);
}

/// <summary>The union of the columns of some piped rows. A nested field is a column with a dotted name.</summary>
internal sealed class NestedColumns
{
    /// <summary>Limits the search, since an object may contain itself, or lead to all the machine's folders.</summary>
    private const int MaxDepth = 8;
    private const int MaxNestedFields = 2000;

    private readonly List<string[]> _paths = [];
    private readonly HashSet<string> _names = new(StringComparer.OrdinalIgnoreCase);

    public int Count => _paths.Count;

    public Column[] Columns => [.. _paths.Select(path => new Column(string.Join(".", path)))];

    /// <summary>For each column, the path of property names that leads to it.</summary>
    public string[][] Paths => [.. _paths];

    /// <summary>Gets the field at a path of property names. False if the row has no such field.</summary>
    public static bool TryGet(INamedRow row, string[] path, out object? value)
    {
        bool found = row.TryGet(path[0], out value);
        for (int depth = 1; found && depth < path.Length; depth++)
        {
            var inner = (row as INestedRow)?.AsRow(value);
            if (inner is null)
            {
                // Where a whole object is null, so is each of its fields.
                found = value is null;
                value = null;
                return found;
            }

            found = inner.TryGet(path[depth], out value);
        }

        return found;
    }

    public void AddTopLevelFields(INamedRow row)
    {
        foreach (var field in row.Fields)
        {
            Add([field.Name]);
        }
    }

    /// <summary>Adds the nested fields too, level by level.</summary>
    public void AddAllFields(INamedRow row)
    {
        var waiting = new Queue<(INamedRow Row, string[] Path)>([(row, [])]);
        for (int fields = 0; waiting.Count > 0 && fields < MaxNestedFields; )
        {
            var (outer, path) = waiting.Dequeue();
            foreach (var (name, value) in outer.Fields)
            {
                fields++;
                Add([.. path, name]);
                if (path.Length < MaxDepth && (row as INestedRow)?.AsRow(value) is { } inner)
                {
                    waiting.Enqueue((inner, [.. path, name]));
                }
            }
        }
    }

    private void Add(string[] path)
    {
        if (_names.Add(string.Join(".", path)))
        {
            _paths.Add(path);
        }
    }
}
