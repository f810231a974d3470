namespace EqualAreaGrid.Maps;

/// <summary>The colour bar with its ticks, and swatches for the colours that are not on it.</summary>
internal static class SvgLegend
{
    public const int Height = 66;

    private const int BarWidth = 400,
        BarHeight = 13,
        Stops = 36,
        PixelsPerCharacter = 8;

    public static void Draw(SvgCanvas svg, CellMap map, ColorScale scale, double middle, double top)
    {
        double left = middle - BarWidth / 2.0,
            bar = top + 22;
        svg.Text(new(middle, top + 9), map.Quantity, 13, widest: BarWidth);
        svg.Write($"""<linearGradient id="ramp">""");
        for (double stop = 0; stop <= Stops; stop++)
        {
            svg.Write(
                $"""<stop offset="{stop / Stops:0.###}" stop-color="{scale.Palette[Palette.ShadeAt(stop / Stops)]}"/>"""
            );
        }

        svg.Write(
            $"""</linearGradient><rect x="{left}" y="{bar}" width="{BarWidth}" height="{BarHeight}" fill="url(#ramp)" stroke="#555" stroke-width="0.6"/>"""
        );
        foreach (var (share, text) in scale.TicksFor(BarWidth / PixelsPerCharacter))
        {
            svg.Write($"""<path d="M{left + share * BarWidth:0.##} {bar + BarHeight}v4" stroke="#555"/>""");
            svg.Text(new(left + share * BarWidth, bar + BarHeight + 14), text, 12);
        }

        Swatch(left + BarWidth + 40, Palette.Empty, "no data");
        if (scale.HasNotPositive)
        {
            Swatch(left - 120, Palette.NotPositive, "0 or less");
        }

        void Swatch(double x, byte shade, string meaning)
        {
            svg.Write(
                $"""<rect x="{x}" y="{bar}" width="{BarHeight}" height="{BarHeight}" fill="{scale.Palette[shade]}" stroke="#555" stroke-width="0.6"/>"""
            );
            svg.Text(new(x + BarHeight + 6, bar + BarHeight / 2.0), meaning, 12, " text-anchor=\"start\"");
        }
    }
}
