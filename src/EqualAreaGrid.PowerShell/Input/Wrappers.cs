using System.Collections;
using System.Data;
using System.Runtime.CompilerServices;

namespace EqualAreaGrid.PowerShell;

/// <summary>Looks inside what PowerShell wraps.</summary>
internal static class Wrappers
{
    [MethodImpl(Hot.Inline)]
    public static object? Unwrapped(this object? value) =>
        value is PSObject { BaseObject: not PSCustomObject and var inner } ? inner : value;

    /// <summary>The items of a collection; null for anything else.</summary>
    public static IEnumerable<PSObject>? Items(this PSObject item)
    {
        var items = item.BaseObject switch
        {
            DataTable table => table.Rows,
            IDictionary => null,
            var other => other as ICollection,
        };
        return items?.OfType<object>().Select(PSObject.AsPSObject);
    }
}
