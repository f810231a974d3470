using System.Collections.ObjectModel;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace EqualAreaGrid.PowerShell;

/// <summary>
/// Fast, read-only access to an object's type names. <see cref="PSObject.TypeNames"/> copies the list and enters it in
/// a weak table, which is too slow for every row, so it is used only if PowerShell's internal getter is missing.
/// </summary>
internal static class TypeNames
{
    private static readonly Func<PSObject, Collection<string>> Lookup = FindLookup() ?? (item => item.TypeNames);

    [MethodImpl(Hot.Inline)]
    public static Collection<string> Of(PSObject item) => Lookup(item);

    [MethodImpl(Hot.Loop)]
    public static bool AreExactly(PSObject item, string[] expected)
    {
        var names = Of(item);
        bool areSame = names.Count == expected.Length;
        for (int i = 0; areSame && i < expected.Length; i++)
        {
            areSame = names[i] == expected[i];
        }

        return areSame;
    }

    /// <summary>The type names that a script gave an object, as with PSTypeName, most general first.</summary>
    [MethodImpl(Hot.Loop)]
    public static string[] CustomNamesOf(object origin)
    {
        if (origin is not PSObject item)
        {
            return [];
        }

        string className = item.BaseObject.GetType().FullName!;
        var names = Of(item);
        if (names.Count == 0 || names[0] == className)
        {
            return [];
        }

        return [.. names.TakeWhile(name => name != className && !IsSystemType(name)).Reverse()];
    }

    private static bool IsSystemType(string name) => name.StartsWith("Deserialized.System.", StringComparison.Ordinal);

    private static Func<PSObject, Collection<string>>? FindLookup()
    {
        var getter = typeof(PSObject).GetMethod(
            "get_InternalTypeNames",
            BindingFlags.NonPublic | BindingFlags.Instance
        );
        return InstanceMembers.TryCreateDelegate<Func<PSObject, Collection<string>>>(getter);
    }
}
