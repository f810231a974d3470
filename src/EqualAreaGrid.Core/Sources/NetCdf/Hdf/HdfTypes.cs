#if NET
using PureHDF;

namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>Converts HDF5 types and attributes to their NetCDF equivalents.</summary>
internal static class HdfTypes
{
    /// <summary>Longer attributes are not read. None that this reader uses has so many items.</summary>
    private const ulong MaxAttributeItems = 1 << 10;

    /// <summary>Returns null for a type that cannot be a column, such as a variable-length list.</summary>
    public static StoredType? ToStoredType(IH5DataType type) =>
        type switch
        {
            { Class: H5DataTypeClass.FixedPoint, Size: 1 or 2 or 4 or 8 } when HasUsualBits(type) => new StoredType(
                type.FixedPoint.IsSigned ? TypeKind.Signed : TypeKind.Unsigned,
                type.Size
            ),
            { Class: H5DataTypeClass.FloatingPoint, Size: 4 or 8 } when HasUsualBits(type) => new StoredType(
                TypeKind.Float,
                type.Size
            ),
            { Class: H5DataTypeClass.String, Size: > 0 } => new StoredType(TypeKind.Characters, type.Size),
            { Class: H5DataTypeClass.Enumerated } => ToStoredType(type.Enumeration.BaseType),
            { Class: H5DataTypeClass.VariableLength } when HdfInternals.IsString(type) => new StoredType(
                TypeKind.String,
                0
            ),
            _ => null,
        };

    /// <summary>True if a type refers to data outside its items, which keeps PureHDF from giving their bytes.</summary>
    public static bool HasVariableLength(IH5DataType type) =>
        type.Class switch
        {
            H5DataTypeClass.Compound => type.Compound.Members.Any(field => HasVariableLength(field.Type)),
            H5DataTypeClass.Array => HasVariableLength(type.Array.BaseType),
            _ => type.Class == H5DataTypeClass.VariableLength,
        };

    /// <summary>Each attribute is decoded when it is first asked for.</summary>
    public static Attributes AttributesOf(Dictionary<string, IH5Attribute> stored, HdfStream file)
    {
        var values = stored.ToDictionary(
            pair => pair.Key,
            pair => new Lazy<AttributeValue?>(() => file.Call(() => ReadValue(pair.Value)))
        );
        return new Attributes(name => values.GetValueOrDefault(name)?.Value);
    }

    /// <summary>An unsigned integer may leave its highest bits unused. Any other number must use them all.</summary>
    private static bool HasUsualBits(IH5DataType number)
    {
        var (offset, count) = HdfInternals.BitsOf(number);
        bool isUnsigned = number is { Class: H5DataTypeClass.FixedPoint, FixedPoint.IsSigned: false };
        return offset == 0 && (isUnsigned || count == 8 * number.Size);
    }

    private static AttributeValue? ReadValue(IH5Attribute attribute)
    {
        ulong items = attribute.Space.Dimensions.Aggregate(1UL, (product, length) => product * length);
        if (attribute.Space.Type == H5DataspaceType.Null)
        {
            return null;
        }

        if (items > MaxAttributeItems || ToStoredType(attribute.Type) is not { } type)
        {
            return AttributeValue.From("(unreadable)");
        }

        if (type.IsText)
        {
            return AttributeValue.From(string.Join(' ', attribute.Read<string[]>()).Split('\0')[0]);
        }

        byte[] bytes = HdfInternals.BytesOf(attribute)[..((int)items * type.Size)].ToArray();
        if (HdfInternals.IsBigEndian(attribute.Type))
        {
            type.ReverseEndianness(bytes, (int)items);
        }

        return AttributeValue.From(type, bytes);
    }
}
#endif
