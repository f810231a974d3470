namespace EqualAreaGrid.Maps;

internal static class MapFile
{
    /// <summary>The writer of the format that a file's name asks for.</summary>
    public static Action<CellMap, TextWriter, CancellationToken> WriterFor(string path) =>
        Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".SVG" => (map, output, cancellation) => new SvgMap(map, cancellation).WriteTo(output),
            ".HTML" or ".HTM" => HtmlMap.Write,
            ".GEOJSON" or ".JSON" => GeoJsonMap.Write,
            _ => throw new GridException(
                ErrorId.InvalidArgument,
                $"{path} must end in .svg, .html or .geojson, which chooses the format."
            ),
        };
}
