#if NET
using System.Runtime.InteropServices;
using PureHDF;

namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>Converts HDF5 types and attributes to their NetCDF equivalents.</summary>
internal static class HdfTypes
{
    /// <summary>Longer attributes are ignored. None that this reader uses has so many items.</summary>
    private const ulong MostItems = 1 << 10;

    /// <summary>Returns null for a type that cannot be a column, such as a variable-length list.</summary>
    public static StoredType? Of(IH5DataType type) =>
        type switch
        {
            { Class: H5DataTypeClass.FixedPoint, Size: 1 or 2 or 4 or 8 } => new StoredType(
                type.FixedPoint.IsSigned ? TypeKind.Signed : TypeKind.Unsigned,
                type.Size
            ),
            { Class: H5DataTypeClass.FloatingPoint, Size: 4 or 8 } => new StoredType(TypeKind.Real, type.Size),
            { Class: H5DataTypeClass.String, Size: > 0 } => new StoredType(TypeKind.Characters, type.Size),
            { Class: H5DataTypeClass.Enumerated } => Of(type.Enumeration.BaseType),
            { Class: H5DataTypeClass.VariableLength, VariableLength.BaseType.Size: 1 } => new StoredType(
                TypeKind.String,
                0
            ),
            _ => null,
        };

    /// <summary>PureHDF reveals that a number is big-endian only by throwing this error.</summary>
    public static bool IsAboutByteOrder(Exception error) =>
        error.Message.StartsWith("Byte order conversion", StringComparison.Ordinal);

    /// <summary>Each attribute is decoded when it is first asked for.</summary>
    public static Attributes AttributesOf(Dictionary<string, IH5Attribute> stored, HdfStream file)
    {
        var values = stored.ToDictionary(
            pair => pair.Key,
            pair => new Lazy<AttributeValue?>(() => file.Call(() => ValueOf(pair.Value, file.Format)))
        );
        return new Attributes(name => values.GetValueOrDefault(name)?.Value);
    }

    private static AttributeValue? ValueOf(IH5Attribute attribute, FormatErrors format)
    {
        ulong items = attribute.Space.Dimensions.Aggregate(1UL, (product, length) => product * length);
        if (attribute.Space.Type == H5DataspaceType.Null || items > MostItems || Of(attribute.Type) is not { } type)
        {
            return null;
        }

        try
        {
            return type.IsText
                ? AttributeValue.Of(string.Join(' ', attribute.Read<string[]>()).Split('\0')[0])
                : AttributeValue.Of(type, BytesOf(attribute, type.Size));
        }
        catch (Exception error) when (IsAboutByteOrder(error))
        {
            throw format.Unsupported($"whose attribute {attribute.Name} is big-endian. nccopy mends that.");
        }
    }

    private static byte[] BytesOf(IH5Attribute attribute, int size) =>
        size switch
        {
            sizeof(byte) => attribute.Read<byte[]>(),
            sizeof(short) => MemoryMarshal.AsBytes<short>(attribute.Read<short[]>()).ToArray(),
            sizeof(int) => MemoryMarshal.AsBytes<int>(attribute.Read<int[]>()).ToArray(),
            _ => MemoryMarshal.AsBytes<long>(attribute.Read<long[]>()).ToArray(),
        };
}
#endif
