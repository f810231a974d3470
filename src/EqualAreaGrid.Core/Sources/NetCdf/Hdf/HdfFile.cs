#if NET
using System.Runtime.CompilerServices;
using PureHDF;
using PureHDF.VOL.Native;

namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>The variables of a NetCDF-4 file, which is HDF5, in all its groups.</summary>
internal sealed class HdfFile : IDisposable
{
    private const int DeepestGroup = 32;
    private const int MostGroups = 10_000;

    /// <summary>Deflate packs at most 1,032 bytes into one.</summary>
    private const long MostItemsPerByte = 2000;

    /// <summary>A variable that was never written takes no bytes, and may have this many items all the same.</summary>
    private const long MostUnwrittenItems = 1 << 28;

    private readonly HdfStream _stream;
    private readonly NativeFile _file;
    private int _groups;

    private HdfFile(HdfStream stream)
    {
        _stream = stream;
        _file = stream.Call(() => H5File.Open(stream));
    }

    /// <summary>
    /// The library is loaded when this is first called, and so this must not become part of its caller.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Source Open(SourceRequest request, ByteSource bytes, LibraryFormat format)
    {
        var stream = new HdfStream(bytes.Seekable().SafeFileHandle, format, request.Reporter.Cancellation);
        HdfFile? file = null;
        try
        {
            RequireWhole(bytes.Head, stream);
            file = new HdfFile(stream);
            return new NetCdfSource(request, "NetCDF-4", stream.Call(file.ReadVariables), format, [file, bytes]);
        }
        catch
        {
            file?.Dispose();
            stream.Dispose();
            throw;
        }
    }

    public void Dispose() => _file.Dispose();

    /// <summary>The superblock states where the file ends: it is the third of its addresses.</summary>
    private static void RequireWhole(byte[] head, HdfStream stream)
    {
        const int LongestSuperblock = 64;
        if (head.Length < LongestSuperblock)
        {
            throw stream.Format.Damaged("It ends within its header.");
        }

        int version = head[8];
        int addressSize = version < 2 ? head[13] : head[9];
        int firstAddress = version < 2 ? 24 + 4 * version : 12;
        long end = addressSize == sizeof(long) ? BitConverter.ToInt64(head, firstAddress + 2 * addressSize) : 0;
        if (end > stream.Length)
        {
            throw stream.Format.Damaged(Invariant($"It should have {end:N0} bytes, and has {stream.Length:N0}."));
        }
    }

    private List<Variable> ReadVariables()
    {
        List<HdfDataset> datasets = [.. DatasetsIn(_file, path: "", depth: 0)];
        var dimensions = new HdfDimensions(_file, datasets, _stream.Format);
        var ofVariables = datasets.Where(dataset => dataset.IsVariable);
        List<Variable> variables = [.. ofVariables.SelectMany(dataset => VariablesOf(dataset, dimensions.Of(dataset)))];
        variables.ForEach(RequirePossible);
        return variables;
    }

    private IEnumerable<HdfDataset> DatasetsIn(IH5Group group, string path, int depth)
    {
        if (depth > DeepestGroup || ++_groups > MostGroups)
        {
            throw _stream.Format.Damaged("Its groups have no end.");
        }

        // The file has its members in no useful order.
        var members = group.Children().OrderBy(member => member.Name, StringComparer.Ordinal).ToList();
        var own = members.OfType<NativeDataset>().Select(dataset => new HdfDataset(dataset, path, _stream));
        var groups = members.OfType<IH5Group>();
        return own.Concat(groups.SelectMany(inner => DatasetsIn(inner, GroupPaths.Join(path, inner.Name), depth + 1)));
    }

    private IEnumerable<Variable> VariablesOf(HdfDataset dataset, Dimension[] dimensions)
    {
        var native = dataset.Native;
        if (HdfTypes.Of(native.Type) is { } type)
        {
            yield return new HdfVariable(dataset.Name, dimensions, type, dataset.Attributes, native, _stream)
            {
                Group = dataset.Group,
            };
        }

        var fields = native.Type.Class == H5DataTypeClass.Compound ? native.Type.Compound.Members : [];
        foreach (var field in fields)
        {
            if (HdfTypes.Of(field.Type) is { Kind: not TypeKind.String } fieldType)
            {
                string name = $"{dataset.Name}.{field.Name}";
                yield return new HdfVariable(name, dimensions, fieldType, Attributes.None, native, _stream)
                {
                    Group = dataset.Group,
                    FieldOffset = field.Offset,
                };
            }
        }
    }

    private void RequirePossible(Variable variable)
    {
        bool hasChunks = variable.Chunk.Length == variable.Dimensions.Length && variable.Chunk.All(size => size > 0);
        if (!hasChunks || variable.Extent.Size > Math.Max(MostUnwrittenItems, MostItemsPerByte * _stream.Length))
        {
            throw _stream.Format.Damaged($"{Text.Quoted(variable.Name)} claims more than the file can hold.");
        }
    }
}
#endif
