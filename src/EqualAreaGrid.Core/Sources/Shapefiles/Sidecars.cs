#if NET
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>Opens the files that stand beside a .shp, and have the same name.</summary>
internal static class Sidecars
{
    /// <summary>Returns null if there is no file with that extension.</summary>
    public static ByteSource? Open(ByteSource shp, string extension)
    {
        if (shp.Origin.FindSidecar(extension) is not { } origin)
        {
            return null;
        }

        var bytes = new ByteSource(origin);
        return ArchiveFormat.IsZstd(bytes) ? ArchiveFormat.DecompressZstd(bytes) : bytes;
    }

    /// <summary>Reads a small file of text. Returns empty text if there is none.</summary>
    public static string ReadText(ByteSource shp, string extension)
    {
        using var bytes = Open(shp, extension);
        using var reader = new StreamReader(new MemoryStream(bytes?.Head ?? []));
        return reader.ReadToEnd().Trim();
    }

    public static CoordinateSystem? ReadCoordinateSystem(ByteSource shp) =>
        CoordinateSystem.ParsePrj(ReadText(shp, ".prj"));
}
#endif
