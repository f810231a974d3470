using System.Runtime.CompilerServices;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.PowerShell;

/// <summary>Presents any PowerShell object as a row, with a field for each property.</summary>
internal sealed class PSObjectRow(PSObject item, InputObjectAdapter adapter) : INestedRow
{
    public object Origin => item;

    [MethodImpl(Hot.Loop)]
    public void AddFieldsTo(List<Field> fields)
    {
        if (adapter.FastPath.TryAddNoteProperties(item, fields))
        {
            return;
        }

        int start = fields.Count;
        foreach (var property in item.Properties)
        {
            if (property.IsGettable)
            {
                fields.Add(new Field(property.Name, ValueOf(property)));
            }
        }

        adapter.FastPath.RememberShape(item, fields.Count - start);
    }

    [MethodImpl(Hot.Loop)]
    public bool TryGet(string name, out object? value)
    {
        var property = item.Properties[name];
        value = property is null ? null : ValueOf(property);
        return property is not null;
    }

    public INamedRow? AsRow(object? value) => adapter.ToNestedRow(value);

    /// <summary>A property's value; null if its getter throws, as in a script.</summary>
    [MethodImpl(Hot.Loop)]
    private static object? ValueOf(PSPropertyInfo property)
    {
        try
        {
            return property.Value.Unwrap();
        }
        catch (ExtendedTypeSystemException)
        {
            return null;
        }
    }
}
