using EqualAreaGrid.CellOutlines;

namespace EqualAreaGrid.Maps;

/// <summary>A path or a text to draw. Its lengths are in points, which are an SVG's user units; y runs down.</summary>
internal abstract record SceneElement;

/// <summary>Polylines; or, if it has a fill, closed rings, in which a hole winds opposite to its outer ring.</summary>
internal sealed record PathElement(List<List<Point>> Subpaths) : SceneElement
{
    public Rgb? Fill { get; init; }

    public Rgb? Stroke { get; init; }

    public double StrokeWidth { get; init; } = 1;

    public double Opacity { get; init; } = 1;

    public static List<Point> Rectangle(Point topLeft, double width, double height) =>
        [topLeft, topLeft.Offset(width, 0), topLeft.Offset(width, height), topLeft.Offset(0, height), topLeft];

    public static List<Point> Circle(Point center, double radius)
    {
        int sides = radius < 5 ? 12 : 72;
        var angles = Enumerable.Range(0, sides + 1).Select(side => 2 * Math.PI * side / sides);
        return [.. angles.Select(angle => center.Offset(radius * Math.Cos(angle), radius * Math.Sin(angle)))];
    }
}

/// <summary>Horizontal alignment. The names are written to SVG's <c>text-anchor</c>.</summary>
internal enum TextAnchor
{
    Start,
    Middle,
    End,
}

/// <summary>A line of text, placed so that its digits are vertically centred on its position.</summary>
internal sealed record TextElement(Point Position, string Text, double FontSize, TextAnchor Anchor = TextAnchor.Middle)
    : SceneElement
{
    public const double HaloWidth = 3.2;
    public const double HaloOpacity = 0.92;

    public Rgb Color { get; init; } = MapColors.Text;

    /// <summary>True if a white outline keeps the text readable on any colour.</summary>
    public bool HasHalo { get; init; }

    /// <summary>The element's <c>id</c> attribute in SVG.</summary>
    public string? Id { get; init; }

    public double Width => MapFont.WidthOf(Text) * FontSize;

    /// <summary>A shift to the right, in points, that stays the same when the page is zoomed.</summary>
    public double OffsetX { get; init; }

    public double Left => Position.X + OffsetX - (int)Anchor * Width / 2;

    public double Baseline => Position.Y + 0.36 * FontSize;

    /// <summary>
    /// Returns this text, with a smaller font if it is wider than <paramref name="maxWidth"/> points.
    /// </summary>
    public TextElement ShrinkToFit(double maxWidth) =>
        Width <= maxWidth ? this : this with { FontSize = FontSize * maxWidth / Width };

    public bool Overlaps(TextElement other, double gap)
    {
        bool overlapsVertically = Math.Abs(Position.Y - other.Position.Y) < (FontSize + other.FontSize + gap) / 2;
        return overlapsVertically && Left < other.Left + other.Width + gap && other.Left < Left + Width + gap;
    }
}

/// <summary>The colours of everything on a map except the cells.</summary>
internal static class MapColors
{
    public static Rgb Text => new(0x222222);

    public static Rgb Note => new(0x666666);

    public static Rgb Frame => new(0x444444);

    public static Rgb Graticule => new(0x7D868E);

    public static Rgb Sea => new(0xD5E3EC);

    public static Rgb Land => new(0xE9E6DE);

    public static Rgb Coast => new(0x46545E);

    public static Rgb River => new(0xAFC8D8);

    public static Rgb Border => new(0x77706A);

    public static Rgb Province => new(0xB3ABA0);

    /// <summary>Black, since a line in any hue could pass for cells of some value.</summary>
    public static Rgb Region => new(0x000000);

    public static Rgb Highlight => new(0xD1342B);
}
