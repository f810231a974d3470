#if NET
using System.Runtime.CompilerServices;
using Microsoft.Win32.SafeHandles;

namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>
/// The stream that PureHDF reads. Each thread has its own position, so that chunks are decompressed in parallel.
/// PureHDF follows a damaged file's pointers even in cycles, and this stream is the only place to stop it.
/// </summary>
internal sealed class HdfStream(SafeFileHandle file, FormatErrors errors, CancellationToken cancellation)
    : ForwardOnlyStream
{
    private const int BufferSize = 1 << 12;

    /// <summary>One call into PureHDF may make this many reads, plus one for each byte of the file.</summary>
    private const long BaseReadLimit = 1 << 22;

    private const string MissingFilterMessage = "Could not find filter";

    private readonly ThreadLocal<Cursor> _cursor = new(() => new Cursor());

    public FormatErrors Format => errors;

    public override bool CanSeek => true;

    public override long Length { get; } = RandomAccess.GetLength(file);

    public override long Position
    {
        get => _cursor.Value!.Position;
        set => _cursor.Value!.Position = value;
    }

    /// <summary>Calls PureHDF, and turns any exception into an error about the file.</summary>
    public T Call<T>(Func<T> call)
    {
        return errors.Call(Guarded);

        T Guarded()
        {
            _cursor.Value!.Reads = 0;
            try
            {
                return call();
            }
            catch (Exception error) when (error.Message.StartsWith(MissingFilterMessage, StringComparison.Ordinal))
            {
                string filter = error.Message[MissingFilterMessage.Length..].Split('.')[0];
                throw errors.Unsupported($"that is compressed by the filter{filter}. nccopy -F none unpacks it.");
            }
            catch (Exception error) when (error.InnerException is { } cause && IsUnsupported(cause))
            {
                throw errors.Unsupported($"with a filter that cannot be undone. {cause.Message}");
            }
            catch (MissingMemberException)
            {
                throw errors.Unsupported("and another module has loaded a version of PureHDF that does not fit.");
            }
            catch (Exception error) when (error.InnerException is InvalidDataException)
            {
                throw errors.Damaged("A compressed chunk cannot be unpacked.", error);
            }
        }
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        var cursor = _cursor.Value!;
        cancellation.ThrowIfCancellationRequested();
        if (++cursor.Reads > BaseReadLimit + Length || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw errors.Damaged("Its parts point to one another in a circle.");
        }

        if (cursor.Position < 0 || cursor.Position > Length - buffer.Length)
        {
            throw errors.Damaged("One of its parts lies beyond its end.");
        }

        int read = buffer.Length < BufferSize ? ReadBuffered(cursor, buffer) : ReadAt(cursor.Position, buffer);
        cursor.Position += read;
        return read;
    }

    public override long Seek(long offset, SeekOrigin origin)
    {
        Position = origin == SeekOrigin.Current ? Position + offset : offset;
        return Position;
    }

    protected override void Dispose(bool disposing)
    {
        _cursor.Dispose();
        base.Dispose(disposing);
    }

    private static bool IsUnsupported(Exception error) =>
        error is NotSupportedException || error.Message.Contains("not yet supported", StringComparison.Ordinal);

    private int ReadBuffered(Cursor cursor, Span<byte> buffer)
    {
        if (cursor.Position < cursor.Start || cursor.Position >= cursor.Start + cursor.Count)
        {
            cursor.Start = cursor.Position;
            cursor.Count = ReadAt(cursor.Start, cursor.Buffer);
        }

        int skipped = (int)(cursor.Position - cursor.Start);
        int count = Math.Min(buffer.Length, cursor.Count - skipped);
        cursor.Buffer.AsSpan(skipped, count).CopyTo(buffer);
        return count;
    }

    private int ReadAt(long offset, Span<byte> buffer) => RandomAccess.Read(file, buffer, offset);

    private sealed class Cursor
    {
        public byte[] Buffer { get; } = new byte[BufferSize];

        /// <summary>The file offset of the buffer's first byte.</summary>
        public long Start { get; set; }

        public int Count { get; set; }

        public long Position { get; set; }

        public long Reads { get; set; }
    }
}
#endif
