using System.Reflection;
using System.Runtime.CompilerServices;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.PowerShell;

/// <summary>
/// Makes PowerShell's custom objects: for lone results, for copies of piped rows, and where no class will do.
/// </summary>
internal static class CustomObjects
{
    /// <summary>
    /// PowerShell 7's constructor for an object with room for so many properties. The plain one enters every object in
    /// a weak table, which the garbage collector then crawls through. The 5.1 reference library does not know it.
    /// </summary>
    private static readonly ConstructorInfo? WithCapacity = Array.Find(typeof(PSObject).GetConstructors(), known =>
        known.GetParameters() is [{ ParameterType.IsValueType: true }]
    );

    private static readonly object[] Capacity = [8];

    /// <param name="fields">The properties.</param>
    /// <param name="typeNames">The type names, from the most general on.</param>
    [MethodImpl(Hot.Loop)]
    public static PSObject Of(List<Field> fields, params string[] typeNames)
    {
        var record = (PSObject?)WithCapacity?.Invoke(Capacity) ?? new PSObject();
        foreach (var (name, value) in fields)
        {
            record.Properties.Add(new PSNoteProperty(PropertyName(name), value), preValidated: true);
        }

        foreach (string typeName in typeNames)
        {
            record.TypeNames.Insert(0, typeName);
        }

        return record;
    }

    /// <summary>A column's name, unless every PowerShell object has a member of that name.</summary>
    [MethodImpl(Hot.Inline)]
    public static string PropertyName(string column)
    {
        bool isReserved =
            column is ['p' or 'P', 's' or 'S', ..]
            && column.ToUpperInvariant() is "PSOBJECT" or "PSBASE" or "PSADAPTED" or "PSEXTENDED" or "PSTYPENAMES";
        return isReserved ? column + "_" : column;
    }
}
