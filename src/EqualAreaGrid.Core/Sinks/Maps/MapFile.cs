using EqualAreaGrid.Sinks;

namespace EqualAreaGrid.Maps;

internal delegate void MapWriter(CellMap map, TextWriter output, CancellationToken cancellation);

/// <summary>A file for a map, in the format that its name asks for. A path that will not do is refused at once.</summary>
internal sealed class MapFile(string path, bool overwrite) : IDisposable
{
    private readonly MapWriter _write = WriterFor(path);
    private readonly OutputFile _output = new(path, overwrite);

    public static MapWriter WriterFor(string path) =>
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

    public void Write(CellMap map, IReporter reporter)
    {
        _output.Write(writer => _write(map, writer, reporter.Cancellation));
        _output.Complete();
    }

    public void Dispose() => _output.Dispose();
}
