using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Sources;

internal readonly record struct Field(string Name, object? Value);

/// <summary>A row that knows its columns' names, such as a piped object.</summary>
internal interface INamedRow
{
    /// <summary>The object that was piped; null for a row of a file.</summary>
    object? Origin { get; }

    void AddFieldsTo(List<Field> fields);

    bool TryGet(string name, out object? value);
}

internal static class NamedRows
{
    /// <summary>Whether the fields have exactly these names, in this order.</summary>
    [MethodImpl(Hot.Loop)]
    public static bool HaveNames(this List<Field> fields, string[] names)
    {
        bool same = fields.Count == names.Length;
        for (int i = 0; same && i < names.Length; i++)
        {
            same = fields[i].Name == names[i];
        }

        return same;
    }

    extension(INamedRow row)
    {
        public List<Field> Fields
        {
            get
            {
                List<Field> fields = [];
                row.AddFieldsTo(fields);
                return fields;
            }
        }
    }
}

internal sealed class FieldRow(params Field[] ownFields) : INamedRow
{
    public object? Origin { get; private init; }

    /// <summary>Creates a row from names that may be blank, or differ only in case.</summary>
    public static FieldRow Of(IReadOnlyList<string> names, IEnumerable<object?> values, object? origin = null)
    {
        var fields = ColumnNames.MakeUnique(names).Zip(values, (name, value) => new Field(name, value));
        return new FieldRow([.. fields]) { Origin = origin };
    }

    [MethodImpl(Hot.Loop)]
    public static FieldRow CopyOf(IBatch batch, int row, Column[] columns)
    {
        var fields = new Field[columns.Length];
        for (int i = 0; i < fields.Length; i++)
        {
            fields[i] = new Field(columns[i].Name, batch.ValueOf(row, i));
        }

        return new FieldRow(fields);
    }

    public void AddFieldsTo(List<Field> fields) => fields.AddRange(ownFields);

    public bool TryGet(string name, out object? value)
    {
        foreach (var field in ownFields)
        {
            if (Text.SameName(field.Name, name))
            {
                value = field.Value;
                return true;
            }
        }

        value = null;
        return false;
    }
}
