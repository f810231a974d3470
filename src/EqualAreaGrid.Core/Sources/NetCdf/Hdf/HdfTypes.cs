#if NET
using System.Runtime.InteropServices;
using PureHDF;

namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>Converts HDF5 types and attributes to their NetCDF equivalents.</summary>
internal static class HdfTypes
{
    /// <summary>Longer attributes are ignored. None that this reader uses has so many items.</summary>
    private const ulong MaxAttributeItems = 1 << 10;

    /// <summary>Returns null for a type that cannot be a column, such as a variable-length list.</summary>
    public static StoredType? ToStoredType(IH5DataType type) =>
        type switch
        {
            { Class: H5DataTypeClass.FixedPoint, Size: 1 or 2 or 4 or 8 } => new StoredType(
                type.FixedPoint.IsSigned ? TypeKind.Signed : TypeKind.Unsigned,
                type.Size
            ),
            { Class: H5DataTypeClass.FloatingPoint, Size: 4 or 8 } => new StoredType(TypeKind.Float, type.Size),
            { Class: H5DataTypeClass.String, Size: > 0 } => new StoredType(TypeKind.Characters, type.Size),
            { Class: H5DataTypeClass.Enumerated } => ToStoredType(type.Enumeration.BaseType),
            { Class: H5DataTypeClass.VariableLength, VariableLength.BaseType.Size: 1 } => new StoredType(
                TypeKind.String,
                0
            ),
            _ => null,
        };

    /// <summary>PureHDF reveals that a number is big-endian only by throwing this error.</summary>
    public static bool IsByteOrderError(Exception error) =>
        error.Message.StartsWith("Byte order conversion", StringComparison.Ordinal);

    /// <summary>Each attribute is decoded when it is first asked for.</summary>
    public static Attributes AttributesOf(Dictionary<string, IH5Attribute> stored, HdfStream file)
    {
        var values = stored.ToDictionary(
            pair => pair.Key,
            pair => new Lazy<AttributeValue?>(() => file.Call(() => ReadValue(pair.Value, file.Format)))
        );
        return new Attributes(name => values.GetValueOrDefault(name)?.Value);
    }

    private static AttributeValue? ReadValue(IH5Attribute attribute, FormatErrors errors)
    {
        ulong items = attribute.Space.Dimensions.Aggregate(1UL, (product, length) => product * length);
        if (
            attribute.Space.Type == H5DataspaceType.Null
            || items > MaxAttributeItems
            || ToStoredType(attribute.Type) is not { } type
        )
        {
            return null;
        }

        try
        {
            return type.IsText
                ? AttributeValue.From(string.Join(' ', attribute.Read<string[]>()).Split('\0')[0])
                : AttributeValue.From(type, ReadBytes(attribute, type.Size));
        }
        catch (Exception error) when (IsByteOrderError(error))
        {
            throw errors.Unsupported($"whose attribute {attribute.Name} is big-endian. nccopy mends that.");
        }
    }

    private static byte[] ReadBytes(IH5Attribute attribute, int size) =>
        size switch
        {
            sizeof(byte) => attribute.Read<byte[]>(),
            sizeof(short) => MemoryMarshal.AsBytes<short>(attribute.Read<short[]>()).ToArray(),
            sizeof(int) => MemoryMarshal.AsBytes<int>(attribute.Read<int[]>()).ToArray(),
            _ => MemoryMarshal.AsBytes<long>(attribute.Read<long[]>()).ToArray(),
        };
}
#endif
