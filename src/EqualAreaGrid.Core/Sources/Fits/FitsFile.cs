using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources;

/// <summary>A header and data unit (HDU) of a FITS file: its header, and the byte offset of its data.</summary>
internal sealed record FitsUnit(FitsHeader Header, long DataOffset)
{
    public string Name => Header.TextOf("EXTNAME") ?? "";

    /// <summary>False for a compressed image, although that is stored as a binary table.</summary>
    public bool IsBinaryTable =>
        Header.TextOf("XTENSION") is "BINTABLE" or "A3DTABLE" && Header.TextOf("ZIMAGE") != "T";
}

/// <summary>The HDUs of a FITS file, and the bytes of their data.</summary>
internal sealed class FitsFile : IDisposable
{
    private const int MostUnits = 10_000;

    private readonly string _path;
    private readonly byte[] _passed = new byte[1 << 17];
    private long _offset;

    /// <summary>
    /// Reads through the whole file to list its HDUs, so a truncated file is rejected before any row is used.
    /// </summary>
    public FitsFile(string path, RewindableBytes bytes)
    {
        _path = path;
        Bytes = bytes;
        while (FitsHeader.Read(bytes, path) is { } header)
        {
            if (Units.Count == MostUnits)
            {
                throw new GridException(ErrorId.LimitExceeded, $"{path} has more than {MostUnits:N0} HDUs.");
            }

            _offset += header.Size;
            Units.Add(new FitsUnit(header, _offset));
            MoveTo(_offset + header.DataSize);

            // Some programs leave out the padding at the end of the file.
            int padding = (int)Numbers.Modulo(-_offset, FitsHeader.BlockSize);
            _offset += bytes.Read(_passed, 0, padding);
        }

        bytes.Rewind();
        _offset = 0;
    }

    /// <summary>The primary HDU, and then the extensions.</summary>
    public List<FitsUnit> Units { get; } = [];

    public RewindableBytes Bytes { get; }

    public void MoveTo(long offset)
    {
        if (offset < _offset)
        {
            Bytes.Rewind();
            _offset = 0;
        }

        while (_offset < offset)
        {
            Fill(_passed, (int)Math.Min(_passed.Length, offset - _offset));
        }
    }

    public void Fill(byte[] buffer, int count)
    {
        if (Bytes.Read(buffer, 0, count) < count)
        {
            throw FitsHeader.Cut(_path);
        }

        _offset += count;
    }

    public void Dispose() => Bytes.Dispose();
}
