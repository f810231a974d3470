using System.Collections.Specialized;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace EqualAreaGrid.PowerShell;

/// <summary>
/// The members that an object carries itself: a custom object's properties, or what Add-Member has added to any other.
/// Listing <see cref="PSObject.Properties"/> merges them with those of its class and of Update-TypeData, and takes
/// longer than Import-Csv takes to make the object. PowerShell has a quick way to them, but not a public one.
/// </summary>
internal static class InstanceMembers
{
    private const BindingFlags Hidden = BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.Instance;

    private static readonly OrderedDictionary None = new OrderedDictionary().AsReadOnly();
    private static readonly Func<PSObject, OrderedDictionary>? Lookup = FindLookup();

    private delegate bool HasInstanceMembers<TMembers>(object item, out TMembers members);

    /// <summary>Null if this version of PowerShell has no such way; the caller must then list the properties.</summary>
    [MethodImpl(Hot.Inline)]
    public static OrderedDictionary? Of(PSObject item) => Lookup?.Invoke(item);

    private static Func<PSObject, OrderedDictionary>? FindLookup()
    {
        var has = Array.Find(typeof(PSObject).GetMethods(Hidden), method => method.Name == "HasInstanceMembers");
        if (has?.GetParameters() is not [_, { IsOut: true } members])
        {
            return null;
        }

        // The type of the members is not public either, so it is given as a type argument.
        var bind = typeof(InstanceMembers).GetMethod(nameof(Bind), Hidden)!;
        object? lookup = bind.MakeGenericMethod(members.ParameterType.GetElementType()!).Invoke(null, [has]);
        return (Func<PSObject, OrderedDictionary>?)lookup;
    }

    private static Func<PSObject, OrderedDictionary>? Bind<TMembers>(MethodInfo method)
    {
        var has = DelegateFor<HasInstanceMembers<TMembers>>(method);
        var inside = DelegateFor<Func<TMembers, OrderedDictionary>>(typeof(TMembers).GetMethod("get_Members", Hidden));
        if (has is null || inside is null)
        {
            return null;
        }

        return item => has(item, out var members) ? inside(members) : None;
    }

    /// <summary>Null if there is no such method, or it has another signature.</summary>
    public static TDelegate? DelegateFor<TDelegate>(MethodInfo? method)
        where TDelegate : Delegate =>
        method is null
            ? null
            : (TDelegate?)Delegate.CreateDelegate(typeof(TDelegate), method, throwOnBindFailure: false);
}
