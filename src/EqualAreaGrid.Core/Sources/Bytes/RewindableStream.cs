namespace EqualAreaGrid.Sources;

/// <summary>
/// A stream that can return to its start, for formats that take more than one pass. A file is reopened; bytes from a
/// pipe are spooled to a temporary file, and replayed from there.
/// </summary>
internal sealed class RewindableStream : ForwardOnlyStream
{
    private readonly SourceRequest _request;
    private readonly FileStream? _spool;

    /// <summary>It stays open after a rewind, since it owns the archive that the bytes may come from.</summary>
    private readonly ByteSource _original;
    private ByteSource? _reopened;
    private bool _isSpooling = true;

    public RewindableStream(SourceRequest request, ByteSource bytes)
    {
        _request = request;
        _original = bytes;
        using var reopened = bytes.TryReopen();
        try
        {
            _spool = reopened is null ? CreateTemporaryFile() : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw SpoolError(error);
        }
    }

    public double FractionRead => Current.FractionRead;

    private ByteSource Current => _reopened ?? _original;

    /// <summary>Wraps the bytes and opens a source on them. Disposes of the stream if that throws.</summary>
    public static Source Open(SourceRequest request, ByteSource bytes, Func<RewindableStream, Source> open)
    {
        var rewindable = new RewindableStream(request, bytes);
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
        if (_spool is not null)
        {
            _spool.Position = 0;
            return;
        }

        _reopened?.Dispose();
        _reopened = _original.TryReopen()
            ?? throw new GridException(ErrorId.UnreadableFile, $"{_request.Path} cannot be read a second time.");
    }

    /// <summary>Stops copying a pipe's bytes to the temporary file. Call it only after the last rewind.</summary>
    public void StopSpooling() => _isSpooling = false;

    /// <summary>Reads as many bytes as are asked for, unless the file ends first.</summary>
    public override int Read(byte[] buffer, int offset, int count)
    {
        _request.Reporter.Cancellation.ThrowIfCancellationRequested();
        if (_spool is null)
        {
            return Current.Read(buffer, offset, count);
        }

        try
        {
            int replayed = _spool.Read(buffer, offset, count);
            int fresh = Current.Read(buffer, offset + replayed, count - replayed);
            _spool.Write(buffer, offset + replayed, _isSpooling ? fresh : 0);
            return replayed + fresh;
        }
        catch (IOException error)
        {
            throw SpoolError(error);
        }
    }

    protected override void Dispose(bool disposing)
    {
        _spool?.Dispose();
        _reopened?.Dispose();
        _original.Dispose();
        base.Dispose(disposing);
    }

    private static FileStream CreateTemporaryFile() =>
        new(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1, FileOptions.DeleteOnClose);

    private GridException SpoolError(Exception error) =>
        new(ErrorId.UnreadableFile, $"{_request.Path} needs a temporary file: {error.Message}", error);
}
