namespace EqualAreaGrid.Sources;

/// <summary>
/// A stream that can return to its start, for formats that take more than one pass. A file is reopened; bytes from a
/// pipe are spooled to a temporary file, and replayed from there.
/// </summary>
internal sealed class RewindableBytes : ForwardOnlyStream
{
    private readonly SourceRequest _request;
    private readonly FileStream? _kept;
    private ByteSource _bytes;
    private bool _keeps = true;

    public RewindableBytes(SourceRequest request, ByteSource bytes)
    {
        _request = request;
        _bytes = bytes;
        using var again = bytes.TryReopen();
        try
        {
            _kept = again is null ? NewTemporaryFile() : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw CannotKeep(error);
        }
    }

    public double Share => _bytes.FractionRead;

    /// <summary>Wraps the bytes and opens a source on them. Disposes of the stream if that throws.</summary>
    public static Source Open(SourceRequest request, ByteSource bytes, Func<RewindableBytes, Source> open)
    {
        var rewindable = new RewindableBytes(request, bytes);
        try
        {
            return open(rewindable);
        }
        catch
        {
            rewindable.Dispose();
            throw;
        }
    }

    public void Rewind()
    {
        if (_kept is not null)
        {
            _kept.Position = 0;
            return;
        }

        _bytes = Reopened(_bytes);
    }

    /// <summary>Stops copying a pipe's bytes to the temporary file. Call it only after the last rewind.</summary>
    public void StopKeeping() => _keeps = false;

    /// <summary>Reads as many bytes as are asked for, unless the file ends first.</summary>
    public override int Read(byte[] buffer, int offset, int count)
    {
        _request.Reporter.Cancellation.ThrowIfCancellationRequested();
        if (_kept is null)
        {
            return _bytes.Read(buffer, offset, count);
        }

        try
        {
            int replayed = _kept.Read(buffer, offset, count);
            int fresh = _bytes.Read(buffer, offset + replayed, count - replayed);
            _kept.Write(buffer, offset + replayed, _keeps ? fresh : 0);
            return replayed + fresh;
        }
        catch (IOException error)
        {
            throw CannotKeep(error);
        }
    }

    protected override void Dispose(bool disposing)
    {
        _kept?.Dispose();
        _bytes.Dispose();
        base.Dispose(disposing);
    }

    private static FileStream NewTemporaryFile() =>
        new(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1, FileOptions.DeleteOnClose);

    private ByteSource Reopened(ByteSource old)
    {
        if (old.TryReopen() is not { } again)
        {
            throw new GridException(ErrorId.UnreadableFile, $"{_request.Path} cannot be read a second time.");
        }

        old.Dispose();
        return again;
    }

    private GridException CannotKeep(Exception error) =>
        new(ErrorId.UnreadableFile, $"{_request.Path} needs a temporary file: {error.Message}", error);
}
