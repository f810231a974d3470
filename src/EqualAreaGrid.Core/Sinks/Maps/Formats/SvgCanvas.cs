using System.Globalization;
using System.Text;

namespace EqualAreaGrid.Maps;

/// <summary>Writes SVG elements, in pixels and the same under every culture.</summary>
internal sealed class SvgCanvas(TextWriter output)
{
    public void Write(FormattableString markup) => output.Write(Invariant(markup) + "\n");

    /// <summary>Text centred on a height, and made smaller if it could otherwise be wider than so many pixels.</summary>
    public void Text(Point at, string text, double size, string attributes = "", double widest = double.MaxValue)
    {
        size = Math.Min(
            size,
            widest
                / Math.Max(
                    1,
                    text.Sum(c =>
                        c is 'm' or 'w' or 'M' or 'W' or '@' or '%' or > '\u2000' ? 1.05
                        : char.IsUpper(c) ? 0.78
                        : 0.64
                    )
                )
        );
        Write(
            $"""<text x="{at.X:0.##}" y="{at.Y + 0.36 * size:0.##}" font-size="{size:0.##}"{attributes}>{Escape.Xml(text)}</text>"""
        );
    }

    /// <summary>Path data. Steps are taken between rounded points, so they add up without drift.</summary>
    public static string PathOf(IEnumerable<IEnumerable<Point>> lines, int decimals, bool closed)
    {
        var path = new StringBuilder();
        string format = "0." + new string('#', decimals);
        foreach (var line in lines)
        {
            Point? last = null;
            foreach (
                var point in line.Select(point => new Point(
                        Math.Round(point.X, decimals),
                        Math.Round(point.Y, decimals)
                    ))
                    .Where(point => point != last)
            )
            {
                path.Append(last is null ? 'M' : 'l')
                    .Append(Number(point.X - (last?.X ?? 0)))
                    .Append(' ')
                    .Append(Number(point.Y - (last?.Y ?? 0)));
                last = point;
            }

            path.Append(closed ? "z" : "");
        }

        return path.ToString();

        string Number(double value) => value.ToString(format, CultureInfo.InvariantCulture);
    }
}
