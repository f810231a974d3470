namespace EqualAreaGrid.Sources;

/// <summary>The bytes of a file, unpacked if it is gzip. It only reads forward, so a named pipe will do.</summary>
internal sealed class ByteSource : ForwardStream
{
    private const int HeadSize = 1 << 16;

    private readonly string _path;
    private readonly FileStream _file;
    private readonly CheckedGzip? _gzip;
    private int _headRead;

    public ByteSource(string path)
    {
        _path = path;
        _file = Open();
        Head = ReadHead();
        if (Head is [0x1F, 0x8B, ..])
        {
            _gzip = new CheckedGzip(Head, _file);
            Head = ReadHead();
        }
    }

    /// <summary>The first 65,536 bytes, or all if there are fewer, by which a format is known. They are still to be read.</summary>
    public byte[] Head { get; }

    public bool IsGzip => _gzip is not null;

    /// <summary>How much of the file has been read, from 0 to 1.</summary>
    public double Share => _file.CanSeek ? Math.Min(1, (double)_file.Position / Math.Max(1, _file.Length)) : 0;

    /// <summary>Fills the buffer, unless the file ends first.</summary>
    public int Fill(byte[] buffer) => Read(buffer, 0, buffer.Length);

    /// <summary>Reads as many bytes as are asked for, unless the file ends first.</summary>
    public override int Read(byte[] buffer, int offset, int count)
    {
        int fromHead = Math.Min(count, Head.Length - _headRead);
        Array.Copy(Head, _headRead, buffer, offset, fromHead);
        _headRead += fromHead;
        return fromHead + ReadOn(buffer, offset + fromHead, count - fromHead);
    }

    /// <summary>The same bytes once more, from their start. Null for a pipe, which can be read only once.</summary>
    public ByteSource? TryReopen() => _file.CanSeek ? new ByteSource(_path) : null;

    protected override void Dispose(bool disposing)
    {
        _gzip?.Dispose();
        _file.Dispose();
        base.Dispose(disposing);
    }

    private byte[] ReadHead()
    {
        byte[] head = new byte[HeadSize];
        Array.Resize(ref head, ReadOn(head, 0, HeadSize));
        return head;
    }

    private int ReadOn(byte[] buffer, int offset, int count)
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

    private static bool IsFileFault(Exception fault) =>
        fault is IOException or InvalidDataException or UnauthorizedAccessException;

    private FileStream Open()
    {
        try
        {
            return new FileStream(
                _path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete,
                bufferSize: 1,
                FileOptions.SequentialScan
            );
        }
        catch (Exception fault) when (IsFileFault(fault))
        {
            throw ErrorFor(fault);
        }
    }

    private int ReadSome(byte[] buffer, int offset, int count)
    {
        try
        {
            return _gzip is null ? _file.Read(buffer, offset, count) : _gzip.Unpack(buffer, offset, count);
        }
        catch (Exception fault) when (IsFileFault(fault))
        {
            throw ErrorFor(fault);
        }
    }

    private GridException ErrorFor(Exception fault)
    {
        if (fault is FileNotFoundException or DirectoryNotFoundException)
        {
            return new GridException(ErrorId.FileNotFound, $"{_path} does not exist.", fault);
        }

        if (fault is InvalidDataException || (IsGzip && fault is IOException))
        {
            return new GridException(
                ErrorId.DamagedGzip,
                $"{_path} is a gzip file that is cut short or damaged.",
                fault
            );
        }

        string reason = Directory.Exists(_path) ? "it is a folder." : fault.Message;
        return new GridException(ErrorId.UnreadableFile, $"{_path} cannot be read: {reason}", fault);
    }
}
