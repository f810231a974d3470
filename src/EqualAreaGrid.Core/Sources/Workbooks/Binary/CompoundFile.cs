using System.Text;

namespace EqualAreaGrid.Sources;

/// <summary>
/// The container of an .xls file ([MS-CFB]). Each of its streams is a chain of sectors, and the file allocation table
/// (FAT) gives each sector's successor. Short streams are chains of mini sectors, which lie within the root's stream.
/// </summary>
internal sealed class CompoundFile
{
    private const int HeaderSize = 512;
    private const int SectorShiftOffset = 30;
    private const int DirectoryOffset = 48;
    private const int MiniStreamCutoffOffset = 56;
    private const int MiniFatOffset = 60;
    private const int DifatOffset = 68;
    private const int DifatCountOffset = 72;
    private const int FirstFatSectorsOffset = 76;
    private const int MiniSectorSize = 64;

    private readonly Stream _file;
    private readonly byte[] _header = new byte[HeaderSize];
    private readonly int _sectorSize;
    private readonly int[] _fat;
    private readonly Entry[] _entries;

    public CompoundFile(Stream file)
    {
        _file = file;
        ReadAt(0, _header, 0, HeaderSize);
        _sectorSize = 1 << BitConverter.ToUInt16(_header, SectorShiftOffset);
        if (_sectorSize is not (512 or 4096))
        {
            throw new InvalidDataException("Its size of sector is invalid.");
        }

        _fat = ToIntegers(ReadSectors(ListFatSectors()));
        byte[] directory = ReadSectors(Chain(_fat, HeaderField(DirectoryOffset)));
        _entries = [.. Enumerable.Range(0, directory.Length / Entry.Size).Select(i => Entry.At(directory, i))];
        if (_entries.Length == 0)
        {
            throw new InvalidDataException("It has no directory.");
        }
    }

    public bool Has(string name) => Find(name) is not null;

    /// <summary>All the bytes of a stream; null if there is none of that name.</summary>
    public byte[]? ReadStream(string name)
    {
        if (Find(name) is not { } entry)
        {
            return null;
        }

        if (entry.Length >= HeaderField(MiniStreamCutoffOffset))
        {
            return Read(Chain(_fat, entry.FirstSector).ConvertAll(PositionOf), _sectorSize, entry.Length);
        }

        int[] miniFat = ToIntegers(ReadSectors(Chain(_fat, HeaderField(MiniFatOffset))));
        var rootSectors = Chain(_fat, _entries[0].FirstSector);
        return Read(Chain(miniFat, entry.FirstSector).ConvertAll(PositionOfMiniSector), MiniSectorSize, entry.Length);

        long PositionOfMiniSector(int sector)
        {
            int perSector = _sectorSize / MiniSectorSize;
            return PositionOf(rootSectors[sector / perSector]) + sector % perSector * MiniSectorSize;
        }
    }

    /// <summary>Follows a chain to its end, which is marked by a negative number.</summary>
    private static List<int> Chain(int[] table, int first)
    {
        List<int> sectors = [];
        for (int sector = first; sector >= 0; sector = sector < table.Length ? table[sector] : -1)
        {
            if (sectors.Count > table.Length)
            {
                throw new InvalidDataException("Its sectors form a loop.");
            }

            sectors.Add(sector);
        }

        return sectors;
    }

    private static int[] ToIntegers(byte[] bytes)
    {
        int[] integers = new int[bytes.Length / sizeof(int)];
        Buffer.BlockCopy(bytes, 0, integers, 0, bytes.Length);
        return integers;
    }

    private static InvalidDataException CutShort() => new("It ends before its last sector.");

    private Entry? Find(string name) => Array.Find(_entries, entry => Text.SameName(entry.Name, name));

    private int HeaderField(int offset) => BitConverter.ToInt32(_header, offset);

    /// <summary>The header takes the place of one sector.</summary>
    private long PositionOf(int sector) => (sector + 1L) * _sectorSize;

    /// <summary>
    /// The header lists the first 109. The rest are in the DIFAT, whose sectors each end in the next.
    /// </summary>
    private List<int> ListFatSectors()
    {
        List<int> sectors = [.. ToIntegers(_header).Skip(FirstFatSectorsOffset / sizeof(int))];
        long count = Math.Min(HeaderField(DifatCountOffset), _file.Length / _sectorSize);
        int next = HeaderField(DifatOffset);
        for (int i = 0; i < count && next >= 0; i++)
        {
            int[] listed = ToIntegers(ReadSectors([next]));
            sectors.AddRange(listed.Take(listed.Length - 1));
            next = listed[^1];
        }

        return [.. sectors.TakeWhile(sector => sector >= 0)];
    }

    private byte[] ReadSectors(List<int> sectors) =>
        Read(sectors.ConvertAll(PositionOf), _sectorSize, (long)sectors.Count * _sectorSize);

    /// <summary>Reads only as much of the last sector as is used, since some programs do not pad it.</summary>
    private byte[] Read(List<long> positions, int sectorSize, long length)
    {
        if (length > _file.Length || length > (long)positions.Count * sectorSize)
        {
            throw CutShort();
        }

        byte[] bytes = new byte[length];
        for (int offset = 0; offset < length; offset += sectorSize)
        {
            ReadAt(positions[offset / sectorSize], bytes, offset, Math.Min(sectorSize, bytes.Length - offset));
        }

        return bytes;
    }

    private void ReadAt(long position, byte[] bytes, int offset, int count)
    {
        _file.Position = position;
        int end = offset + count;
        while (offset < end)
        {
            int read = _file.Read(bytes, offset, end - offset);
            offset += read > 0 ? read : throw CutShort();
        }
    }

    /// <summary>An entry of the directory. The first is the root.</summary>
    private sealed record Entry(string Name, int FirstSector, uint Length)
    {
        public const int Size = 128;

        private const int NameSize = 64;
        private const int FirstSectorOffset = 116;
        private const int LengthOffset = 120;

        public static Entry At(byte[] directory, int index)
        {
            int start = index * Size;
            int nameSize = Math.Min(NameSize, (int)BitConverter.ToUInt16(directory, start + NameSize));
            return new Entry(
                Encoding.Unicode.GetString(directory, start, nameSize).TrimEnd('\0'),
                BitConverter.ToInt32(directory, start + FirstSectorOffset),
                BitConverter.ToUInt32(directory, start + LengthOffset)
            );
        }
    }
}
