using System.Runtime.CompilerServices;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.PowerShell;

/// <summary>Any object as a row of its properties.</summary>
internal sealed class ObjectRow(PSObject item, Shortcuts shortcuts) : INamedRow
{
    public object Origin => item;

    [MethodImpl(Hot.Loop)]
    public void AddFieldsTo(List<Field> fields)
    {
        if (shortcuts.TryAddNotes(item, fields))
        {
            return;
        }

        int start = fields.Count;
        foreach (var property in item.Properties)
        {
            if (property.IsGettable)
            {
                fields.Add(new Field(property.Name, property.Value.Unwrapped()));
            }
        }

        shortcuts.Learn(item, fields.Count - start);
    }

    [MethodImpl(Hot.Loop)]
    public bool TryGet(string name, out object? value)
    {
        var property = item.Properties[name];
        value = property?.Value.Unwrapped();
        return property is not null;
    }
}
