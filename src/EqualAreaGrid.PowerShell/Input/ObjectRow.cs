using System.Runtime.CompilerServices;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.PowerShell;

/// <summary>Presents any PowerShell object as a row, with a field for each property.</summary>
internal sealed class ObjectRow(PSObject item, PipedObjects objects) : INestedRow
{
    public object Origin => item;

    [MethodImpl(Hot.Loop)]
    public void AddFieldsTo(List<Field> fields)
    {
        if (objects.Shortcuts.TryAddNotes(item, fields))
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

        objects.Shortcuts.Learn(item, fields.Count - start);
    }

    [MethodImpl(Hot.Loop)]
    public bool TryGet(string name, out object? value)
    {
        var property = item.Properties[name];
        value = property is null ? null : ValueOf(property);
        return property is not null;
    }

    public INamedRow? AsRow(object? value) => objects.Inside(value);

    /// <summary>A property's value; null if its getter throws, as in a script.</summary>
    [MethodImpl(Hot.Loop)]
    private static object? ValueOf(PSPropertyInfo property)
    {
        try
        {
            return property.Value.Unwrapped();
        }
        catch (ExtendedTypeSystemException)
        {
            return null;
        }
    }
}
