namespace EqualAreaGrid.Columns;

internal readonly record struct Field(string Name, object? Value);

/// <summary>A row that knows its columns' names, such as a piped object.</summary>
internal interface INamedRow
{
    IEnumerable<Field> Fields { get; }

    bool TryGet(string name, out object? value);
}

internal sealed class FieldRow(params IReadOnlyList<Field> fields) : INamedRow
{
    public IEnumerable<Field> Fields => fields;

    public bool TryGet(string name, out object? value)
    {
        var field = fields.FirstOrDefault(field => string.Equals(field.Name, name, StringComparison.OrdinalIgnoreCase));
        value = field.Value;
        return field.Name is not null;
    }
}
