#if NET
using System.Runtime.CompilerServices;
using PureHDF;
using PureHDF.VOL.Native;

namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>Opens a NetCDF-4 or HDF5 file, and finds the variables in all its groups.</summary>
internal sealed class HdfFile : IDisposable
{
    private const int MaxGroupDepth = 32;
    private const int MaxGroups = 10_000;

    /// <summary>A generous bound: deflate compresses by at most 1,032 to 1.</summary>
    private const long MaxItemsPerByte = 2000;

    /// <summary>The size that is allowed in any file, since an unwritten variable takes no space.</summary>
    private const long MaxUnwrittenItems = 1 << 28;

    private readonly HdfStream _stream;
    private readonly NativeFile _file;
    private int _groupCount;

    private HdfFile(HdfStream stream)
    {
        _stream = stream;
        _file = stream.Call(() => H5File.Open(stream));
    }

    /// <summary>Not inlined, so that PureHDF is loaded only when a file needs it.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Source Open(SourceRequest request, ByteSource bytes, FormatErrors errors)
    {
        var stream = new HdfStream(bytes.AsSeekable().SafeFileHandle, errors, request.Reporter.Cancellation);
        HdfFile? file = null;
        try
        {
            RequireNotTruncated(bytes.Head, stream);
            file = new HdfFile(stream);
            return new NetCdfSource(request, "NetCDF-4", stream.Call(file.ReadVariables), errors, [file, bytes]);
        }
        catch
        {
            file?.Dispose();
            stream.Dispose();
            throw;
        }
    }

    public void Dispose() => _file.Dispose();

    /// <summary>Checks the file's length against the end-of-file address, the third in the superblock.</summary>
    private static void RequireNotTruncated(byte[] head, HdfStream stream)
    {
        const int MinHeadLength = 64;
        if (head.Length < MinHeadLength)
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

    /// <summary>PureHDF decodes names as UTF-8, and replaces any other bytes.</summary>
    private static Doubt? CheckName(string name) =>
        name.Contains(TextDecoder.ReplacementCharacter)
            ? new Doubt(
                DoubtId.UnstatedEncoding,
                $"The name {Text.Quoted(name)} has bytes that are not UTF-8, which were replaced. Store it as UTF-8."
            )
            : null;

    private List<Variable> ReadVariables()
    {
        List<HdfDataset> datasets = [.. DatasetsIn(_file, path: "", depth: 0)];
        var resolver = new HdfDimensionResolver(_file, datasets, _stream.Format);
        var withData = datasets.Where(dataset => dataset.IsVariable);
        List<Variable> variables = [.. withData.SelectMany(dataset => VariablesOf(dataset, resolver.Resolve(dataset)))];
        variables.FindAll(variable => variable is HdfVariable).ForEach(RequirePlausibleSize);
        return variables;
    }

    private IEnumerable<HdfDataset> DatasetsIn(IH5Group group, string path, int depth)
    {
        if (depth > MaxGroupDepth || ++_groupCount > MaxGroups)
        {
            throw _stream.Format.Damaged("Its groups have no end.");
        }

        // The file lists a group's members in no useful order.
        var members = group.Children().OrderBy(member => member.Name, StringComparer.Ordinal).ToList();
        var own = members.OfType<NativeDataset>().Select(dataset => new HdfDataset(dataset, path, _stream));
        var groups = members.OfType<IH5Group>();
        return own.Concat(groups.SelectMany(inner => DatasetsIn(inner, GroupPaths.Join(path, inner.Name), depth + 1)));
    }

    /// <summary>Returns a dataset's variable, or one for each field if its type is compound.</summary>
    private IEnumerable<Variable> VariablesOf(HdfDataset dataset, Dimension[] dimensions)
    {
        var native = dataset.Native;
        if (native.Type.Class != H5DataTypeClass.Compound)
        {
            return [Create(dataset.Name, native.Type, dataset.Attributes, fieldOffset: null)];
        }

        return native.Type.Compound.Members.Select(field =>
            Create($"{dataset.Name}.{field.Name}", field.Type, Attributes.None, field.Offset)
        );

        Variable Create(string name, IH5DataType nativeType, Attributes attributes, int? fieldOffset)
        {
            // A virtual dataset's items are in other files, which the user did not name.
            if (native.Layout.Class == H5DataLayoutClass.VirtualStorage)
            {
                return Unreadable(name, "is a virtual dataset");
            }

            if (fieldOffset is not null && HdfTypes.HasVariableLength(native.Type))
            {
                return Unreadable(name, "is in a compound type with a field of varying length");
            }

            if (HdfTypes.ToStoredType(nativeType) is not { } type)
            {
                return Unreadable(
                    name,
                    Invariant($"has an unsupported type ({nativeType.Class}, {nativeType.Size} B)")
                );
            }

            return new HdfVariable(name, dimensions, type, attributes, native, _stream)
            {
                Group = dataset.Group,
                FieldOffset = fieldOffset,
                IsBigEndian = HdfInternals.IsBigEndian(nativeType),
                Caveat = CheckName(name),
            };
        }

        Variable Unreadable(string name, string reason) =>
            new UnreadableVariable(name, dimensions, reason) { Group = dataset.Group };
    }

    private void RequirePlausibleSize(Variable variable)
    {
        bool hasChunks =
            variable.ChunkShape.Length == variable.Dimensions.Length && variable.ChunkShape.All(size => size > 0);
        if (!hasChunks || variable.Extent.Size > Math.Max(MaxUnwrittenItems, MaxItemsPerByte * _stream.Length))
        {
            throw _stream.Format.Damaged($"{Text.Quoted(variable.Name)} claims more than the file can hold.");
        }
    }
}
#endif
