#if NET
using Microsoft.Win32.SafeHandles;

namespace EqualAreaGrid.Sources;

/// <summary>A stream over a shared file handle. It has its own position, so each thread can have one.</summary>
internal sealed class RandomAccessStream(SafeFileHandle file, long length) : ForwardOnlyStream
{
    public override bool CanSeek => true;

    public override long Length => length;

    public override long Position { get; set; }

    /// <summary>Creates a buffered stream, since Parquet.Net reads page headers byte by byte.</summary>
    public static Stream CreateBuffered(SafeFileHandle file) =>
        new BufferedStream(new RandomAccessStream(file, RandomAccess.GetLength(file)));

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        int read = RandomAccess.Read(file, buffer, Position);
        Position += read;
        return read;
    }

    /// <summary>Reads synchronously, since the caller is a worker thread that would only wait.</summary>
    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        new(Read(buffer.Span));

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        Task.FromResult(Read(buffer, offset, count));

    public override long Seek(long offset, SeekOrigin origin)
    {
        Position = origin switch
        {
            SeekOrigin.Begin => offset,
            SeekOrigin.Current => Position + offset,
            _ => length + offset,
        };
        return Position;
    }
}
#endif
