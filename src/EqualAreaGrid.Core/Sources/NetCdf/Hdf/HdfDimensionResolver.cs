#if NET
using PureHDF.VOL.Native;

namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>Finds datasets' dimensions: by HDF5's dimension scales, by NetCDF's ids, or else by length.</summary>
internal sealed class HdfDimensionResolver
{
    private readonly NativeFile _file;
    private readonly FormatErrors _errors;
    private readonly Dictionary<HdfDataset, Dimension> _declared = [];
    private readonly Dictionary<double, Dimension> _byId = [];
    private readonly Dictionary<long, Dimension> _unnamed = [];
    private readonly Dictionary<NativeObjectReference1, string> _names = [];

    public HdfDimensionResolver(NativeFile file, List<HdfDataset> datasets, FormatErrors errors)
    {
        _file = file;
        _errors = errors;
        foreach (var dataset in datasets.Where(dataset => dataset.IsDimension))
        {
            var dimension = new Dimension(dataset.Name, dataset.Lengths[0]);
            _declared.Add(dataset, dimension);
            if (dataset.Attributes["_Netcdf4Dimid"]?.Numbers is [var id])
            {
                _byId[id] = dimension;
            }
        }
    }

    /// <summary>Returns a dataset's dimensions. An unlimited one grows to the longest dataset that uses it.</summary>
    public Dimension[] Resolve(HdfDataset dataset)
    {
        var dimensions = new Dimension[dataset.Lengths.Length];
        for (int axis = 0; axis < dimensions.Length; axis++)
        {
            long length = dataset.Lengths[axis];
            var dimension = FindDeclared(dataset, axis) ?? GetUnnamed(length);
            if (length != dimension.Length && !dataset.IsUnlimited(axis))
            {
                throw _errors.Damaged($"{Text.Quoted(dataset.Name)} is not as long as {Text.Quoted(dimension.Name)}.");
            }

            dimension.Length = Math.Max(dimension.Length, length);
            dimensions[axis] = dimension;
        }

        return dimensions;
    }

    private Dimension? FindDeclared(HdfDataset dataset, int axis)
    {
        if (axis == 0 && _declared.TryGetValue(dataset, out var own))
        {
            return own;
        }

        if (dataset.DimensionList.ElementAtOrDefault(axis) is [var reference, ..])
        {
            return FindInScope(NameOf(reference), dataset.Group);
        }

        // A dimension scale cannot refer to other scales, so NetCDF lists their ids in an attribute.
        double[] ids = dataset.Attributes["_Netcdf4Coordinates"]?.Numbers ?? [];
        return axis < ids.Length ? _byId.GetValueOrDefault(ids[axis]) : null;
    }

    /// <summary>Cached, since PureHDF searches the whole file for a reference. The name comes with no path.</summary>
    private string NameOf(NativeObjectReference1 reference)
    {
        if (!_names.TryGetValue(reference, out string? name))
        {
            name = _file.Get(reference).Name;
            _names.Add(reference, name);
        }

        return name;
    }

    /// <summary>Finds the dimension with a name, preferring the given group and then its nearest ancestor.</summary>
    private Dimension? FindInScope(string name, string group) =>
        _declared
            .Where(pair => pair.Key.Native.Name == name)
            .OrderByDescending(pair => GroupPaths.Contains(pair.Key.Group, group) ? pair.Key.Group.Length : -1)
            .Select(pair => pair.Value)
            .FirstOrDefault();

    /// <summary>Plain HDF5 names no dimensions, so axes of equal length are taken to be one dimension.</summary>
    private Dimension GetUnnamed(long length)
    {
        _unnamed.TryAdd(length, new Dimension(Invariant($"dim{length}"), length));
        return _unnamed[length];
    }
}
#endif
