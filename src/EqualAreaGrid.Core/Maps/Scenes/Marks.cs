using EqualAreaGrid.CellOutlines;

namespace EqualAreaGrid.Maps;

/// <summary>Something to draw. Its lengths are in points, which are the pixels of an SVG; y runs down.</summary>
internal abstract record Mark;

/// <summary>Lines; or, if it has a fill, closed rings, in which a hole winds the other way.</summary>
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

internal enum Anchor
{
    Start,
    Middle,
    End,
}

/// <summary>A line of text, whose digits are centred on the height of its point.</summary>
internal sealed record Words(Point At, string Text, double Size, Anchor Anchor = Anchor.Middle) : Mark
{
    public const double HaloWidth = 3.2;
    public const double HaloOpacity = 0.92;

    public Rgb Color { get; init; } = Inks.Text;

    /// <summary>Whether a white rim keeps it readable over any colour.</summary>
    public bool HasHalo { get; init; }

    /// <summary>Its id in an SVG.</summary>
    public string? Id { get; init; }

    public double Width => Font.WidthOf(Text) * Size;

    /// <summary>How far to the right of its point it is moved. Zooming does not stretch that.</summary>
    public double Indent { get; init; }

    public double Left => At.X + Indent - (int)Anchor * Width / 2;

    public double Baseline => At.Y + 0.36 * Size;

    /// <summary>The same, made smaller if it is wider than so many points.</summary>
    public Words Within(double width) => Width <= width ? this : this with { Size = Size * width / Width };

    public bool Crowds(Words other, double gap)
    {
        bool sharesRows = Math.Abs(At.Y - other.At.Y) < (Size + other.Size + gap) / 2;
        return sharesRows && Left < other.Left + other.Width + gap && other.Left < Left + Width + gap;
    }
}

/// <summary>The colours of all but the cells.</summary>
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
