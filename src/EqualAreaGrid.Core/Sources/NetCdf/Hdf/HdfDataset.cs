#if NET
using PureHDF;
using PureHDF.VOL.Native;

namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>An HDF5 dataset, and the attributes that make it a NetCDF dimension, a variable or both.</summary>
internal sealed class HdfDataset
{
    /// <summary>NetCDF prefixes this to a variable that has a dimension's name but is not its coordinate.</summary>
    private const string NonCoordinatePrefix = "_nc4_non_coord_";

    private readonly Dictionary<string, IH5Attribute> _nativeAttributes;

    public HdfDataset(NativeDataset dataset, string group, HdfStream file)
    {
        _nativeAttributes = dataset.Attributes().ToDictionary(attribute => attribute.Name);
        Native = dataset;
        Group = group;
        Attributes = HdfTypes.AttributesOf(_nativeAttributes, file);
        Lengths = Array.ConvertAll(dataset.Space.Dimensions, length => checked((long)length));
    }

    public NativeDataset Native { get; }

    public string Group { get; }

    public Attributes Attributes { get; }

    public long[] Lengths { get; }

    public string Name => Native.Name.Replace(NonCoordinatePrefix, "", StringComparison.Ordinal);

    public bool IsDimension => Lengths.Length > 0 && Attributes.GetText("CLASS") == "DIMENSION_SCALE";

    /// <summary>True if the dataset holds a variable's data, and does not only declare a dimension.</summary>
    public bool IsVariable =>
        Native.Space.Type != H5DataspaceType.Null
        && !Attributes.GetText("NAME").StartsWith("This is a netCDF dimension but not", StringComparison.Ordinal);

    /// <summary>For each axis, references to its dimension scales. Empty if the dataset lists none.</summary>
    public NativeObjectReference1[]?[] DimensionList =>
        _nativeAttributes.GetValueOrDefault("DIMENSION_LIST")?.Read<NativeObjectReference1[][]>() ?? [];

    public bool IsUnlimited(int axis) => Native.Space.MaxDimensions[axis] == ulong.MaxValue;
}
#endif
