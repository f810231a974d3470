using System.Reflection;
using System.Reflection.Emit;

namespace EqualAreaGrid.Tests;

/// <summary>Finds the types that a compiled type uses. It cannot see constants, which the compiler inlines.</summary>
internal static class TypeReferences
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly
        | BindingFlags.Public
        | BindingFlags.NonPublic
        | BindingFlags.Instance
        | BindingFlags.Static;

    private const byte TwoByteOpCodePrefix = 0xFE;

    private static readonly Dictionary<short, OperandType> OperandOfOpCode = typeof(OpCodes)
        .GetFields()
        .Select(field => (OpCode)field.GetValue(null))
        .ToDictionary(code => code.Value, code => code.OperandType);

    public static IEnumerable<Type> Of(Type type)
    {
        var inMembers = type.GetMembers(Declared).SelectMany(InSignature);
        var inBodies = type.GetMembers(Declared).OfType<MethodBase>().SelectMany(MembersUsedBy).SelectMany(InSignature);
        Type[] used = [type.BaseType, .. type.GetInterfaces(), .. inMembers, .. inBodies];
        return used.OfType<Type>().SelectMany(WithItsParts).Distinct();
    }

    private static IEnumerable<Type> InSignature(MemberInfo member) =>
        member switch
        {
            Type type => [type],
            FieldInfo field => [field.DeclaringType, field.FieldType],
            MethodInfo method =>
            [
                method.DeclaringType,
                method.ReturnType,
                .. method.GetGenericArguments(),
                .. ParameterTypes(method),
            ],
            ConstructorInfo constructor => [constructor.DeclaringType, .. ParameterTypes(constructor)],
            _ => [],
        };

    private static IEnumerable<Type> ParameterTypes(MethodBase method) =>
        method.GetParameters().Select(parameter => parameter.ParameterType);

    /// <summary>An array's element type, or a generic type and its arguments.</summary>
    private static IEnumerable<Type> WithItsParts(Type type) =>
        type.HasElementType
            ? WithItsParts(type.GetElementType())
            : type.GenericTypeArguments.SelectMany(WithItsParts).Append(type);

    private static IEnumerable<MemberInfo> MembersUsedBy(MethodBase method)
    {
        byte[] il = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        Type[] typeArguments = method.DeclaringType.GetGenericArguments();
        Type[] methodArguments = method.IsGenericMethod ? method.GetGenericArguments() : [];
        for (int at = 0; at < il.Length; )
        {
            short code = il[at++];
            if (code == TwoByteOpCodePrefix)
            {
                code = (short)((code << 8) | il[at++]);
            }

            var operand = OperandOfOpCode[code];
            if (
                operand
                is OperandType.InlineField
                    or OperandType.InlineMethod
                    or OperandType.InlineType
                    or OperandType.InlineTok
            )
            {
                yield return method.Module.ResolveMember(BitConverter.ToInt32(il, at), typeArguments, methodArguments);
            }

            at += SizeOf(operand, il, at);
        }
    }

    private static int SizeOf(OperandType operand, byte[] il, int at) =>
        operand switch
        {
            OperandType.InlineNone => 0,
            OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
            OperandType.InlineVar => 2,
            OperandType.InlineI8 or OperandType.InlineR => 8,
            OperandType.InlineSwitch => 4 + 4 * BitConverter.ToInt32(il, at),
            _ => 4,
        };
}
