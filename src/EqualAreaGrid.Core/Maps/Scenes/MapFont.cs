using EqualAreaGrid.CellOutlines;
using static StbTrueTypeSharp.StbTrueType;

namespace EqualAreaGrid.Maps;

/// <summary>Measures and outlines text in the embedded font, Arimo. Widths are in ems.</summary>
internal static class MapFont
{
    private const int CurveSegments = 4;

    private static readonly stbtt_fontinfo FontInfo = CreateFont(MapResources.ReadBytes("Arimo.ttf"), 0);
    private static readonly double EmsPerFontUnit = stbtt_ScaleForMappingEmToPixels(FontInfo, 1);

    public static bool HasGlyph(char character) => stbtt_FindGlyphIndex(FontInfo, character) != 0;

    public static double WidthOf(string text)
    {
        double width = 0;
        foreach (char character in text)
        {
            width += WidthOf(character);
        }

        return width;
    }

    /// <summary>Returns the glyph outlines of a text element, as closed rings in points.</summary>
    public static List<List<Point>> OutlineOf(TextElement element)
    {
        List<List<Point>> rings = [];
        var pen = new Point(element.Left, element.Baseline);
        foreach (char character in element.Text)
        {
            AddGlyph(rings, character, pen, element.FontSize * EmsPerFontUnit);
            pen = pen.Offset(WidthOf(character) * element.FontSize, 0);
        }

        return rings;
    }

    /// <summary>A missing glyph counts as 1 em, since a viewer's fallback font may draw it that wide.</summary>
    private static unsafe double WidthOf(char character)
    {
        int advance;
        int bearing;
        stbtt_GetCodepointHMetrics(FontInfo, character, &advance, &bearing);
        return HasGlyph(character) ? advance * EmsPerFontUnit : 1;
    }

    private static unsafe void AddGlyph(List<List<Point>> rings, char character, Point pen, double scale)
    {
        stbtt_vertex* vertices;
        int count = stbtt_GetCodepointShape(FontInfo, character, &vertices);
        for (int i = 0; i < count; i++)
        {
            var vertex = vertices[i];
            if (vertex.type == STBTT_vmove)
            {
                rings.Add([]);
            }

            var end = pen.Offset(vertex.x * scale, -vertex.y * scale);
            if (vertex.type == STBTT_vcurve)
            {
                AddCurve(rings[^1], pen.Offset(vertex.cx * scale, -vertex.cy * scale), end);
            }

            rings[^1].Add(end);
        }

        stbtt_FreeShape(FontInfo, vertices);
    }

    /// <summary>Adds the interior points of a quadratic Bézier curve that starts at the ring's last point.</summary>
    private static void AddCurve(List<Point> ring, Point control, Point end)
    {
        var start = ring[^1];
        for (int segment = 1; segment < CurveSegments; segment++)
        {
            double t = (double)segment / CurveSegments;
            double s = 1 - t;
            double x = s * s * start.X + 2 * s * t * control.X + t * t * end.X;
            double y = s * s * start.Y + 2 * s * t * control.Y + t * t * end.Y;
            ring.Add(new Point(x, y));
        }
    }
}
