#if NET
using System.Runtime.CompilerServices;
using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>An HDF5 dataset as a variable; or one field of a dataset that has a compound type.</summary>
internal sealed class HdfVariable(
    string name,
    Dimension[] dimensions,
    StoredType type,
    Attributes attributes,
    NativeDataset dataset,
    HdfStream file
) : Variable(name, dimensions, type, attributes)
{
    private readonly long[] _lengths = Array.ConvertAll(dataset.Space.Dimensions, length => (long)length);

    public required bool IsBigEndian { get; init; }

    /// <summary>The field's byte offset in the compound type; null if the dataset is not compound.</summary>
    public int? FieldOffset { get; init; }

    public override long[] ChunkShape =>
        dataset.Layout.Class == H5DataLayoutClass.Chunked
            ? Array.ConvertAll(dataset.Layout.Chunks, length => (long)length)
            : base.ChunkShape;

    /// <summary>A dataset may be shorter than its unlimited dimension. The items past its end are absent.</summary>
    public override void Read(Hyperslab slab, ItemBuffer buffer)
    {
        var axes = Enumerable.Range(0, slab.Rank);
        long[] counts = [.. axes.Select(axis => Math.Clamp(_lengths[axis] - slab.Start[axis], 0, slab.Count[axis]))];
        var stored = slab with { Count = counts };
        if (stored.Size == slab.Size)
        {
            file.Call(() => ReadStored(slab, buffer));
            return;
        }

        int[] indices = new int[slab.Size];
        Array.Fill(indices, -1);
        var part = stored.Size == 0 ? new ItemBuffer() : file.Call(() => ReadStored(stored, new ItemBuffer()));
        if (stored.Size > 0)
        {
            int[] targets = new int[stored.Size];
            stored.ListIndices(0, Array.ConvertAll(slab.Strides(), stride => (int)stride), targets);
            for (int item = 0; item < targets.Length; item++)
            {
                indices[targets[item]] = item;
            }
        }

        buffer.Gather(part, indices, Type);
    }

    private static ulong[] ToUnsigned(long[] numbers) => Array.ConvertAll(numbers, number => (ulong)number);

    private ItemBuffer ReadStored(Hyperslab slab, ItemBuffer buffer)
    {
        RequireWithinLimit(Hyperslab.FromShape(ChunkShape));
        using var filters = new PooledFilters();
        var access = new H5DatasetAccess(ChunkCache: new UnboundedChunkCache());
        var selection =
            slab.Rank == 0 ? null : new HyperslabSelection(slab.Rank, ToUnsigned(slab.Start), ToUnsigned(slab.Count));
        buffer.Reset(slab.Size, Type);
        if (Type.Kind == TypeKind.String)
        {
            buffer.Strings = dataset.Read<string[]>(access, selection);
        }
        else if (FieldOffset is { } offset)
        {
            CopyFields(dataset.Read<byte[]>(access, selection), offset, buffer);
        }
        else
        {
            dataset.Read(access, buffer.Bytes.AsSpan(0, buffer.Count * Type.Size), selection);
        }

        if (IsBigEndian)
        {
            Type.ReverseEndianness(buffer.Bytes, buffer.Count);
        }

        return buffer;
    }

    [MethodImpl(Hot.Loop)]
    private void CopyFields(byte[] records, int offset, ItemBuffer buffer)
    {
        int recordSize = dataset.Type.Size;
        int size = Type.Size;
        for (int item = 0; item < buffer.Count; item++)
        {
            records.AsSpan(item * recordSize + offset, size).CopyTo(buffer.Bytes.AsSpan(item * size));
        }
    }

    /// <summary>
    /// Keeps every chunk of one read. PureHDF reads a hyperslab row by row, and would otherwise decompress a large
    /// chunk again for each row.
    /// </summary>
    private sealed class UnboundedChunkCache : IReadingChunkCache
    {
        private readonly Dictionary<ulong, Memory<byte>> _chunks = [];

        public Memory<byte> GetChunk(ulong chunkIndex, Func<Memory<byte>> chunkReader)
        {
            if (!_chunks.TryGetValue(chunkIndex, out var chunk))
            {
                chunk = chunkReader();
                _chunks.Add(chunkIndex, chunk);
            }

            return chunk;
        }
    }
}
#endif
