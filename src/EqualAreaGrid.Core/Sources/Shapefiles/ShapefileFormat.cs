namespace EqualAreaGrid.Sources;

/// <summary>Recognises the .shp file of an Esri shapefile.</summary>
internal static class ShapefileFormat
{
    public const int HeaderLength = 100;

    public static bool IsShapefile(ByteSource bytes) => bytes.Head is [0, 0, 0x27, 0x0A, ..];

    public static Source? Open(SourceRequest request, ByteSource bytes)
    {
        if (!IsShapefile(bytes))
        {
            return null;
        }

        // A .shx index has the same header, followed by the first record's offset, 50, in place of its number.
        if (bytes.Head.Skip(HeaderLength).Take(4).ToArray() is [0, 0, 0, 50])
        {
            throw new GridException(ErrorId.NotATable, $"{request.Path} is a shapefile's index. Name its .shp file.");
        }

        TableChoice.RequireSingleTable(request);
        var errors = new FormatErrors(request.Path, "a shapefile");
#if NET
        return ShapefileSource.Open(request, bytes, errors);
#else
        throw errors.NeedsModernRuntime();
#endif
    }
}
