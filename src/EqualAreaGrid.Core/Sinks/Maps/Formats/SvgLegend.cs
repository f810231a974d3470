namespace EqualAreaGrid.Maps;

/// <summary>The colour bar with its ticks, and swatches for the colours that are not on it.</summary>
internal static class SvgLegend
{
    public const int Height = 66;

    private const int BarWidth = 400;
    private const int BarHeight = 13;
    private const int GradientSteps = 36;
    private const int PixelsPerCharacter = 8;
    private const int TextSize = 12;
    private const string Border = "stroke=\"#555\" stroke-width=\"0.6\"";

    public static void Draw(SvgCanvas svg, CellMap map, ColorScale scale, double middle, double top)
    {
        // The top left corner of the bar.
        var bar = new Point(middle - BarWidth / 2.0, top + 22);
        svg.Text(new Point(middle, top + 9), map.Quantity, size: 13, widest: BarWidth);
        DrawBar(svg, bar, scale.Palette);
        DrawTicks(svg, bar, scale);

        var rightOfBar = new Point(bar.X + BarWidth + 40, bar.Y);
        DrawSwatch(svg, rightOfBar, scale.Palette[Palette.Empty], "no data");
        if (scale.HasNotPositive)
        {
            var leftOfBar = new Point(bar.X - 120, bar.Y);
            DrawSwatch(svg, leftOfBar, scale.Palette[Palette.NotPositive], "0 or less");
        }
    }

    private static void DrawBar(SvgCanvas svg, Point bar, Palette palette)
    {
        svg.WriteLine($"""<linearGradient id="ramp">""");
        for (int step = 0; step <= GradientSteps; step++)
        {
            double share = (double)step / GradientSteps;
            var color = palette[Palette.ShadeAt(share)];
            svg.WriteLine($"""<stop offset="{share:0.###}" stop-color="{color}"/>""");
        }

        svg.WriteLine(
            $"</linearGradient>",
            $"""<rect x="{bar.X}" y="{bar.Y}" width="{BarWidth}" height="{BarHeight}" fill="url(#ramp)" {Border}/>"""
        );
    }

    private static void DrawTicks(SvgCanvas svg, Point bar, ColorScale scale)
    {
        double bottom = bar.Y + BarHeight;
        foreach (var (share, text) in scale.TicksFor(BarWidth / PixelsPerCharacter))
        {
            double x = bar.X + share * BarWidth;
            svg.WriteLine($"""<path d="M{x:0.##} {bottom}v4" stroke="#555"/>""");
            svg.Text(new Point(x, bottom + 14), text, TextSize);
        }
    }

    private static void DrawSwatch(SvgCanvas svg, Point corner, Rgb color, string meaning)
    {
        const int Side = BarHeight;
        svg.WriteLine(
            $"""<rect x="{corner.X}" y="{corner.Y}" width="{Side}" height="{Side}" fill="{color}" {Border}/>"""
        );
        var textStart = new Point(corner.X + Side + 6, corner.Y + Side / 2.0);
        svg.Text(textStart, meaning, TextSize, " text-anchor=\"start\"");
    }
}
