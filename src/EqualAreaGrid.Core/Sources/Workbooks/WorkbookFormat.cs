using System.IO.Compression;

namespace EqualAreaGrid.Sources;

/// <summary>Recognises an Excel workbook: a zip archive of parts, or the compound file of an .xls.</summary>
internal static class WorkbookFormat
{
    /// <summary>The limit for the shared strings and for the styles, which the library loads into memory.</summary>
    private const long MaxInMemoryPartSize = 500_000_000;

    public static Source? Open(SourceRequest request, ByteSource bytes)
    {
        bool isCompound = bytes.Head is [0xD0, 0xCF, 0x11, 0xE0, ..];
        if (!isCompound && !ZipTables.IsZip(bytes))
        {
            return null;
        }

        var errors = new FormatErrors(request.Path, "a workbook");
        if (isCompound)
        {
            RequireAllSectors(bytes, errors);
            return WorkbookSource.Open(request, bytes, errors);
        }

        var parts = ZipTables.ReadEntries(bytes);
        if (HasPart(parts, "mimetype") && HasPart(parts, "content.xml"))
        {
            throw errors.Unsupported("or a document in OpenDocument format. Save it as .xlsx or CSV.");
        }

        if (!HasPart(parts, "xl/workbook.xml") && !HasPart(parts, "xl/workbook.bin"))
        {
            return null;
        }

        foreach (var part in parts)
        {
            ValidatePart(part, errors, request.Reporter.Cancellation);
        }

        return WorkbookSource.Open(request, bytes, errors);
    }

    private static bool HasPart(IEnumerable<ZipArchiveEntry> parts, string name) =>
        parts.Any(part => Text.SameName(part.FullName.Replace('\\', '/'), name));

    /// <summary>Throws if an .xls is truncated, which the library would take for the end of the sheet.</summary>
    private static void RequireAllSectors(ByteSource bytes, FormatErrors errors)
    {
        if (errors.Call(() => CompoundFile.IsTruncated(bytes.AsSeekable())))
        {
            throw errors.Damaged("It ends before its last sector.");
        }
    }

    /// <summary>Checks a part's size and checksum, since the library checks neither.</summary>
    private static void ValidatePart(ZipArchiveEntry part, FormatErrors errors, CancellationToken cancellation)
    {
        string name = part.FullName.ToUpperInvariant();
        bool isInMemory = name.Contains("SHAREDSTRINGS") || name.Contains("STYLES");
        if (isInMemory && part.Length > MaxInMemoryPartSize)
        {
            throw new GridException(
                ErrorId.LimitExceeded,
                $"{errors.Path} has {part.Length:N0} bytes of strings or styles; the most is {MaxInMemoryPartSize:N0}."
            );
        }

        using var content = new CheckedZipEntryStream(part, errors);
        byte[] block = new byte[1 << 14];
        while (content.Read(block, 0, block.Length) > 0)
        {
            cancellation.ThrowIfCancellationRequested();
        }
    }
}
