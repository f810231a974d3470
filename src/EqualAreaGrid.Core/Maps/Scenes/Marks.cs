using EqualAreaGrid.CellOutlines;

namespace EqualAreaGrid.Maps;

/// <summary>A path or a text to draw. Its lengths are in points, which are an SVG's user units; y runs down.</summary>
internal abstract record Mark;

/// <summary>Polylines; or, if it has a fill, closed rings, in which a hole winds opposite to its outer ring.</summary>
internal sealed record Shape(List<List<Point>> Lines) : Mark
{
    public Rgb? Fill { get; init; }

    public Rgb? Stroke { get; init; }

    public double Width { get; init; } = 1;

    public double Opacity { get; init; } = 1;

    public static List<Point> Box(Point corner, double width, double height) =>
        [corner, corner.Moved(width, 0), corner.Moved(width, height), corner.Moved(0, height), corner];

    public static List<Point> Circle(Point middle, double radius)
    {
        int sides = radius < 5 ? 12 : 72;
        var angles = Enumerable.Range(0, sides + 1).Select(side => 2 * Math.PI * side / sides);
        return [.. angles.Select(angle => middle.Moved(radius * Math.Cos(angle), radius * Math.Sin(angle)))];
    }
}

/// <summary>Horizontal alignment. The names are written to SVG's <c>text-anchor</c>.</summary>
internal enum Anchor
{
    Start,
    Middle,
    End,
}

/// <summary>A line of text, placed so that its digits are vertically centred on its position.</summary>
internal sealed record Words(Point At, string Text, double Size, Anchor Anchor = Anchor.Middle) : Mark
{
    public const double HaloWidth = 3.2;
    public const double HaloOpacity = 0.92;

    public Rgb Color { get; init; } = Inks.Text;

    /// <summary>True if a white outline keeps the text readable on any colour.</summary>
    public bool HasHalo { get; init; }

    /// <summary>The element's <c>id</c> attribute in SVG.</summary>
    public string? Id { get; init; }

    public double Width => Font.WidthOf(Text) * Size;

    /// <summary>A shift to the right, in points, that stays the same when the page is zoomed.</summary>
    public double Indent { get; init; }

    public double Left => At.X + Indent - (int)Anchor * Width / 2;

    public double Baseline => At.Y + 0.36 * Size;

    /// <summary>Returns this text, with a smaller font if it is wider than <paramref name="width"/> points.</summary>
    public Words Within(double width) => Width <= width ? this : this with { Size = Size * width / Width };

    public bool Crowds(Words other, double gap)
    {
        bool sharesRows = Math.Abs(At.Y - other.At.Y) < (Size + other.Size + gap) / 2;
        return sharesRows && Left < other.Left + other.Width + gap && other.Left < Left + Width + gap;
    }
}

/// <summary>The colours of everything on a map except the cells.</summary>
internal static class Inks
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
