using System.IO.Compression;

namespace EqualAreaGrid.Sources;

/// <summary>
/// Unpacks gzip, and notices a file that is cut short, which <see cref="GZipStream"/> takes for a whole one. It is the
/// stream that the unpacker reads from, so that it sees the packed bytes go by.
/// </summary>
internal sealed class CheckedGzip : ForwardStream
{
    /// <summary>A whole gzip member that holds one line feed.</summary>
    // csharpier-ignore
    private static readonly byte[] Probe =
    [
        0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 3, // the header
        0xE3, 2, 0, // the line feed, packed
        0x93, 6, 0xD7, 0x32, // its checksum
        1, 0, 0, 0, // its length
    ];

    private readonly Stream _file;
    private readonly GZipStream _unpacker;

    /// <summary>Bytes that the unpacker gets before any more of the file.</summary>
    private MemoryStream _ahead;

    /// <summary>The last packed bytes that went by, as a little-endian number.</summary>
    private uint _lastFourBytes;

    /// <summary>How many bytes were unpacked. It wraps round at 2³², as gzip's own count does.</summary>
    private uint _unpacked;
    private bool _ended;

    /// <param name="start">The bytes already taken from the file.</param>
    /// <param name="file">The rest.</param>
    public CheckedGzip(byte[] start, Stream file)
    {
        _ahead = new MemoryStream(start);
        _file = file;
        _unpacker = new GZipStream(this, CompressionMode.Decompress, leaveOpen: true);
    }

    /// <exception cref="InvalidDataException">The file is cut short or damaged.</exception>
    public int Unpack(byte[] buffer, int offset, int most)
    {
        if (_ended)
        {
            return 0;
        }

        int count = _unpacker.Read(buffer, offset, most);
        if (count > 0)
        {
            _unpacked += (uint)count;
            return count;
        }

        _ended = true;
        bool isWhole = EndsWithItsLength() || EndsBetweenMembers();
        if (!isWhole)
        {
            throw new InvalidDataException();
        }

        return 0;
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        var source = _ahead.Position < _ahead.Length ? _ahead : _file;
        int read = source.Read(buffer, offset, count);
        for (int i = Math.Max(0, read - 4); i < read; i++)
        {
            uint latest = buffer[offset + i];
            _lastFourBytes = (_lastFourBytes >> 8) | (latest << 24);
        }

        return read;
    }

    protected override void Dispose(bool disposing)
    {
        _unpacker.Dispose();
        _ahead.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>A file of one member ends with the number of bytes that it holds.</summary>
    private bool EndsWithItsLength()
    {
        // The unpacker may have left the trailer unread, but no more than that.
        const int TrailerLength = 8;
        byte[] rest = new byte[TrailerLength + 1];
        int unread = Read(rest, 0, rest.Length);
        return unread <= TrailerLength && _lastFourBytes == _unpacked && _unpacked > 0;
    }

    /// <summary>A file of several, as bgzip writes, is whole if the unpacker is ready for one more.</summary>
    private bool EndsBetweenMembers()
    {
        _ahead = new MemoryStream(Probe);
        int first = _unpacker.ReadByte();
        if (first != '\n')
        {
            return false;
        }

        int second = _unpacker.ReadByte();
        return second < 0 && _ahead.Position == _ahead.Length;
    }
}
