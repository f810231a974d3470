using System.Collections;
using System.Data;
using System.Runtime.CompilerServices;

namespace EqualAreaGrid.PowerShell;

/// <summary>Helpers for values that PowerShell has wrapped in a <see cref="PSObject"/>.</summary>
internal static class PSObjectExtensions
{
    /// <summary>
    /// The base object of a PSObject. A custom object, or a value that is not wrapped, is returned as it is.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public static object? Unwrap(this object? value) =>
        value is PSObject { BaseObject: not PSCustomObject and var inner } ? inner : value;

    /// <summary>The items of a collection or the rows of a DataTable; null for a dictionary or anything else.</summary>
    public static IEnumerable<PSObject>? AsItems(this PSObject item)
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
