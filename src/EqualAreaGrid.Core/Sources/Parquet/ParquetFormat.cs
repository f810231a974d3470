namespace EqualAreaGrid.Sources;

/// <summary>Apache Parquet, and GeoParquet.</summary>
internal static class ParquetFormat
{
    public static Source? Open(SourceRequest request, ByteSource bytes)
    {
        // "PAR1" and then a control byte, which rules out a text file whose first column is called PAR1.
        bool isParquet = bytes.Head is [0x50, 0x41, 0x52, 0x31, < 0x20 and not (9 or 10 or 13), ..];
        if (!isParquet)
        {
            return null;
        }

        TableChoice.RequireSingleTable(request);
        var errors = new FormatErrors(request.Path, "a Parquet file");
#if NET
        return ParquetSource.Open(request, bytes, errors);
#else
        throw errors.NeedsModernRuntime();
#endif
    }
}
