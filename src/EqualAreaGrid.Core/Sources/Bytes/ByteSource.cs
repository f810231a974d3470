namespace EqualAreaGrid.Sources;

/// <summary>
/// The bytes of a file or an archive entry, decompressed if they are gzip. It reads only forward, so it also works on a
/// named pipe.
/// </summary>
internal sealed class ByteSource : ForwardOnlyStream
{
    private const int HeadSize = 1 << 16;
    private const long MaxCopyLength = 32L << 30;

    private readonly string _path;
    private readonly ByteOrigin _origin;
    private readonly Stream _stream;
    private readonly CheckedGzipStream? _gzip;
    private FileStream? _copy;
    private int _headOffset;

    public ByteSource(string path, CancellationToken cancellation = default)
        : this(new FileOrigin(path, cancellation)) { }

    public ByteSource(ByteOrigin origin)
    {
        _path = origin.Name;
        _origin = origin;
        _stream = Open();
        try
        {
            Head = ReadHead();
            if (Head is [0x1F, 0x8B, ..])
            {
                _gzip = new CheckedGzipStream(Head, _stream);
                Head = ReadHead();
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public ByteOrigin Origin => _origin;

    /// <summary>The archive that these bytes come from, if it is to be disposed of with this stream.</summary>
    public ByteSource? Container { get; init; }

    /// <summary>
    /// The first 65,536 bytes, or all if there are fewer, by which the format is detected. Reading still starts at the
    /// first byte.
    /// </summary>
    public byte[] Head { get; }

    public bool IsGzip => _gzip is not null;

    public double FractionRead => Math.Min(1, _origin.FractionRead(_stream));

    /// <summary>Fills the buffer, unless the file ends first.</summary>
    public int Fill(byte[] buffer) => Read(buffer, 0, buffer.Length);

    /// <summary>Reads the full count, unless the file ends first.</summary>
    public override int Read(byte[] buffer, int offset, int count)
    {
        int fromHead = Math.Min(count, Head.Length - _headOffset);
        Array.Copy(Head, _headOffset, buffer, offset, fromHead);
        _headOffset += fromHead;
        return fromHead + ReadFully(buffer, offset + fromHead, count - fromHead);
    }

    /// <summary>
    /// Opens the bytes again from their start; null for a pipe, which can be read only once. This stream must stay open
    /// while the new one is read, since it may own their archive.
    /// </summary>
    public ByteSource? TryReopen() => _origin.CanReopen ? new ByteSource(_origin) : null;

    /// <summary>
    /// Returns all the bytes as a seekable stream: the file itself, or else a copy in a scratch file. Call it instead
    /// of reading. The stream is closed with this one.
    /// </summary>
    public FileStream AsSeekable()
    {
        var plain = IsGzip ? null : _stream as FileStream;
        var seekable = plain ?? _copy ?? CopyToScratchFile();
        seekable.Position = 0;
        return seekable;
    }

    protected override void Dispose(bool disposing)
    {
        _gzip?.Dispose();
        _stream.Dispose();
        _copy?.Dispose();
        Container?.Dispose();
        base.Dispose(disposing);
    }

    private FileStream CopyToScratchFile()
    {
        _copy = ScratchFile.Create();
        byte[] block = new byte[HeadSize];
        for (int read = Fill(block); read > 0; read = Fill(block))
        {
            _origin.Cancellation.ThrowIfCancellationRequested();
            if (_copy.Position + read > MaxCopyLength)
            {
                throw new GridException(
                    ErrorId.LimitExceeded,
                    $"{_path} unpacks to more than {MaxCopyLength >> 30} GB. Unpack it yourself, and read that file."
                );
            }

            _copy.Append(block, read);
        }

        return _copy;
    }

    private byte[] ReadHead()
    {
        byte[] head = new byte[HeadSize];
        Array.Resize(ref head, ReadFully(head, 0, HeadSize));
        return head;
    }

    private int ReadFully(byte[] buffer, int offset, int count)
    {
        int filled = 0;
        while (filled < count)
        {
            int read = ReadSome(buffer, offset + filled, count - filled);
            if (read == 0)
            {
                break;
            }

            filled += read;
        }

        return filled;
    }

    private static bool IsFileError(Exception error) =>
        error is IOException or InvalidDataException or UnauthorizedAccessException;

    private Stream Open()
    {
        try
        {
            return _origin.Open();
        }
        catch (Exception error) when (IsFileError(error))
        {
            throw ToGridException(error);
        }
    }

    private int ReadSome(byte[] buffer, int offset, int count)
    {
        try
        {
            return _gzip is null ? _stream.Read(buffer, offset, count) : _gzip.Decompress(buffer, offset, count);
        }
        catch (Exception error) when (IsFileError(error))
        {
            throw ToGridException(error);
        }
    }

    private GridException ToGridException(Exception error)
    {
        if (error is FileNotFoundException or DirectoryNotFoundException)
        {
            return new GridException(ErrorId.FileNotFound, $"{_path} does not exist.", error);
        }

        if (error is InvalidDataException || (IsGzip && error is IOException))
        {
            return new GridException(
                ErrorId.DamagedGzip,
                $"{_path} is a gzip file that is cut short or damaged.",
                error
            );
        }

        string reason = Directory.Exists(_path) ? "it is a folder." : error.Message;
        return new GridException(ErrorId.UnreadableFile, $"{_path} cannot be read: {reason}", error);
    }
}
