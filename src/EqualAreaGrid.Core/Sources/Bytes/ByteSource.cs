namespace EqualAreaGrid.Sources;

/// <summary>The bytes of a file, unpacked if it is gzip. It only reads forward, so a named pipe will do.</summary>
internal sealed class ByteSource : IDisposable
{
    private readonly string _path;
    private readonly FileStream _file;
    private readonly CheckedGzip? _gzip;
    private readonly byte[] _start = new byte[2];
    private int _startLength;

    public ByteSource(string path)
    {
        _path = path;
        _file = Guarded(() =>
            new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete,
                bufferSize: 1,
                FileOptions.SequentialScan
            )
        );
        _startLength = Fill(_start);
        if (_start is [0x1F, 0x8B])
        {
            (_gzip, _startLength) = (new(_start, _file), 0);
        }
    }

    public bool IsGzip => _gzip is not null;

    /// <summary>How much of the file has been read, from 0 to 1.</summary>
    public double Share => _file.CanSeek ? Math.Min(1, (double)_file.Position / Math.Max(1, _file.Length)) : 0;

    /// <summary>Fills the buffer, unless the file ends first.</summary>
    public int Fill(byte[] buffer) =>
        Guarded(() =>
        {
            int filled = _startLength;
            Array.Copy(_start, buffer, filled);
            _startLength = 0;
            for (int read = 1; read > 0 && filled < buffer.Length; filled += read)
            {
                read = _gzip?.Unpack(buffer, filled) ?? _file.Read(buffer, filled, buffer.Length - filled);
            }

            return filled;
        });

    public void Dispose()
    {
        _gzip?.Dispose();
        _file.Dispose();
    }

    private T Guarded<T>(Func<T> access)
    {
        try
        {
            return access();
        }
        catch (IOException fault) when (fault is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new GridException(ErrorId.FileNotFound, $"{_path} does not exist.", fault);
        }
        catch (Exception fault) when (fault is InvalidDataException || (IsGzip && fault is IOException))
        {
            throw new GridException(
                ErrorId.DamagedGzip,
                $"{_path} is a gzip file that is cut short or damaged.",
                fault
            );
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new GridException(
                ErrorId.UnreadableFile,
                $"{_path} cannot be read: {(Directory.Exists(_path) ? "it is a folder." : fault.Message)}",
                fault
            );
        }
    }
}
