using System.IO.Compression;

namespace EqualAreaGrid.Sources;

/// <summary>Recognises an Excel workbook: a zip archive of parts, or the compound file of an .xls.</summary>
internal static class WorkbookFormat
{
    /// <summary>The limit for the shared strings and for the styles, which are loaded into memory.</summary>
    private const long MaxInMemoryPartSize = 500_000_000;

    public static Source? Open(SourceRequest request, ByteSource bytes)
    {
        var errors = new FormatErrors(request.Path, "a workbook");
        return errors.Call(() =>
            OpenWorkbook(request, bytes, errors) is { } workbook
                ? new WorkbookSource(request, workbook, bytes, errors)
                : null
        );
    }

    private static IWorkbook? OpenWorkbook(SourceRequest request, ByteSource bytes, FormatErrors errors) =>
        bytes.Head switch
        {
            [0xD0, 0xCF, 0x11, 0xE0, ..] => OpenCompoundFile(request, bytes, errors),

            // The record that begins a sheet or a workbook, here without a compound file round it.
            [0x09, 0 or 2 or 4 or 8, 4 or 6 or 8 or 16, 0, _, _, 0x05 or 0x10, 0, ..] => throw errors.Unsupported(
                "in the format of Excel 4 or earlier. Save it as .xlsx or CSV."
            ),
            _ => ZipTables.IsZip(bytes) ? OpenZip(request, bytes, errors) : null,
        };

    private static IWorkbook OpenCompoundFile(SourceRequest request, ByteSource bytes, FormatErrors errors)
    {
        var file = new CompoundFile(bytes.AsSeekable());
        if ((file.ReadStream("Workbook") ?? file.ReadStream("Book")) is { } records)
        {
            return BinaryWorkbook.FromRecords(request, records, errors);
        }

        if (file.Has("EncryptedPackage"))
        {
            return BinaryWorkbook.FromPackage(request, bytes.AsSeekable(), errors);
        }

        throw new GridException(
            ErrorId.NotATable,
            $"{request.Path} is a compound file, as a .doc or a .msg is, but it holds no workbook."
        );
    }

    private static IWorkbook? OpenZip(SourceRequest request, ByteSource bytes, FormatErrors errors)
    {
        var parts = ZipTables.ReadEntries(bytes);
        var package = new XlsxPackage(parts, request.Reporter.Cancellation);
        if (package.Has("mimetype") && package.Has("content.xml"))
        {
            throw errors.Unsupported("or a document in OpenDocument format. Save it as .xlsx or CSV.");
        }

        if (!package.MayBeWorkbook)
        {
            return null;
        }

        foreach (var part in parts)
        {
            ValidatePart(part, errors, request.Reporter.Cancellation);
        }

        return package.FindWorkbook() switch
        {
            null => null,
            var main when main.EndsWith(".bin", StringComparison.OrdinalIgnoreCase) => BinaryWorkbook.FromPackage(
                request,
                bytes.AsSeekable(),
                errors
            ),
            var main => new XlsxWorkbook(request, package, main),
        };
    }

    /// <summary>Checks a part's size and checksum, so that no row of a damaged file is used.</summary>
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
