namespace EqualAreaGrid.Sources;

/// <summary>A piped row as it was when it came. A script may change one object, and send it again and again.</summary>
internal sealed class RowSnapshot(INamedRow row) : INestedRow
{
    private readonly FieldRow _fields = new([.. row.Fields]);

    public object? Origin => row.Origin;

    public void AddFieldsTo(List<Field> fields) => _fields.AddFieldsTo(fields);

    /// <summary>An object may have hidden properties, which are not among its fields.</summary>
    public bool TryGet(string name, out object? value) =>
        _fields.TryGet(name, out value) || row.TryGet(name, out value);

    public INamedRow? AsRow(object? value) => (row as INestedRow)?.AsRow(value);
}
