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
    private bool? _isBigEndian;

    /// <summary>The field's byte offset in the compound type; null if the dataset is not compound.</summary>
    public int? FieldOffset { get; init; }

    public override long[] Chunk =>
        dataset.Layout.Class == H5DataLayoutClass.Chunked
            ? Array.ConvertAll(dataset.Layout.Chunks, length => (long)length)
            : base.Chunk;

    /// <summary>A dataset may be shorter than its unlimited dimension. The items past its end are absent.</summary>
    public override void Read(Box box, Slab slab)
    {
        var axes = Enumerable.Range(0, box.Rank);
        long[] counts = [.. axes.Select(axis => Math.Clamp(_lengths[axis] - box.Start[axis], 0, box.Count[axis]))];
        var stored = box with { Count = counts };
        if (stored.Size == box.Size)
        {
            file.Call(() => ReadStored(box, slab));
            return;
        }

        int[] places = new int[box.Size];
        Array.Fill(places, -1);
        var part = stored.Size == 0 ? new Slab() : file.Call(() => ReadStored(stored, new Slab()));
        if (stored.Size > 0)
        {
            int[] targets = new int[stored.Size];
            stored.ListPlaces(0, Array.ConvertAll(box.Strides(), stride => (int)stride), targets);
            for (int item = 0; item < targets.Length; item++)
            {
                places[targets[item]] = item;
            }
        }

        slab.Gather(part, places, Type);
    }

    private static ulong[] Unsigned(long[] numbers) => Array.ConvertAll(numbers, number => (ulong)number);

    private Slab ReadStored(Box box, Slab slab)
    {
        RequireRoomFor(Box.Of(Chunk));
        using var filters = new PooledFilters();
        var access = new H5DatasetAccess(ChunkCache: new EveryChunk());
        var selection =
            box.Rank == 0 ? null : new HyperslabSelection(box.Rank, Unsigned(box.Start), Unsigned(box.Count));
        slab.Reset(box.Size, Type);
        if (Type.Kind == TypeKind.String)
        {
            slab.Strings = dataset.Read<string[]>(access, selection);
        }
        else if (FieldOffset is { } offset)
        {
            CopyFields(dataset.Read<byte[]>(access, selection), offset, slab);
        }
        else
        {
            dataset.Read(access, slab.Bytes.AsSpan(0, slab.Count * Type.Size), selection);
            if (_isBigEndian ??= IsBigEndian())
            {
                Type.Turn(slab.Bytes, slab.Count);
            }
        }

        return slab;
    }

    [MethodImpl(Hot.Loop)]
    private void CopyFields(byte[] records, int offset, Slab slab)
    {
        int recordSize = dataset.Type.Size;
        int size = Type.Size;
        for (int item = 0; item < slab.Count; item++)
        {
            records.AsSpan(item * recordSize + offset, size).CopyTo(slab.Bytes.AsSpan(item * size));
        }
    }

    private bool IsBigEndian()
    {
        try
        {
            return !Type.IsText
                && Type.Size switch
                {
                    sizeof(short) => Refuses<short>(),
                    sizeof(int) => Refuses<int>(),
                    sizeof(long) => Refuses<long>(),
                    _ => false,
                };
        }
        catch (Exception error) when (HdfTypes.IsAboutByteOrder(error))
        {
            return true;
        }

        bool Refuses<T>()
        {
            dataset.Read(Span<T>.Empty, new NoneSelection());
            return false;
        }
    }

    /// <summary>
    /// Keeps every chunk of one read. PureHDF reads a hyperslab row by row, and would otherwise decompress a large
    /// chunk again for each row.
    /// </summary>
    private sealed class EveryChunk : IReadingChunkCache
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
