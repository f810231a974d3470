using System.Reflection;
using System.Runtime.CompilerServices;

namespace EqualAreaGrid.PowerShell;

/// <summary>
/// Tells whether a result object has just the properties that it was made with, and so can be read directly.
/// Listing its properties would tell too, but costs more than all the rest of reading it.
/// </summary>
internal static class AddedMembers
{
    /// <summary>PowerShell's own test for what Add-Member has added. It is not public: without it, every object is listed.</summary>
    private static readonly Func<object, bool> HasInstanceMembers = FindProbe() ?? (_ => true);

    /// <summary>The last class that was seen to have no properties from Update-TypeData.</summary>
    [ThreadStatic]
    private static Type? s_plainType;

    private delegate bool Probe<TMembers>(object item, out TMembers members);

    [MethodImpl(Hot.Loop)]
    public static bool AreNoneOn(PSObject item, ResultRow result)
    {
        if (HasInstanceMembers(item))
        {
            return false;
        }

        if (s_plainType != result.GetType() && item.Properties.All(property => property is PSProperty))
        {
            s_plainType = result.GetType();
        }

        return s_plainType == result.GetType();
    }

    /// <summary>Type data may change between commands.</summary>
    public static void Forget() => s_plainType = null;

    private static Func<object, bool>? FindProbe()
    {
        const BindingFlags Hidden = BindingFlags.Static | BindingFlags.NonPublic;
        var method = Array.Find(typeof(PSObject).GetMethods(Hidden), known => known.Name == nameof(HasInstanceMembers));
        if (method?.GetParameters() is not [_, { IsOut: true } members])
        {
            return null;
        }

        var wrap = typeof(AddedMembers).GetMethod(nameof(Wrap), Hidden)!;
        return (Func<object, bool>?)
            wrap.MakeGenericMethod(members.ParameterType.GetElementType()!).Invoke(null, [method]);
    }

    private static Func<object, bool>? Wrap<TMembers>(MethodInfo method)
    {
        var probe = (Probe<TMembers>?)
            Delegate.CreateDelegate(typeof(Probe<TMembers>), method, throwOnBindFailure: false);
        return probe is null ? null : item => probe(item, out _);
    }
}
