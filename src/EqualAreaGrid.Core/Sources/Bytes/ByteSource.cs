namespace EqualAreaGrid.Sources;

/// <summary>The bytes of a file, unpacked if it is gzip. It only reads forward, so a named pipe will do.</summary>
internal sealed class ByteSource : IDisposable
{
    private readonly string _path;
    private readonly FileStream _file;
    private readonly CheckedGzip? _gzip;

    /// <summary>The first bytes, read to see whether the file is gzip. The next to fill a buffer gets them.</summary>
    private readonly byte[] _start = new byte[2];
    private int _startLength;

    public ByteSource(string path)
    {
        _path = path;
        _file = Open();
        _startLength = Fill(_start);
        if (_start is [0x1F, 0x8B])
        {
            _gzip = new CheckedGzip(_start, _file);
            _startLength = 0;
        }
    }

    public bool IsGzip => _gzip is not null;

    /// <summary>How much of the file has been read, from 0 to 1.</summary>
    public double Share => _file.CanSeek ? Math.Min(1, (double)_file.Position / Math.Max(1, _file.Length)) : 0;

    /// <summary>Fills the buffer, unless the file ends first.</summary>
    public int Fill(byte[] buffer)
    {
        int filled = _startLength;
        Array.Copy(_start, buffer, filled);
        _startLength = 0;
        while (filled < buffer.Length)
        {
            int read = Read(buffer, filled);
            if (read == 0)
            {
                break;
            }

            filled += read;
        }

        return filled;
    }

    public void Dispose()
    {
        _gzip?.Dispose();
        _file.Dispose();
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

    private int Read(byte[] buffer, int offset)
    {
        try
        {
            return _gzip is null ? _file.Read(buffer, offset, buffer.Length - offset) : _gzip.Unpack(buffer, offset);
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
