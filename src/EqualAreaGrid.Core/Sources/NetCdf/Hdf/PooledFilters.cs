#if NET
using System.Buffers;
using System.IO.Compression;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PureHDF.Filters;

namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>
/// Until it is disposed, makes the current thread decode chunks into pooled arrays. PureHDF's own filters allocate two
/// arrays for each chunk, which adds up to twice the data.
/// </summary>
internal sealed class PooledFilters : IDisposable
{
    /// <summary>How many bytes the filters before deflate may add to a chunk, as a checksum does.</summary>
    private const int Slack = 1 << 8;

    [ThreadStatic]
    private static PooledFilters? t_current;

    private readonly List<byte[]> _rented = [];

    static PooledFilters()
    {
        H5Filter.Register(new PooledFilter(new DeflateFilter(), (pool, chunk) => pool.Inflate(chunk)));
        H5Filter.Register(new PooledFilter(new ShuffleFilter(), (pool, chunk) => pool.Unshuffle(chunk)));
    }

    public PooledFilters() => t_current = this;

    public void Dispose()
    {
        t_current = null;
        _rented.ForEach(bytes => ArrayPool<byte>.Shared.Return(bytes));
    }

    /// <summary>Takes a byte from each half of the input in turn: AABB becomes ABAB.</summary>
    [MethodImpl(Hot.Loop)]
    private static void Interleave(Span<byte> halves, Span<byte> target)
    {
        int count = halves.Length / 2;
        var firsts = MemoryMarshal.Cast<byte, Vector<byte>>(halves[..count]);
        var seconds = MemoryMarshal.Cast<byte, Vector<byte>>(halves[count..]);
        var pairs = MemoryMarshal.Cast<byte, Vector<ushort>>(target);
        for (int i = 0; i < firsts.Length; i++)
        {
            Vector.Widen(firsts[i], out var lowerFirsts, out var upperFirsts);
            Vector.Widen(seconds[i], out var lowerSeconds, out var upperSeconds);
            pairs[2 * i] = lowerFirsts | (lowerSeconds << 8);
            pairs[2 * i + 1] = upperFirsts | (upperSeconds << 8);
        }

        for (int i = firsts.Length * Vector<byte>.Count; i < count; i++)
        {
            target[2 * i] = halves[i];
            target[2 * i + 1] = halves[count + i];
        }
    }

    private Memory<byte> Rent(int length)
    {
        _rented.Add(ArrayPool<byte>.Shared.Rent(length));
        return _rented[^1].AsMemory(0, length);
    }

    /// <summary>Decompresses a chunk. It reads to the end of the stream, so that the checksum is verified.</summary>
    private Memory<byte>? Inflate(FilterInfo chunk)
    {
        if (!MemoryMarshal.TryGetArray<byte>(chunk.Buffer, out var compressed))
        {
            return null;
        }

        using var stream = new ZLibStream(
            new MemoryStream(compressed.Array!, compressed.Offset, compressed.Count),
            CompressionMode.Decompress
        );
        var bytes = Rent(chunk.ChunkSize + Slack);
        int length = stream.ReadAtLeast(bytes.Span, bytes.Length, throwOnEndOfStream: false);
        return length < bytes.Length ? bytes[..length] : throw new InvalidDataException();
    }

    /// <summary>
    /// Undoes HDF5's shuffle filter, which stores the first bytes of all items, then all second bytes, and so on. Each
    /// interleaving halves the distance between an item's bytes. Returns null for an unusual item size.
    /// </summary>
    private Memory<byte>? Unshuffle(FilterInfo chunk)
    {
        uint size = chunk.Parameters[0];
        if (size is not (2 or 4 or 8) || chunk.Buffer.Length % size != 0)
        {
            return null;
        }

        // The input may be PureHDF's own buffer, which is not valid after this call, so it is never returned.
        var bytes = Rent(chunk.Buffer.Length);
        var spare = size > 2 ? Rent(bytes.Length) : default;
        Interleave(chunk.Buffer.Span, bytes.Span);
        for (; size > 2; size /= 2)
        {
            Interleave(bytes.Span, spare.Span);
            (bytes, spare) = (spare, bytes);
        }

        return bytes;
    }

    /// <param name="builtIn">PureHDF's filter. It is used outside a pool's lifetime, and as the fallback.</param>
    /// <param name="decode">Decodes a chunk into pooled memory. Returns null if it cannot.</param>
    private sealed class PooledFilter(IH5Filter builtIn, Func<PooledFilters, FilterInfo, Memory<byte>?> decode)
        : IH5Filter
    {
        public ushort FilterId => builtIn.FilterId;

        public string Name => builtIn.Name;

        Memory<byte> IH5Filter.Filter(FilterInfo info) =>
            (t_current is { } pool ? decode(pool, info) : null) ?? builtIn.Filter(info);

        public uint[] GetParameters(uint[] chunkDimensions, uint typeSize, Dictionary<string, object>? options) =>
            builtIn.GetParameters(chunkDimensions, typeSize, options);
    }
}
#endif
