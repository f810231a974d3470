using System.Collections.Specialized;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace EqualAreaGrid.PowerShell;

/// <summary>
/// Fast access to an object's instance members: a custom object's properties, or those that Add-Member added.
/// Enumerating <see cref="PSObject.Properties"/> merges them with the members of the class and of Update-TypeData, and
/// takes longer than Import-Csv takes to create the object. So this calls PowerShell's internal methods by reflection.
/// </summary>
internal static class InstanceMembers
{
    private const BindingFlags NonPublic = BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.Instance;

    private static readonly OrderedDictionary None = new OrderedDictionary().AsReadOnly();
    private static readonly Func<PSObject, OrderedDictionary>? Lookup = FindLookup();

    private delegate bool HasInstanceMembers<TMembers>(object item, out TMembers members);

    /// <summary>Returns null if the internal methods are missing; the caller must then list the properties.</summary>
    [MethodImpl(Hot.Inline)]
    public static OrderedDictionary? Of(PSObject item) => Lookup?.Invoke(item);

    private static Func<PSObject, OrderedDictionary>? FindLookup()
    {
        var hasMembers = Array.Find(typeof(PSObject).GetMethods(NonPublic), method =>
            method.Name == "HasInstanceMembers"
        );
        if (hasMembers?.GetParameters() is not [_, { IsOut: true } members])
        {
            return null;
        }

        // The member collection's type is internal too, so it is passed as a type argument.
        var bind = typeof(InstanceMembers).GetMethod(nameof(Bind), NonPublic)!;
        object? lookup = bind.MakeGenericMethod(members.ParameterType.GetElementType()!).Invoke(null, [hasMembers]);
        return (Func<PSObject, OrderedDictionary>?)lookup;
    }

    private static Func<PSObject, OrderedDictionary>? Bind<TMembers>(MethodInfo method)
    {
        var hasMembers = TryCreateDelegate<HasInstanceMembers<TMembers>>(method);
        var getMembers = TryCreateDelegate<Func<TMembers, OrderedDictionary>>(
            typeof(TMembers).GetMethod("get_Members", NonPublic)
        );
        if (hasMembers is null || getMembers is null)
        {
            return null;
        }

        return item => hasMembers(item, out var members) ? getMembers(members) : None;
    }

    /// <summary>Returns null if the method is null, or its signature does not match the delegate's.</summary>
    public static TDelegate? TryCreateDelegate<TDelegate>(MethodInfo? method)
        where TDelegate : Delegate =>
        method is null
            ? null
            : (TDelegate?)Delegate.CreateDelegate(typeof(TDelegate), method, throwOnBindFailure: false);
}
