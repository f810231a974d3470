using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources;

/// <summary>A header and data unit (HDU) of a FITS file: its header, and the byte offset of its data.</summary>
internal sealed record FitsHdu(FitsHeader Header, long DataOffset)
{
    public string Name => Header.GetText("EXTNAME") ?? "";

    /// <summary>False for a compressed image or table, although that is stored as a binary table.</summary>
    public bool IsBinaryTable =>
        Header.GetText("XTENSION") is "BINTABLE" or "A3DTABLE" && Header.GetText("ZIMAGE") != "T" && !IsCompressedTable;

    public bool IsCompressedTable => Header.GetText("ZTABLE") == "T";
}

/// <summary>The HDUs of a FITS file, and the bytes of their data.</summary>
internal sealed class FitsFile : IDisposable
{
    private const int MaxHdus = 10_000;

    private readonly string _path;
    private readonly byte[] _skipBuffer = new byte[1 << 17];
    private long _offset;

    /// <summary>
    /// Reads through the whole file to list its HDUs, so a truncated file is rejected before any row is used.
    /// </summary>
    public FitsFile(SourceRequest request, RewindableStream bytes)
    {
        _path = request.Path;
        Bytes = bytes;
        Decoder = new BinaryTextDecoder(request);
        while (FitsHeader.Read(bytes, _path, Hdus.FirstOrDefault()?.Header, Decoder) is { } header)
        {
            if (Hdus.Count == MaxHdus)
            {
                throw new GridException(ErrorId.LimitExceeded, $"{_path} has more than {MaxHdus:N0} HDUs.");
            }

            _offset += header.Size;
            Hdus.Add(new FitsHdu(header, _offset));
            MoveTo(_offset + header.DataSize);

            // Some programs leave out the padding at the end of the file.
            int padding = (int)Numbers.Modulo(-_offset, FitsHeader.BlockSize);
            _offset += bytes.Read(_skipBuffer, 0, padding);
        }

        bytes.Rewind();
        _offset = 0;
    }

    /// <summary>The primary HDU, and then the extensions.</summary>
    public List<FitsHdu> Hdus { get; } = [];

    public RewindableStream Bytes { get; }

    public BinaryTextDecoder Decoder { get; }

    public void MoveTo(long offset)
    {
        if (offset < _offset)
        {
            Bytes.Rewind();
            _offset = 0;
        }

        while (_offset < offset)
        {
            ReadExactly(_skipBuffer, (int)Math.Min(_skipBuffer.Length, offset - _offset));
        }
    }

    public void ReadExactly(byte[] buffer, int count)
    {
        if (Bytes.Read(buffer, 0, count) < count)
        {
            throw FitsHeader.Truncated(_path);
        }

        _offset += count;
    }

    public void Dispose() => Bytes.Dispose();
}
