using System.Globalization;
using System.Text;

namespace EqualAreaGrid.Maps;

/// <summary>Writes SVG elements, in pixels and the same under every culture.</summary>
internal sealed class SvgCanvas(TextWriter output)
{
    /// <summary>Writes pieces of markup one after another, as one line.</summary>
    public void WriteLine(params FormattableString[] pieces)
    {
        foreach (var piece in pieces)
        {
            output.Write(Invariant(piece));
        }

        output.Write('\n');
    }

    /// <summary>Text centred on a height, and made smaller if it could be wider than so many pixels.</summary>
    public void Text(Point at, string text, double size, string attributes = "", double widest = double.MaxValue)
    {
        double widthInEms = Math.Max(1, text.Sum(GreatestWidthOf));
        double fittedSize = Math.Min(size, widest / widthInEms);
        double baseline = at.Y + 0.36 * fittedSize;
        WriteLine(
            $"""<text x="{at.X:0.##}" y="{baseline:0.##}" font-size="{fittedSize:0.##}"{attributes}>""",
            $"{Escape.Xml(text)}</text>"
        );
    }

    /// <summary>Path data: the value of a path's d attribute.</summary>
    public static string PathOf(IEnumerable<IEnumerable<Point>> lines, int decimals, bool closed)
    {
        var path = new StringBuilder();
        foreach (var line in lines)
        {
            AppendLine(path, line, decimals);
            if (closed)
            {
                path.Append('z');
            }
        }

        return path.ToString();
    }

    /// <summary>Steps are taken between rounded points, so they add up without drift.</summary>
    private static void AppendLine(StringBuilder path, IEnumerable<Point> line, int decimals)
    {
        string format = "0." + new string('#', decimals);
        Point? previous = null;
        foreach (var exact in line)
        {
            var point = exact.Rounded(decimals);
            if (previous is not { } from)
            {
                AppendCommand(path, 'M', point.X, point.Y, format);
            }
            else if (point != from)
            {
                AppendCommand(path, 'l', point.X - from.X, point.Y - from.Y, format);
            }

            previous = point;
        }
    }

    private static void AppendCommand(StringBuilder path, char command, double x, double y, string format)
    {
        path.Append(command);
        path.Append(x.ToString(format, CultureInfo.InvariantCulture));
        path.Append(' ');
        path.Append(y.ToString(format, CultureInfo.InvariantCulture));
    }

    /// <summary>How wide a character may be, as a share of the font size.</summary>
    private static double GreatestWidthOf(char c)
    {
        if (c is 'm' or 'w' or 'M' or 'W' or '@' or '%' or > '\u2000')
        {
            return 1.05;
        }

        return char.IsUpper(c) ? 0.78 : 0.64;
    }
}
