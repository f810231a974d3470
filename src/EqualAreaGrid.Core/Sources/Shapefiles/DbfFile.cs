#if NET
using System.Buffers.Binary;

namespace EqualAreaGrid.Sources;

/// <summary>The .dbf of a shapefile: a dBASE table, with a record of fixed length for each feature.</summary>
internal sealed class DbfFile : IDisposable
{
    private const int RecordCountOffset = 4;
    private const int HeaderLengthOffset = 8;
    private const int RecordLengthOffset = 10;
    private const int LanguageDriverOffset = 29;

    /// <summary>The header is a block about the file, a block for each field, and a carriage return.</summary>
    private const int BlockLength = 32;

    /// <summary>A record starts with an asterisk if it is deleted, and otherwise with a space.</summary>
    private const int FlagLength = 1;

    private readonly ByteSource _bytes;
    private readonly BufferedStream _file;
    private readonly int _headerLength;

    private DbfFile(ByteSource bytes, FormatErrors errors)
    {
        _bytes = bytes;
        _file = new BufferedStream(bytes.AsSeekable());
        ReadOnlySpan<byte> head = bytes.Head;
        if (head.Length < BlockLength)
        {
            throw errors.Damaged("Its .dbf has no header.");
        }

        if (head[0] is 0x02 or 0x04 or 0x8C)
        {
            throw errors.Unsupported("with a .dbf of dBASE II or 7, which is not read. Save it again from a GIS.");
        }

        Count = BinaryPrimitives.ReadUInt32LittleEndian(head[RecordCountOffset..]);
        _headerLength = BinaryPrimitives.ReadUInt16LittleEndian(head[HeaderLengthOffset..]);
        RecordLength = BinaryPrimitives.ReadUInt16LittleEndian(head[RecordLengthOffset..]);
        LanguageDriver = head[LanguageDriverOffset];
        long statedLength = _headerLength + Count * RecordLength;
        if (_file.Length < statedLength)
        {
            throw errors.Damaged(Invariant($"Its .dbf has {_file.Length:N0} of its {statedLength:N0} bytes."));
        }

        var longFields = ReadFields(head[.._headerLength], hasLongText: true);
        Fields =
            LengthOf(longFields) <= RecordLength ? longFields : ReadFields(head[.._headerLength], hasLongText: false);
        if (_headerLength < BlockLength || LengthOf(Fields) > RecordLength)
        {
            throw errors.Damaged("The fields of its .dbf do not fit their records.");
        }
    }

    /// <summary>The number of records, with those that are deleted.</summary>
    public long Count { get; }

    public int RecordLength { get; }

    /// <summary>A byte that stands for the code page of the text; 0 if none is stated.</summary>
    public byte LanguageDriver { get; }

    public DbfField[] Fields { get; }

    /// <summary>Opens the .dbf beside a .shp. Returns null if there is none.</summary>
    public static DbfFile? Open(ByteSource shp, FormatErrors errors)
    {
        var bytes = Sidecars.Open(shp, ".dbf");
        try
        {
            return bytes is null ? null : new DbfFile(bytes, errors);
        }
        catch
        {
            bytes?.Dispose();
            throw;
        }
    }

    public bool IsDeleted(int feature)
    {
        MoveTo(feature);
        return _file.ReadByte() == '*';
    }

    public void Read(int feature, Span<byte> record)
    {
        MoveTo(feature);
        _file.ReadExactly(record);
    }

    public void Dispose() => _bytes.Dispose();

    private static int LengthOf(DbfField[] fields) => FlagLength + fields.Sum(field => field.Length);

    private static DbfField[] ReadFields(ReadOnlySpan<byte> header, bool hasLongText)
    {
        List<DbfField> fields = [];
        int offset = FlagLength;
        for (int at = BlockLength; at + BlockLength <= header.Length && header[at] != '\r'; at += BlockLength)
        {
            fields.Add(new DbfField(header.Slice(at, BlockLength), offset, hasLongText));
            offset += fields[^1].Length;
        }

        return [.. fields];
    }

    private void MoveTo(int feature) => _file.Position = _headerLength + (long)feature * RecordLength;
}
#endif
