using System.Globalization;
using System.Text;
using EqualAreaGrid.CellOutlines;
using EqualAreaGrid.Writers;

namespace EqualAreaGrid.Maps;

/// <summary>Writes scene elements as SVG, in the invariant culture.</summary>
internal sealed class SvgCanvas(TextWriter output)
{
    private static readonly string HaloAttributes =
        Attribute("stroke", Rgb.White)
        + Attribute("stroke-width", TextElement.HaloWidth)
        + Attribute("stroke-opacity", TextElement.HaloOpacity)
        + Attribute("paint-order", "stroke");

    /// <summary>
    /// Returns a path's <c>d</c> attribute. Points are rounded to hundredths before they are made relative, so rounding
    /// errors do not accumulate.
    /// </summary>
    public static string PathDataOf(PathElement path)
    {
        var data = new StringBuilder();
        foreach (var line in path.Subpaths)
        {
            var previous = default(Point);
            for (int i = 0; i < line.Count; i++)
            {
                var point = new Point(Math.Round(100 * line[i].X), Math.Round(100 * line[i].Y));
                data.Append(i == 0 ? 'M' : 'l');
                data.Append(((point.X - previous.X) / 100).ToString("0.##", CultureInfo.InvariantCulture));
                data.Append(' ');
                data.Append(((point.Y - previous.Y) / 100).ToString("0.##", CultureInfo.InvariantCulture));
                previous = point;
            }

            data.Append(path.Fill is null ? "" : "z");
        }

        return data.ToString();
    }

    /// <summary>Writes pieces of markup one after another, as one line.</summary>
    public void WriteLine(params FormattableString[] pieces)
    {
        foreach (var piece in pieces)
        {
            output.Write(Invariant(piece));
        }

        output.Write('\n');
    }

    /// <summary>Writes the opening <c>svg</c> tag, with a display width in pixels.</summary>
    public void WriteStart(Scene scene, double width) =>
        WriteLine(
            $"""<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" """,
            $"""width="{width}" height="{width * scene.Height / scene.Width:0.##}" """,
            $"""viewBox="0 0 {scene.Width} {scene.Height}" role="img" aria-labelledby="title" """,
            $"""font-family="Arimo, Helvetica, Arial, sans-serif" stroke-linejoin="round" stroke-linecap="round">"""
        );

    public void Draw(IEnumerable<SceneElement> elements)
    {
        foreach (var element in elements)
        {
            if (element is TextElement text)
            {
                Draw(text);
            }
            else
            {
                Draw((PathElement)element);
            }
        }
    }

    public void DrawGroup(string id, IEnumerable<SceneElement> elements)
    {
        WriteLine($"""<g id="{id}">""");
        Draw(elements);
        WriteLine($"</g>");
    }

    private static string Attribute(string name, object? value) =>
        value is null ? "" : Invariant($" {name}=\"{value:0.##}\"");

    private void Draw(PathElement path)
    {
        string fill = Attribute("fill", path.Fill?.ToString() ?? "none");
        string stroke = path.Stroke is null
            ? ""
            : Attribute("stroke", path.Stroke) + Attribute("stroke-width", path.StrokeWidth);
        string opacity = path.Opacity < 1 ? Attribute("opacity", path.Opacity) : "";
        WriteLine($"""<path d="{PathDataOf(path)}"{fill}{stroke}{opacity}/>""");
    }

    private void Draw(TextElement text)
    {
        string anchor = text.Anchor.ToString().ToLowerInvariant();
        string halo = text.HasHalo ? HaloAttributes : "";
        WriteLine(
            $"""<text{Attribute("id", text.Id)} x="{text.Position.X + text.OffsetX:0.##}" y="{text.Baseline:0.##}" """,
            $"""font-size="{text.FontSize:0.##}" text-anchor="{anchor}" fill="{text.Color}"{halo}>""",
            $"{Escape.Xml(text.Text)}</text>"
        );
    }
}
