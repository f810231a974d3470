using EqualAreaGrid.Writers;

namespace EqualAreaGrid.Maps;

/// <summary>A map's output file, whose extension chooses the format. The constructor rejects a bad path.</summary>
internal sealed class MapFile(string path, bool overwrite) : IDisposable
{
    private readonly Format _format = FormatOf(path);
    private readonly OutputFile _output = new(path, overwrite);

    private enum Format
    {
        Png,
        Svg,
        Html,
        GeoJson,
    }

    public void Write(CellMap map, IReporter reporter)
    {
        if (map.Style.TileServer is not null && _format != Format.Html)
        {
            throw new GridException(ErrorId.InvalidArgument, $"-TileUrl works only in a page. End the path in .html.");
        }

        if (_format != Format.GeoJson)
        {
            map.WarnIfNoValue(reporter);
        }

        var cancellation = reporter.Cancellation;
        switch (_format)
        {
            case Format.Png:
                _output.WriteBytes(stream => PngMap.Write(map, stream, reporter));
                break;
            case Format.Svg:
                _output.Write(writer => SvgMap.Write(map, writer, cancellation));
                break;
            case Format.Html:
                _output.Write(writer => HtmlMap.Write(map, writer, reporter));
                break;
            default:
                _output.Write(writer => GeoJsonMap.Write(map, writer, cancellation));
                break;
        }

        _output.Complete();
    }

    public void Dispose() => _output.Dispose();

    private static Format FormatOf(string path) =>
        Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".PNG" => Format.Png,
            ".SVG" => Format.Svg,
            ".HTML" or ".HTM" => Format.Html,
            ".GEOJSON" or ".JSON" => Format.GeoJson,
            _ => throw new GridException(
                ErrorId.InvalidArgument,
                $"{path} must end in .png, .svg, .html or .geojson, which chooses the format."
            ),
        };
}
