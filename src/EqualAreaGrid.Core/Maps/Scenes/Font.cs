using EqualAreaGrid.CellOutlines;
using static StbTrueTypeSharp.StbTrueType;

namespace EqualAreaGrid.Maps;

/// <summary>Measures and outlines text in the embedded font, Arimo. Widths are in ems.</summary>
internal static class Font
{
    private const int CurvePieces = 4;

    private static readonly stbtt_fontinfo Face = CreateFont(Resources.ReadBytes("Arimo.ttf"), 0);
    private static readonly double Unit = stbtt_ScaleForMappingEmToPixels(Face, 1);

    public static bool Has(char letter) => stbtt_FindGlyphIndex(Face, letter) != 0;

    public static double WidthOf(string text)
    {
        double width = 0;
        foreach (char letter in text)
        {
            width += WidthOf(letter);
        }

        return width;
    }

    /// <summary>Returns the glyph outlines of a text element, as closed rings in points.</summary>
    public static List<List<Point>> OutlineOf(Words words)
    {
        List<List<Point>> rings = [];
        var pen = new Point(words.Left, words.Baseline);
        foreach (char letter in words.Text)
        {
            AddRings(rings, letter, pen, words.Size * Unit);
            pen = pen.Moved(WidthOf(letter) * words.Size, 0);
        }

        return rings;
    }

    /// <summary>A missing glyph counts as 1 em, since a viewer's fallback font may draw it that wide.</summary>
    private static unsafe double WidthOf(char letter)
    {
        int advance;
        int bearing;
        stbtt_GetCodepointHMetrics(Face, letter, &advance, &bearing);
        return Has(letter) ? advance * Unit : 1;
    }

    private static unsafe void AddRings(List<List<Point>> rings, char letter, Point pen, double scale)
    {
        stbtt_vertex* vertices;
        int count = stbtt_GetCodepointShape(Face, letter, &vertices);
        for (int i = 0; i < count; i++)
        {
            var vertex = vertices[i];
            if (vertex.type == STBTT_vmove)
            {
                rings.Add([]);
            }

            var end = pen.Moved(vertex.x * scale, -vertex.y * scale);
            if (vertex.type == STBTT_vcurve)
            {
                AddCurve(rings[^1], pen.Moved(vertex.cx * scale, -vertex.cy * scale), end);
            }

            rings[^1].Add(end);
        }

        stbtt_FreeShape(Face, vertices);
    }

    /// <summary>Adds the interior points of a quadratic Bézier curve that starts at the ring's last point.</summary>
    private static void AddCurve(List<Point> ring, Point control, Point end)
    {
        var start = ring[^1];
        for (int piece = 1; piece < CurvePieces; piece++)
        {
            double t = (double)piece / CurvePieces;
            double s = 1 - t;
            double x = s * s * start.X + 2 * s * t * control.X + t * t * end.X;
            double y = s * s * start.Y + 2 * s * t * control.Y + t * t * end.Y;
            ring.Add(new Point(x, y));
        }
    }
}
