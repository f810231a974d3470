namespace EqualAreaGrid.Sources;

/// <summary>
/// Opens a file in any supported format. The format is detected from the content, never from the name.
/// </summary>
internal static class SourceFormats
{
    /// <summary>
    /// Tried in order. Each returns null if the bytes are not its format, and otherwise takes ownership of them.
    /// </summary>
    private static readonly Func<SourceRequest, ByteSource, Source?>[] Formats =
    [
        WorkbookFormat.Open,
        ShapefileFormat.Open,
        ArchiveFormat.Open,
        ParquetFormat.Open,
        FitsFormat.Open,
        NetCdfFormat.Open,
        JsonFormat.Open,
        XmlFormat.Open,
        DelimitedSource.Open,
    ];

    public static Source Open(SourceRequest request) =>
        Open(request, new ByteSource(request.Path, request.Reporter.Cancellation));

    /// <summary>Opens bytes from anywhere, such as an entry of an archive.</summary>
    public static Source Open(SourceRequest request, ByteSource bytes)
    {
        try
        {
            return Formats.Select(open => open(request, bytes)).OfType<Source>().First();
        }
        catch
        {
            bytes.Dispose();
            throw;
        }
    }
}
