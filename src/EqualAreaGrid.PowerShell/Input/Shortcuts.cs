using System.Runtime.CompilerServices;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.PowerShell;

/// <summary>
/// Spares a command from listing the properties of every object. The first of each shape is listed; if that shows
/// nothing from Update-TypeData, those like it are read directly.
/// </summary>
internal sealed class Shortcuts
{
    private Type? _plainClass;
    private string[]? _plainNames;

    /// <summary>Whether a result object has just the properties that it was made with.</summary>
    [MethodImpl(Hot.Loop)]
    public bool IsPlain(PSObject item, ResultRow result)
    {
        if (InstanceMembers.Of(item) is not { Count: 0 })
        {
            return false;
        }

        if (_plainClass != result.GetType() && item.Properties.All(property => property is PSProperty))
        {
            _plainClass = result.GetType();
        }

        return _plainClass == result.GetType();
    }

    /// <summary>Adds the fields of a custom object that is like the last one learnt. Adds none of any other.</summary>
    [MethodImpl(Hot.Loop)]
    public bool TryAddNotes(PSObject item, List<Field> fields)
    {
        if (_plainNames is not { } names || item.BaseObject is not PSCustomObject)
        {
            return false;
        }

        var members = InstanceMembers.Of(item)!;
        if (members.Count != names.Length)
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

            fields.Add(new Field(names[column], note.Value.Unwrapped()));
        }

        return true;
    }

    /// <summary>Takes note of an object whose properties have just been listed, and how many there were.</summary>
    public void Learn(PSObject item, int properties)
    {
        if (item.BaseObject is not PSCustomObject || InstanceMembers.Of(item) is not { } members)
        {
            return;
        }

        // Listing has also given the object hidden members, such as psbase, which those after it will not have.
        string[] names = [.. members.Values.OfType<PSNoteProperty>().Select(note => note.Name)];
        _plainNames = names.Length == properties ? names : null;
    }
}
