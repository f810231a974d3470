using System.Text;

namespace EqualAreaGrid.Sources;

/// <summary>
/// Checks the container of an .xls file: sectors, and a file allocation table (FAT) with an entry for each. The DIFAT
/// lists the FAT's own sectors ([MS-CFB], section 2).
/// </summary>
internal static class CompoundFile
{
    private const int SectorShiftOffset = 30;
    private const int DifatOffset = 76;
    private const int DifatEntriesInHeader = 109;
    private const int FreeSector = -1;

    /// <summary>
    /// True if the FAT marks the first sector past the end of the file as used, or the sector size is invalid.
    /// </summary>
    public static bool IsTruncated(Stream file)
    {
        using var reader = new BinaryReader(file, Encoding.ASCII, leaveOpen: true);
        file.Position = SectorShiftOffset;
        int sectorSize = 1 << reader.ReadUInt16();
        if (sectorSize is not (512 or 4096))
        {
            return true;
        }

        // The header occupies one sector. Some programs do not pad the last sector.
        long sectors = (file.Length - 1) / sectorSize;
        int entriesPerSector = sectorSize / sizeof(int);
        long lastFatIndex = sectors / entriesPerSector;
        if (lastFatIndex >= DifatEntriesInHeader)
        {
            // In a file this large the DIFAT continues in other sectors, which are left to the library.
            return file.Length % sectorSize != 0;
        }

        file.Position = DifatOffset + sizeof(int) * lastFatIndex;
        int fatSector = reader.ReadInt32();
        if (fatSector == FreeSector)
        {
            return false;
        }

        file.Position = (fatSector + 1L) * sectorSize + sizeof(int) * (sectors % entriesPerSector);
        return reader.ReadInt32() != FreeSector;
    }
}
