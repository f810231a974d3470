namespace EqualAreaGrid.Sources;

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

    /// <summary>A row of names that may be blank, or differ only in case.</summary>
    public static FieldRow Of(IReadOnlyList<string> names, IEnumerable<object?> values) =>
        new([.. ColumnNames.Distinct(names).Zip(values, (name, value) => new Field(name, value))]);

    public bool TryGet(string name, out object? value)
    {
        int i = 0;
        while (i < fields.Count && !string.Equals(fields[i].Name, name, StringComparison.OrdinalIgnoreCase))
        {
            i++;
        }

        value = i < fields.Count ? fields[i].Value : null;
        return i < fields.Count;
    }
}
