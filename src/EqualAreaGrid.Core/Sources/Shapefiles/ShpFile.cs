#if NET
using System.Buffers.Binary;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources;

/// <summary>
/// Finds and reads the records of a .shp, as in Esri's Shapefile Technical Description of 1998. That file and its index
/// give all offsets and lengths in 16-bit words.
/// </summary>
internal sealed class ShpFile : IDisposable
{
    private const int HeaderLength = ShapefileFormat.HeaderLength;
    private const int FileLengthOffset = 24;
    private const int ShapeTypeOffset = 32;
    private const int BytesPerWord = 2;

    /// <summary>
    /// A record starts with its number and its length. An entry of the index has an offset and a length.
    /// </summary>
    private const int RecordHeaderLength = 8;

    private readonly BufferedStream _file;
    private readonly long _length;
    private readonly FormatErrors _errors;

    /// <summary>Where each feature's record starts, in words.</summary>
    private readonly List<uint> _offsets;
    private byte[] _content = [];

    /// <param name="bytes">The .shp.</param>
    /// <param name="expectedCount">The number of records in the .dbf, if there is one.</param>
    /// <param name="errors">Creates the errors about the file.</param>
    public ShpFile(ByteSource bytes, long? expectedCount, FormatErrors errors)
    {
        _errors = errors;
        _file = new BufferedStream(bytes.AsSeekable());
        _length = _file.Length;
        long statedLength = Math.Max(HeaderLength, StatedLengthOf(bytes));
        if (_length < statedLength)
        {
            throw errors.Damaged(Invariant($"It has {_length:N0} of its {statedLength:N0} bytes."));
        }

        Kind = ShpRecord.KindOf(bytes.Head.AsSpan(ShapeTypeOffset));

        // An editor may leave a changed shape's old record in the file, and only the index then tells which one counts.
        // But the index is not needed otherwise, so one that does not fit is passed over.
        var indexed = ReadIndex(bytes);
        bool isUsable = indexed is not null && indexed.Count == (expectedCount ?? indexed.Count);
        _offsets = isUsable ? indexed! : FindRecords(statedLength);
    }

    /// <summary>The kind of all the shapes that are not null.</summary>
    public ShapeKind Kind { get; }

    public int Count => _offsets.Count;

    /// <summary>Reads a feature's shape. It is valid until the next is read.</summary>
    /// <param name="feature">The feature's index.</param>
    /// <param name="maxLength">How many bytes are needed at most.</param>
    public ShpRecord Read(int feature, int maxLength = int.MaxValue)
    {
        int length = (int)Math.Min(ReadRecordHeader(_offsets[feature]).Length, maxLength);
        Buffers.Reserve(ref _content, length);
        _file.ReadExactly(_content, 0, length);
        return new ShpRecord(_content.AsSpan(0, length), _errors);
    }

    public void Dispose() => _file.Dispose();

    private static long BytesIn(uint words) => (long)words * BytesPerWord;

    /// <summary>0 if even the header is cut short.</summary>
    private static long StatedLengthOf(ByteSource bytes) =>
        bytes.Head.Length < HeaderLength ? 0 : BytesIn((uint)BigEndian.Int32(bytes.Head, FileLengthOffset));

    /// <summary>
    /// The offsets in the .shx. Null if there is none, or if one does not lead to its feature's record.
    /// </summary>
    private List<uint>? ReadIndex(ByteSource shp)
    {
        using var index = Sidecars.Open(shp, ".shx");
        if (index is null)
        {
            return null;
        }

        var entries = new BufferedStream(index);
        entries.ReadAtLeast(stackalloc byte[HeaderLength], HeaderLength, throwOnEndOfStream: false);

        List<uint> offsets = [];
        Span<byte> entry = stackalloc byte[RecordHeaderLength];
        while (entries.ReadAtLeast(entry, entry.Length, throwOnEndOfStream: false) == entry.Length)
        {
            offsets.Add(BinaryPrimitives.ReadUInt32BigEndian(entry));
            if (!HasRecordAt(offsets[^1], number: offsets.Count))
            {
                return null;
            }
        }

        return StatedLengthOf(index) == HeaderLength + (long)offsets.Count * RecordHeaderLength ? offsets : null;
    }

    private bool HasRecordAt(uint offset, int number)
    {
        long contentStart = BytesIn(offset) + RecordHeaderLength;
        if (contentStart > _length)
        {
            return false;
        }

        var header = ReadRecordHeader(offset);
        return header.Number == number && contentStart + header.Length <= _length;
    }

    /// <summary>Follows the records' lengths from the first to the last.</summary>
    private List<uint> FindRecords(long end)
    {
        List<uint> offsets = [];
        long next = HeaderLength;
        while (next + RecordHeaderLength <= end)
        {
            offsets.Add((uint)(next / BytesPerWord));
            next += RecordHeaderLength + ReadRecordHeader(offsets[^1]).Length;
        }

        return next == end ? offsets : throw _errors.Damaged("Its records do not add up to its length.");
    }

    /// <summary>Returns a record's number and the bytes in its content, and leaves the file at that content.</summary>
    private (int Number, long Length) ReadRecordHeader(uint offset)
    {
        Span<byte> header = stackalloc byte[RecordHeaderLength];
        _file.Position = BytesIn(offset);
        _file.ReadExactly(header);
        uint words = BinaryPrimitives.ReadUInt32BigEndian(header[sizeof(int)..]);
        return (BinaryPrimitives.ReadInt32BigEndian(header), BytesIn(words));
    }
}
#endif
