using System.Text;

namespace EqualAreaGrid.Sources;

/// <summary>The container of an .xls: sectors, and a table that has an entry for each ([MS-CFB], section 2).</summary>
internal static class CompoundFile
{
    private const int SectorShiftAt = 30;
    private const int TableSectorsAt = 76;
    private const int TableSectorsInHeader = 109;
    private const int Free = -1;

    /// <summary>Whether the table says that a sector is in use which the file does not reach.</summary>
    public static bool IsCut(Stream file)
    {
        using var reader = new BinaryReader(file, Encoding.ASCII, leaveOpen: true);
        file.Position = SectorShiftAt;
        int sectorSize = 1 << reader.ReadUInt16();
        if (sectorSize is not (512 or 4096))
        {
            return true;
        }

        // The header takes the room of one sector. Some programs do not fill up the last.
        long sectors = (file.Length - 1) / sectorSize;
        int entriesPerSector = sectorSize / sizeof(int);
        long lastTableSector = sectors / entriesPerSector;
        if (lastTableSector >= TableSectorsInHeader)
        {
            // So large a file lists the rest of its table in further sectors, which the library follows itself.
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
