using System.Reflection;
using System.Runtime.CompilerServices;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.PowerShell;

/// <summary>
/// Creates PSCustomObjects: for single results, copies of piped rows, and layouts that have no emitted class.
/// </summary>
internal static class CustomObjects
{
    /// <summary>
    /// PowerShell 7's PSObject(int capacity), which the 5.1 reference library does not declare; null if the host lacks
    /// it. The default constructor enters every object in a weak table, which slows garbage collection.
    /// </summary>
    private static readonly ConstructorInfo? CapacityConstructor = Array.Find(
        typeof(PSObject).GetConstructors(),
        ctor => ctor.GetParameters() is [{ ParameterType.IsValueType: true }]
    );

    private static readonly object[] Capacity = [8];

    /// <param name="fields">The properties.</param>
    /// <param name="typeNames">The type names, from the most general to the most specific.</param>
    [MethodImpl(Hot.Loop)]
    public static PSObject Create(List<Field> fields, params string[] typeNames)
    {
        var item = (PSObject?)CapacityConstructor?.Invoke(Capacity) ?? new PSObject();
        foreach (var (name, value) in fields)
        {
            item.Properties.Add(new PSNoteProperty(SafePropertyName(name), value), preValidated: true);
        }

        foreach (string typeName in typeNames)
        {
            item.TypeNames.Insert(0, typeName);
        }

        return item;
    }

    /// <summary>A column's property name. A reserved name, such as PSBase, gets a trailing underscore.</summary>
    [MethodImpl(Hot.Inline)]
    public static string SafePropertyName(string column)
    {
        bool isReserved =
            column is ['p' or 'P', 's' or 'S', ..]
            && column.ToUpperInvariant() is "PSOBJECT" or "PSBASE" or "PSADAPTED" or "PSEXTENDED" or "PSTYPENAMES";
        return isReserved ? column + "_" : column;
    }
}
