using System.IO.Compression;

namespace EqualAreaGrid.Sources;

/// <summary>
/// Decompresses gzip and detects a truncated file, which <see cref="GZipStream"/> accepts as complete. Callers use
/// <see cref="Decompress"/>. <see cref="Read"/> feeds the decompressor, so that this class sees the compressed bytes.
/// </summary>
internal sealed class CheckedGzipStream : ForwardOnlyStream
{
    /// <summary>A complete gzip member that holds one line feed.</summary>
    // csharpier-ignore
    private static readonly byte[] ProbeMember =
    [
        0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 3, // the header
        0xE3, 2, 0, // the line feed, compressed
        0x93, 6, 0xD7, 0x32, // its checksum
        1, 0, 0, 0, // its length
    ];

    private readonly Stream _file;
    private readonly GZipStream _decompressor;

    /// <summary>Bytes to feed to the decompressor before any more of the file.</summary>
    private MemoryStream _pending;

    /// <summary>The last four compressed bytes that were read, as a little-endian number.</summary>
    private uint _lastFourBytes;

    /// <summary>The number of decompressed bytes, modulo 2³² like gzip's ISIZE field.</summary>
    private uint _decompressedLength;
    private bool _ended;

    /// <summary>
    /// The number of zeros held back from the end of the last read. They are fed separately, to show whether the
    /// decompressor stops among them.
    /// </summary>
    private int _heldZeros;
    private bool _lastWereZeros;
#if NET
    private bool _hasFileEnded;
#endif

    /// <param name="start">The bytes already read from the file.</param>
    /// <param name="file">The stream with the remaining bytes.</param>
    public CheckedGzipStream(byte[] start, Stream file)
    {
        _pending = new MemoryStream(start);
        _file = file;
        _decompressor = new GZipStream(this, CompressionMode.Decompress, leaveOpen: true);
    }

    /// <exception cref="InvalidDataException">The file is truncated or damaged.</exception>
    public int Decompress(byte[] buffer, int offset, int maxCount)
    {
        if (_ended)
        {
            return 0;
        }

        int count = _decompressor.Read(buffer, offset, maxCount);
        if (count > 0)
        {
            _decompressedLength += (uint)count;
            return count;
        }

        _ended = true;
        if (!IsComplete())
        {
            throw new InvalidDataException();
        }

        return 0;
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        int read = _heldZeros > 0 ? ReleaseZeros(buffer, offset, count) : ReadUpToZeros(buffer, offset, count);
        for (int i = Math.Max(0, read - 4); i < read; i++)
        {
            uint latest = buffer[offset + i];
            _lastFourBytes = (_lastFourBytes >> 8) | (latest << 24);
        }

        return read;
    }

    protected override void Dispose(bool disposing)
    {
        _decompressor.Dispose();
        _pending.Dispose();
        base.Dispose(disposing);
    }

    private int ReadUpToZeros(byte[] buffer, int offset, int count)
    {
        var source = _pending.Position < _pending.Length ? _pending : _file;
        int read = source.Read(buffer, offset, count);
        int beforeZeros = read;
        while (beforeZeros > 0 && buffer[offset + beforeZeros - 1] == 0)
        {
            beforeZeros--;
        }

#if NET
        _hasFileEnded = read == 0;
#endif
        _lastWereZeros = read > 0 && beforeZeros == 0;
        if (_lastWereZeros)
        {
            return read;
        }

        _heldZeros = read - beforeZeros;
        return beforeZeros;
    }

    private int ReleaseZeros(byte[] buffer, int offset, int count)
    {
        int released = Math.Min(count, _heldZeros);
        Array.Clear(buffer, offset, released);
        _heldZeros -= released;
        _lastWereZeros = true;
        return released;
    }

    /// <summary>
    /// True if the file ends properly. The decompressor may leave only a trailer unread, or the zeros that pad a tape
    /// block.
    /// </summary>
    private bool IsComplete()
    {
        const int TrailerLength = 8;

        // A decompressor that lacks input reads to the end of the file. If it stopped earlier, it finished a member.
        bool isPadded = _lastWereZeros;
#if NET
        if (!isPadded && !_hasFileEnded)
        {
            // .NET looks for a further member, so it stopped at bytes that are not gzip.
            return false;
        }
#endif
        byte[] rest = new byte[1 << 12];
        long unread = 0;
        for (int read = Read(rest, 0, rest.Length); read > 0; read = Read(rest, 0, rest.Length))
        {
            unread += read;
            isPadded &= _lastWereZeros;
            if (!isPadded && unread > TrailerLength)
            {
                return false;
            }
        }

        // A file of one member ends with its decompressed length.
        bool endsWithItsLength = _lastFourBytes == _decompressedLength && _decompressedLength > 0;
        return isPadded || endsWithItsLength || EndsBetweenMembers();
    }

    /// <summary>A file of several members, as bgzip writes, is complete if one more can be appended.</summary>
    private bool EndsBetweenMembers()
    {
        _pending = new MemoryStream(ProbeMember);
        int first = _decompressor.ReadByte();
        if (first != '\n')
        {
            return false;
        }

        int second = _decompressor.ReadByte();
        return second < 0 && _pending.Position == _pending.Length;
    }
}
