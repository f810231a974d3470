using System.Text;

namespace EqualAreaGrid.Sources;

/// <summary>
/// Checks the container of an .xls file: sectors, and a file allocation table (FAT) with an entry for each. The DIFAT
/// lists the FAT's own sectors ([MS-CFB], section 2).
/// </summary>
internal static class CompoundFile
{
    private const int SectorShiftAt = 30;
    private const int TableSectorsAt = 76;
    private const int TableSectorsInHeader = 109;
    private const int Free = -1;

    /// <summary>
    /// True if the FAT marks the first sector past the end of the file as used, or the sector size is invalid.
    /// </summary>
    public static bool IsCut(Stream file)
    {
        using var reader = new BinaryReader(file, Encoding.ASCII, leaveOpen: true);
        file.Position = SectorShiftAt;
        int sectorSize = 1 << reader.ReadUInt16();
        if (sectorSize is not (512 or 4096))
        {
            return true;
        }

        // The header occupies one sector. Some programs do not pad the last sector.
        long sectors = (file.Length - 1) / sectorSize;
        int entriesPerSector = sectorSize / sizeof(int);
        long lastTableSector = sectors / entriesPerSector;
        if (lastTableSector >= TableSectorsInHeader)
        {
            // In a file this large the DIFAT continues in other sectors, which are left to the library.
            return file.Length % sectorSize != 0;
        }

        file.Position = TableSectorsAt + sizeof(int) * lastTableSector;
        int tableSector = reader.ReadInt32();
        if (tableSector == Free)
        {
            return false;
        }

        file.Position = (tableSector + 1L) * sectorSize + sizeof(int) * (sectors % entriesPerSector);
        return reader.ReadInt32() != Free;
    }
}
