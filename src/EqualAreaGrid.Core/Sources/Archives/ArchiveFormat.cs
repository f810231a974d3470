namespace EqualAreaGrid.Sources;

/// <summary>Opens a file of any format inside a zip archive or zstd compression.</summary>
internal static class ArchiveFormat
{
    private const int MaxDepth = 4;

    public static Source? Open(SourceRequest request, ByteSource bytes)
    {
        if (!ZipTables.IsZip(bytes) && !IsZstd(bytes))
        {
            return null;
        }

        if (bytes.Origin.ArchiveDepth >= MaxDepth)
        {
            throw new GridException(
                ErrorId.LimitExceeded,
                $"{request.Path} is packed more than {MaxDepth} times over. Unpack it first."
            );
        }

        return IsZstd(bytes)
            ? SourceFormats.Open(request, DecompressZstd(bytes))
            : new ZipTables(request, bytes).Open();
    }

    /// <summary>True if the bytes start with a zstd data frame, or with a skippable frame, as pzstd writes.</summary>
    public static bool IsZstd(ByteSource bytes) =>
        bytes.Head is [0x28, 0xB5, 0x2F, 0xFD, ..] or [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18, ..];

    /// <summary>Returns the decompressed content, which then owns <paramref name="bytes"/>.</summary>
    public static ByteSource DecompressZstd(ByteSource bytes)
    {
        var errors = new FormatErrors(bytes.Origin.Name, "a zstd file");
#if NET
        return new ByteSource(new ZstdOrigin(bytes, errors));
#else
        throw errors.NeedsModernRuntime();
#endif
    }
}
