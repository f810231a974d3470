using System.Reflection;
using System.Reflection.Emit;

namespace EqualAreaGrid.PowerShell;

/// <summary>
/// Emits and caches a class for each layout of result columns. Each property only passes its column index to
/// <see cref="ResultRow"/>. Properties are of type object, so a script may set them to anything, as on a custom object.
/// </summary>
internal static class RowClassEmitter
{
    /// <summary>
    /// Emitted classes are never unloaded, so beyond this limit new layouts fall back on custom objects.
    /// </summary>
    private const int MaxClasses = 1000;

    private const int MaxProperties = 2000;
    private const int MaxNameLength = 300;

    private const MethodAttributes Accessor =
        MethodAttributes.Public | MethodAttributes.SpecialName | MethodAttributes.HideBySig;

    private static readonly Dictionary<string, Func<ResultRow>> Constructors = [];

    /// <summary>Returns the constructor of a layout's class, or null if no class can be emitted for it.</summary>
    public static Func<ResultRow>? GetConstructor(ResultType resultType, string viewName, string[] properties)
    {
        if (properties.Length > MaxProperties || !Array.TrueForAll(properties, CanNameProperty))
        {
            return null;
        }

        string key = resultType.Name + viewName + "\0" + string.Join("\0", properties);
        lock (Constructors)
        {
            if (!Constructors.TryGetValue(key, out var create) && Constructors.Count < MaxClasses)
            {
                create = Emit(resultType, viewName, properties);
                Constructors.Add(key, create);
            }

            return create;
        }
    }

    /// <summary>
    /// True if a name can be stored in metadata, which is null-terminated UTF-8, and would not be hidden by a method of
    /// System.Object.
    /// </summary>
    private static bool CanNameProperty(string name) =>
        name.Length is > 0 and <= MaxNameLength
        && !name.Any(c => c == '\0' || char.IsSurrogate(c))
        && name.ToUpperInvariant() is not ("EQUALS" or "GETHASHCODE" or "GETTYPE" or "TOSTRING");

    /// <summary>
    /// Emits a class named after the view, which derives from a class named after the result type. Different layouts
    /// can have the same two names, so each gets its own assembly.
    /// </summary>
    private static Func<ResultRow> Emit(ResultType resultType, string viewName, string[] properties)
    {
        var name = new AssemblyName(Invariant($"EqualAreaGrid.Rows{Constructors.Count}"));
        var module = AssemblyBuilder.DefineDynamicAssembly(name, AssemblyBuilderAccess.Run).DefineDynamicModule("Rows");
        var parent = module.DefineType(resultType.Name, TypeAttributes.Public, resultType.Base).CreateTypeInfo();
        var type = module.DefineType(viewName, TypeAttributes.Public | TypeAttributes.Sealed, parent);
        for (int column = 0; column < properties.Length; column++)
        {
            var property = type.DefineProperty(properties[column], PropertyAttributes.None, typeof(object), []);
            property.SetGetMethod(DefineGetter(type, properties[column], column));
            property.SetSetMethod(DefineSetter(type, properties[column], column));
        }

        const string Create = nameof(Create);
        var create = type.DefineMethod(
            Create,
            MethodAttributes.Private | MethodAttributes.Static,
            typeof(ResultRow),
            []
        );
        var il = create.GetILGenerator();
        il.Emit(OpCodes.Newobj, type.DefineDefaultConstructor(MethodAttributes.Private));
        il.Emit(OpCodes.Ret);
        var factory = type.CreateTypeInfo()!.GetDeclaredMethod(Create)!;
        return (Func<ResultRow>)Delegate.CreateDelegate(typeof(Func<ResultRow>), factory);
    }

    private static MethodBuilder DefineGetter(TypeBuilder type, string name, int column)
    {
        var getter = type.DefineMethod("get_" + name, Accessor, typeof(object), []);
        var il = getter.GetILGenerator();
        il.Emit(OpCodes.Ldarg_0);
        il.Emit(OpCodes.Ldc_I4, column);
        il.Emit(OpCodes.Call, BaseMethod("GetValue"));
        il.Emit(OpCodes.Ret);
        return getter;
    }

    private static MethodBuilder DefineSetter(TypeBuilder type, string name, int column)
    {
        var setter = type.DefineMethod("set_" + name, Accessor, typeof(void), [typeof(object)]);
        var il = setter.GetILGenerator();
        il.Emit(OpCodes.Ldarg_0);
        il.Emit(OpCodes.Ldc_I4, column);
        il.Emit(OpCodes.Ldarg_1);
        il.Emit(OpCodes.Call, BaseMethod("SetValue"));
        il.Emit(OpCodes.Ret);
        return setter;
    }

    private static MethodInfo BaseMethod(string method) =>
        typeof(ResultRow).GetMethod(method, BindingFlags.Instance | BindingFlags.NonPublic)!;
}
