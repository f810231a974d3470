using System.Globalization;
using System.Text;
using EqualAreaGrid.CellOutlines;
using EqualAreaGrid.Writers;

namespace EqualAreaGrid.Maps;

/// <summary>Writes scene elements as SVG, in the invariant culture.</summary>
internal sealed class SvgCanvas(TextWriter output)
{
    private static readonly string Halo =
        Attribute("stroke", Rgb.White)
        + Attribute("stroke-width", Words.HaloWidth)
        + Attribute("stroke-opacity", Words.HaloOpacity)
        + Attribute("paint-order", "stroke");

    /// <summary>
    /// Returns a path's <c>d</c> attribute. Points are rounded to hundredths before they are made relative, so rounding
    /// errors do not accumulate.
    /// </summary>
    public static string PathOf(Shape shape)
    {
        var path = new StringBuilder();
        foreach (var line in shape.Lines)
        {
            var previous = default(Point);
            for (int i = 0; i < line.Count; i++)
            {
                var point = new Point(Math.Round(100 * line[i].X), Math.Round(100 * line[i].Y));
                path.Append(i == 0 ? 'M' : 'l');
                path.Append(((point.X - previous.X) / 100).ToString("0.##", CultureInfo.InvariantCulture));
                path.Append(' ');
                path.Append(((point.Y - previous.Y) / 100).ToString("0.##", CultureInfo.InvariantCulture));
                previous = point;
            }

            path.Append(shape.Fill is null ? "" : "z");
        }

        return path.ToString();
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
    public void Open(Scene scene, double width) =>
        WriteLine(
            $"""<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" """,
            $"""width="{width}" height="{width * scene.Height / scene.Width:0.##}" """,
            $"""viewBox="0 0 {scene.Width} {scene.Height}" role="img" aria-labelledby="title" """,
            $"""font-family="Arimo, Helvetica, Arial, sans-serif" stroke-linejoin="round" stroke-linecap="round">"""
        );

    public void Draw(IEnumerable<Mark> marks)
    {
        foreach (var mark in marks)
        {
            if (mark is Words words)
            {
                Draw(words);
            }
            else
            {
                Draw((Shape)mark);
            }
        }
    }

    public void DrawGroup(string id, IEnumerable<Mark> marks)
    {
        WriteLine($"""<g id="{id}">""");
        Draw(marks);
        WriteLine($"</g>");
    }

    private static string Attribute(string name, object? value) =>
        value is null ? "" : Invariant($" {name}=\"{value:0.##}\"");

    private void Draw(Shape shape)
    {
        string fill = Attribute("fill", shape.Fill?.ToString() ?? "none");
        string stroke = shape.Stroke is null
            ? ""
            : Attribute("stroke", shape.Stroke) + Attribute("stroke-width", shape.Width);
        string opacity = shape.Opacity < 1 ? Attribute("opacity", shape.Opacity) : "";
        WriteLine($"""<path d="{PathOf(shape)}"{fill}{stroke}{opacity}/>""");
    }

    private void Draw(Words words)
    {
        string anchor = words.Anchor.ToString().ToLowerInvariant();
        string halo = words.HasHalo ? Halo : "";
        WriteLine(
            $"""<text{Attribute("id", words.Id)} x="{words.At.X + words.Indent:0.##}" y="{words.Baseline:0.##}" """,
            $"""font-size="{words.Size:0.##}" text-anchor="{anchor}" fill="{words.Color}"{halo}>""",
            $"{Escape.Xml(words.Text)}</text>"
        );
    }
}
