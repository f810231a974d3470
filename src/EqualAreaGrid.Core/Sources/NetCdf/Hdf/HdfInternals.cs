#if NET
using System.Reflection;
using PureHDF;

namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>What PureHDF has parsed but does not make public. Numbers cannot be decoded safely without it.</summary>
internal static class HdfInternals
{
    private const BindingFlags AnyAccess = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    public static bool IsBigEndian(IH5DataType type) =>
        type.Class switch
        {
            H5DataTypeClass.Enumerated => IsBigEndian(type.Enumeration.BaseType),
            H5DataTypeClass.FixedPoint or H5DataTypeClass.FloatingPoint => FlagOf(type, "ByteOrder") == "BigEndian",
            _ => false,
        };

    /// <summary>True if a variable-length type is a string, and not a list of bytes.</summary>
    public static bool IsString(IH5DataType type) => FlagOf(type, "Type") == "String";

    /// <summary>Returns which of its bits a number uses. HDF5 allows any run of them.</summary>
    public static (int Offset, int Count) BitsOf(IH5DataType type)
    {
        object layout = ((object[])Get(Get(type, "_dataType"), "Properties"))[0];
        return ((ushort)Get(layout, "BitOffset"), (ushort)Get(layout, "BitPrecision"));
    }

    /// <summary>Returns an attribute as it is stored. PureHDF itself refuses one that is big-endian.</summary>
    public static Memory<byte> BytesOf(IH5Attribute attribute) =>
        (Memory<byte>)Get(Get(attribute, "Message"), "InputData");

    private static string? FlagOf(IH5DataType type, string name) =>
        Get(Get(Get(type, "_dataType"), "BitField"), name).ToString();

    private static object Get(object owner, string name) =>
        owner.GetType().GetProperty(name, AnyAccess)?.GetValue(owner)
        ?? owner.GetType().GetField(name, AnyAccess)?.GetValue(owner)
        ?? throw new MissingMemberException(owner.GetType().Name, name);
}
#endif
