using System.Text.RegularExpressions;
#if NET
using System.Text;
#endif

namespace EqualAreaGrid.Sources;

/// <summary>Recognises GeoJSON, KML, WKT and shapefiles by their content, and reads their polygons.</summary>
internal static class GeometryFiles
{
    /// <summary>It starts each object of a GeoJSON text sequence.</summary>
    public const char RecordSeparator = '\u001E';

    private const string WktStartPattern =
        @"^(SRID=[0-9]+;\s*)?(MULTI)?(POLYGON|POINT|LINESTRING|GEOMETRYCOLLECTION)\s*(Z|M|ZM)?\s*(\(|EMPTY)";

    /// <summary>An object that has the member CellNumber before any inner object, as a row of results does.</summary>
    private const string CellRowPattern = """^\{((?>[^{}"]+)|"(\\.|(?>[^"\\]+))*")*?"CellNumber"\s*:""";

    /// <summary>
    /// True if trimmed text looks like GeoJSON, KML or WKT. JSON could also be rows of cells, and those may have a
    /// column named "type".
    /// </summary>
    public static bool IsGeometryText(string text)
    {
        if (text is ['{' or RecordSeparator, ..])
        {
            bool hasGeoJsonMember =
                text.Contains("\"type\"", StringComparison.Ordinal)
                || text.Contains("\"coordinates\"", StringComparison.Ordinal);
            return hasGeoJsonMember && !Regex.IsMatch(text, CellRowPattern, RegexOptions.IgnoreCase);
        }

        return text.StartsWith('<') || Regex.IsMatch(text, WktStartPattern, RegexOptions.IgnoreCase);
    }

    public static bool IsGeometryFile(string path)
    {
        using var bytes = new ByteSource(path);
        if (ZipTables.IsZip(bytes))
        {
            return FindGeometryEntries(bytes).Count > 0;
        }

        return ShapefileFormat.IsShapefile(bytes)
            || IsGeometryText(DocumentEncoding.DecodeHead(bytes.Head, userEncoding: null));
    }

#if NET
    public static void Read(string path, PolygonCollector polygons)
    {
        using var bytes = new ByteSource(path);
        if (!ZipTables.IsZip(bytes))
        {
            Read(bytes, polygons);
            return;
        }

        var entries = FindGeometryEntries(bytes);
        if (entries.Count > 1)
        {
            string names = Text.List(entries.ConvertAll(entry => entry.Name[(path.Length + 1)..]));
            throw new GridException(
                ErrorId.AmbiguousTable,
                $"{path} holds several files of shapes: {names}. Unpack it, and name the one for -Region."
            );
        }

        using var inner = new ByteSource(entries[0]);
        Read(inner, polygons);
    }

    private static void Read(ByteSource bytes, PolygonCollector polygons)
    {
        if (ShapefileFormat.IsShapefile(bytes))
        {
            ShapefilePolygons.Read(bytes, polygons);
            return;
        }

        // Only the coordinates matter, so invalid bytes in a name do no harm.
        var encoding = Encoding.GetEncoding(DocumentEncoding.DetectCodePage(bytes.Head, userEncoding: null));
        using var reader = new StreamReader(bytes, encoding, leaveOpen: true);
        string text = reader.ReadToEnd().Trim();
        if (text.Length == 0)
        {
            throw new GridException(ErrorId.EmptyFile, $"{bytes.Origin.Name} is empty.");
        }

        new PolygonTextParser(polygons).Parse(text);
    }
#endif

    private static List<ZipOrigin> FindGeometryEntries(ByteSource zip)
    {
        var errors = new FormatErrors(zip.Origin.Name, "a zip archive");
        var entries = ZipTables
            .ReadEntries(zip)
            .Where(entry => !ZipTables.IsFolderOrMetadata(entry.FullName))
            .Where(entry => Regex.IsMatch(entry.FullName, @"\.(shp|kml|geojson|wkt)$", RegexOptions.IgnoreCase));
        return [.. entries.Select(entry => new ZipOrigin(zip.Origin, entry, errors))];
    }
}
