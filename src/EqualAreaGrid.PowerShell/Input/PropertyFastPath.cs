using System.Runtime.CompilerServices;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.PowerShell;

/// <summary>
/// Avoids enumerating the properties of every piped object, which is slow. The first object of each shape is
/// enumerated. If it has no property from Update-TypeData, later objects of that shape are read directly. A shape
/// includes the type names, since they decide what Update-TypeData adds.
/// </summary>
internal sealed class PropertyFastPath
{
    private Type? _plainClass;
    private string[]? _plainNames;
    private string[] _plainResultTypeNames = [];
    private string[] _plainCustomTypeNames = [];

    /// <summary>True if a result object has no properties from Add-Member or Update-TypeData.</summary>
    [MethodImpl(Hot.Loop)]
    public bool HasNoAddedMembers(PSObject item, ResultRow result)
    {
        if (InstanceMembers.Of(item) is not { Count: 0 })
        {
            return false;
        }

        if (_plainClass == result.GetType() && TypeNames.AreExactly(item, _plainResultTypeNames))
        {
            return true;
        }

        if (!item.Properties.All(property => property is PSProperty))
        {
            return false;
        }

        _plainClass = result.GetType();
        _plainResultTypeNames = [.. TypeNames.Of(item)];
        return true;
    }

    /// <summary>Adds the fields of a custom object of the remembered shape; otherwise adds nothing.</summary>
    [MethodImpl(Hot.Loop)]
    public bool TryAddNoteProperties(PSObject item, List<Field> fields)
    {
        if (_plainNames is not { } names || item.BaseObject is not PSCustomObject)
        {
            return false;
        }

        var members = InstanceMembers.Of(item)!;
        if (members.Count != names.Length || !TypeNames.AreExactly(item, _plainCustomTypeNames))
        {
            return false;
        }

        for (int column = 0; column < names.Length; column++)
        {
            if (members[column] is not PSNoteProperty note || note.Name != names[column])
            {
                fields.RemoveRange(fields.Count - column, column);
                return false;
            }

            fields.Add(new Field(names[column], note.Value.Unwrap()));
        }

        return true;
    }

    /// <summary>Remembers the shape of a custom object just enumerated, if it has only note properties.</summary>
    public void RememberShape(PSObject item, int propertyCount)
    {
        if (item.BaseObject is not PSCustomObject || InstanceMembers.Of(item) is not { } members)
        {
            return;
        }

        // Enumerating also added hidden members, such as psbase, which later objects will not have.
        string[] names = [.. members.Values.OfType<PSNoteProperty>().Select(note => note.Name)];
        _plainNames = names.Length == propertyCount ? names : null;
        _plainCustomTypeNames = [.. TypeNames.Of(item)];
    }
}
