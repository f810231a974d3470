namespace EqualAreaGrid.Writers;

/// <summary>
/// Adapts an <see cref="OutputFile"/> for libraries that write to a stream. It tracks its position, and discards
/// anything written after it is disposed.
/// </summary>
internal sealed class OutputStream(OutputFile output) : Stream
{
    private long _written;
    private bool _isClosed;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => _written;

    public override long Position
    {
        get => _written;
        set => throw new NotSupportedException();
    }

    public override void Write(byte[] buffer, int offset, int count)
    {
        if (!_isClosed)
        {
            output.WriteBytes(stream => stream.Write(buffer, offset, count));
        }

        _written += count;
    }

    public override void Flush() { }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        _isClosed = true;
        base.Dispose(disposing);
    }
}
