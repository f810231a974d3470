using System.Text.RegularExpressions;
#if NET
using EqualAreaGrid.Parsing;
using System.Text;
using NetTopologySuite.IO.Esri.Shapefiles.Readers;
using NetTopologySuite.IO.Esri.Shp;
#endif

namespace EqualAreaGrid.Sources;

/// <summary>Recognises GeoJSON, KML, WKT and shapefiles by their content, and reads their polygons.</summary>
internal static class GeometryFiles
{
    private const string WktStartPattern =
        @"^(SRID=[0-9]+;\s*)?(MULTI)?(POLYGON|POINT|LINESTRING|GEOMETRYCOLLECTION)\s*(Z|M|ZM)?\s*(\(|EMPTY)";

    /// <summary>
    /// True if trimmed text looks like GeoJSON, KML or WKT. JSON must mention "type" or "coordinates", since it could
    /// also be rows of cells.
    /// </summary>
    public static bool IsGeometryText(string text)
    {
        if (text.StartsWith('{'))
        {
            return text.Contains("\"type\"", StringComparison.Ordinal)
                || text.Contains("\"coordinates\"", StringComparison.Ordinal);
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

        return IsShapefile(bytes) || IsGeometryText(DocumentEncoding.DecodeHead(bytes.Head, userEncoding: null));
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
        if (IsShapefile(bytes))
        {
            var errors = new FormatErrors(polygons.Name, "a shapefile");
            errors.Call(() => ReadShapefile(bytes, errors, polygons));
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

    private static PolygonCollector ReadShapefile(ByteSource bytes, FormatErrors errors, PolygonCollector polygons)
    {
        if (WktCrs.FindProjectionName(ShapefileSource.ReadSidecarText(bytes, ".prj")) is { } projection)
        {
            const string Advice = "Convert it to WGS 84 (EPSG:4326) first.";
            throw new GridException(
                ErrorId.ProjectedCoordinates,
                $"{polygons.Name} has its coordinates in {Text.Quoted(projection)}, not in degrees. {Advice}"
            );
        }

        var file = bytes.AsSeekable();
        ShapefileSource.ValidateRecordLengths(bytes, file, errors);
        var options = new ShapefileReaderOptions { GeometryBuilderMode = GeometryBuilderMode.IgnoreInvalidShapes };
        using var shapes = Shp.OpenRead(new BufferedStream(file), options);
        while (shapes.Read())
        {
            polygons.Add(shapes.Geometry);
        }

        return polygons;
    }
#endif

    private static bool IsShapefile(ByteSource bytes) => bytes.Head is [0, 0, 0x27, 0x0A, ..];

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
