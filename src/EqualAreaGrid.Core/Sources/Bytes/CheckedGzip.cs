using System.IO.Compression;

namespace EqualAreaGrid.Sources;

/// <summary>
/// Unpacks gzip, and notices a file that is cut short, which <see cref="GZipStream"/> takes for a whole one. It is the
/// stream that the unpacker reads from, so that it sees the packed bytes go by.
/// </summary>
internal sealed class CheckedGzip : Stream
{
    /// <summary>A whole gzip member that holds one line feed.</summary>
    private static readonly byte[] Probe =
    [
        0x1F,
        0x8B,
        8,
        0,
        0,
        0,
        0,
        0,
        0,
        3,
        0xE3,
        2,
        0,
        0x93,
        6,
        0xD7,
        0x32,
        1,
        0,
        0,
        0,
    ];

    private readonly Stream _file;
    private readonly GZipStream _unpacker;
    private MemoryStream _ahead;
    private uint _lastFourBytes,
        _unpacked;
    private bool _ended;

    /// <param name="start">The bytes already taken from the file.</param>
    /// <param name="file">The rest.</param>
    public CheckedGzip(byte[] start, Stream file)
    {
        (_ahead, _file) = (new(start), file);
        _unpacker = new(this, CompressionMode.Decompress, leaveOpen: true);
    }

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    /// <exception cref="InvalidDataException">The file is cut short or damaged.</exception>
    public int Unpack(byte[] buffer, int offset)
    {
        int count = _ended ? 0 : _unpacker.Read(buffer, offset, buffer.Length - offset);
        _unpacked += (uint)count;
        if (count == 0 && !_ended)
        {
            _ended = true;
            return EndsWithItsLength() || EndsBetweenMembers() ? 0 : throw new InvalidDataException();
        }

        return count;
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        int read = (_ahead.Position < _ahead.Length ? _ahead : _file).Read(buffer, offset, count);
        for (int i = Math.Max(0, read - 4); i < read; i++)
        {
            _lastFourBytes = _lastFourBytes >> 8 | (uint)buffer[offset + i] << 24;
        }

        return read;
    }

    public override void Flush() => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        _unpacker.Dispose();
        _ahead.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>A file of one member ends with the number of bytes that it holds.</summary>
    private bool EndsWithItsLength() => Read(new byte[9], 0, 9) < 9 && _lastFourBytes == _unpacked && _unpacked > 0;

    /// <summary>A file of several, as bgzip writes, is whole if the unpacker is ready for one more.</summary>
    private bool EndsBetweenMembers()
    {
        _ahead = new(Probe);
        return _unpacker.ReadByte() == '\n' && _unpacker.ReadByte() < 0 && _ahead.Position == _ahead.Length;
    }
}
