using System.IO.Compression;

namespace EqualAreaGrid.Sources;

/// <summary>Excel's workbooks: a zip archive of parts, or the compound file of .xls.</summary>
internal static class WorkbookFormat
{
    /// <summary>All of a workbook's shared strings and styles are held in memory.</summary>
    private const long MostHeldBytes = 500_000_000;

    public static Source? Open(SourceRequest request, ByteSource bytes)
    {
        bool isCompound = bytes.Head is [0xD0, 0xCF, 0x11, 0xE0, ..];
        if (!isCompound && !ZipTables.IsZip(bytes))
        {
            return null;
        }

        var format = new LibraryFormat(request.Path, "a workbook");
        if (isCompound)
        {
            RequireWholeSectors(bytes, format);
            return WorkbookSource.Open(request, bytes, format);
        }

        var parts = ZipTables.EntriesOf(bytes);
        if (Has(parts, "mimetype") && Has(parts, "content.xml"))
        {
            throw format.Unsupported("or a document in OpenDocument format. Save it as .xlsx or CSV.");
        }

        if (!Has(parts, "xl/workbook.xml") && !Has(parts, "xl/workbook.bin"))
        {
            return null;
        }

        foreach (var part in parts)
        {
            RequireSound(part, format, request.Reporter.Cancellation);
        }

        return WorkbookSource.Open(request, bytes, format);
    }

    private static bool Has(IEnumerable<ZipArchiveEntry> parts, string name) =>
        parts.Any(part => Text.SameName(part.FullName.Replace('\\', '/'), name));

    /// <summary>The library takes the end of a cut .xls for the end of its sheet.</summary>
    private static void RequireWholeSectors(ByteSource bytes, LibraryFormat format)
    {
        if (format.Call(() => CompoundFile.IsCut(bytes.Seekable())))
        {
            throw format.Damaged("It ends before its last sector.");
        }
    }

    /// <summary>The library checks neither a part's size nor its checksum.</summary>
    private static void RequireSound(ZipArchiveEntry part, LibraryFormat format, CancellationToken cancellation)
    {
        string name = part.FullName.ToUpperInvariant();
        bool isHeld = name.Contains("SHAREDSTRINGS") || name.Contains("STYLES");
        if (isHeld && part.Length > MostHeldBytes)
        {
            throw new GridException(
                ErrorId.LimitExceeded,
                $"{format.Path} has {part.Length:N0} bytes of strings or styles; the most is {MostHeldBytes:N0}."
            );
        }

        using var content = new CheckedEntry(part, format);
        byte[] block = new byte[1 << 14];
        while (content.Read(block, 0, block.Length) > 0)
        {
            cancellation.ThrowIfCancellationRequested();
        }
    }
}
