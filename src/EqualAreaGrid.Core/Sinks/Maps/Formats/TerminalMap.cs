using System.Text;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Maps;

/// <summary>
/// A map as lines of text. In colour, a character is two pixels, one above the other; in plain text it is one.
/// </summary>
internal sealed class TerminalMap(CellMap map, TerminalColors colors)
{
    private const string RampSymbols = "-=+*o%#@";

    /// <summary>For the shades below the ramp, in their order.</summary>
    private const string SpecialSymbols = ".x#";

    private const int LinesBesideMap = 5;
    private const int LeastMapLines = 8;
    private const int LongestBar = 48;

    // Greys that show on a dark terminal and a light one, and are unlike any colour of a palette.
    private static readonly Rgb Sea = new(0x585858);
    private static readonly Rgb Coast = new(0x949494);

    private bool IsPlain => colors == TerminalColors.None;

    public IEnumerable<string> Lines(int width, int height, CancellationToken cancellation)
    {
        var raster = Rasterize(width, height, cancellation);
        List<string> lines = [TitleLine(width)];
        lines.AddRange(IsPlain ? PlainLines(raster) : ColoredLines(raster));
        if (map.Scale is { } scale)
        {
            int barLength = Math.Min(LongestBar, width - width % RampSymbols.Length);
            lines.Add(BarLine(barLength));
            lines.Add(TickLine(scale, barLength, width));
            lines.Add(SwatchLine(scale));
        }

        return lines;
    }

    private static char SymbolOf(int shade)
    {
        if (shade < Palette.Lowest)
        {
            return SpecialSymbols[shade];
        }

        int step = (int)(Palette.ShareOf(shade) * RampSymbols.Length);
        return RampSymbols[Math.Min(step, RampSymbols.Length - 1)];
    }

    private static bool IsOffMap(Raster raster, int pixel) => raster.Cells[pixel] == Grid.Impossible;

    private static IEnumerable<string> PlainLines(Raster raster)
    {
        for (int row = 0; row < raster.Height; row++)
        {
            var line = new StringBuilder();
            for (int column = 0; column < raster.Width; column++)
            {
                int pixel = row * raster.Width + column;
                line.Append(IsOffMap(raster, pixel) ? ' ' : SymbolOf(raster.Shades[pixel]));
            }

            yield return line.ToString().TrimEnd();
        }
    }

    /// <summary>The texts of the ticks, each centred under its place on the bar.</summary>
    private static string TickLine(ColorScale scale, int barLength, int width)
    {
        var line = new StringBuilder();
        foreach (var (share, text) in scale.TicksFor(barLength))
        {
            int middle = (int)Math.Round(share * (barLength - 1));
            int lastStart = width - text.Length;
            int start = Math.Max(0, Math.Min(middle - text.Length / 2, lastStart));
            bool clearsPrevious = line.Length == 0 || start > line.Length;
            if (text.Length <= width && clearsPrevious)
            {
                line.Append(' ', start - line.Length);
                line.Append(text);
            }
        }

        return line.ToString();
    }

    /// <summary>The largest map that fits the window. A character is about twice as high as it is wide.</summary>
    private Raster Rasterize(int width, int height, CancellationToken cancellation)
    {
        double aspect = map.Projection.Aspect;
        int mostLines = Math.Max(LeastMapLines, height - LinesBesideMap);
        int columns = Math.Min(width, (int)(2 * mostLines / aspect));
        int lines = (int)Math.Round(columns * aspect / 2);
        int pixelRows = IsPlain ? lines : 2 * lines;
        return new Raster(map, columns, pixelRows, showPeaks: true, cancellation);
    }

    private string TitleLine(int width)
    {
        string withGrid = map.Title == map.Grid.Id ? map.Title : $"{map.Title} ({map.Grid})";
        string title = Text.Printable(withGrid);
        return title[..Math.Min(title.Length, width)];
    }

    private IEnumerable<string> ColoredLines(Raster raster)
    {
        var coastPoints = map.Projection.Coasts.SelectMany(coast => coast);
        HashSet<int> coastPixels = [.. coastPoints.Select(raster.PixelAt)];
        for (int row = 0; row < raster.Height; row += 2)
        {
            var line = new StringBuilder();
            for (int column = 0; column < raster.Width; column++)
            {
                int pixel = row * raster.Width + column;
                var upper = ColorOf(raster, pixel, coastPixels);
                var lower = ColorOf(raster, pixel + raster.Width, coastPixels);
                line.Append(HalfBlocks(upper, lower));
            }

            line.Append(AnsiCodes.Reset);
            yield return line.ToString();
        }
    }

    /// <summary>Null off the map.</summary>
    private Rgb? ColorOf(Raster raster, int pixel, HashSet<int> coastPixels)
    {
        if (IsOffMap(raster, pixel))
        {
            return null;
        }

        byte shade = raster.Shades[pixel];
        if (shade != Palette.Empty)
        {
            return map.Palette[shade];
        }

        return coastPixels.Contains(pixel) ? Coast : Sea;
    }

    /// <summary>One character that shows two pixels. A pixel without a colour keeps the terminal's own.</summary>
    private string HalfBlocks(Rgb? upper, Rgb? lower) =>
        (upper, lower) switch
        {
            (Rgb top, Rgb bottom) => Foreground(top) + Background(bottom) + "▀",
            (Rgb top, null) => AnsiCodes.Reset + Foreground(top) + "▀",
            (null, Rgb bottom) => AnsiCodes.Reset + Foreground(bottom) + "▄",
            (null, null) => AnsiCodes.Reset + " ",
        };

    private string BarLine(int length)
    {
        var bar = new StringBuilder();
        for (int i = 0; i < length; i++)
        {
            byte shade = Palette.ShadeAt((i + 0.5) / length);
            bar.Append(Swatch(shade));
        }

        return bar.ToString();
    }

    /// <summary>Explains the colours that are not on the bar.</summary>
    private string SwatchLine(ColorScale scale)
    {
        string noData = $"{Swatch(Palette.Empty)} no data";
        return scale.HasNotPositive ? $"{noData} {Swatch(Palette.NotPositive)} 0 or less" : noData;
    }

    private string Swatch(byte shade)
    {
        if (IsPlain)
        {
            return SymbolOf(shade).ToString();
        }

        var color = shade == Palette.Empty ? Sea : map.Palette[shade];
        return Foreground(color) + "█" + AnsiCodes.Reset;
    }

    private string Foreground(Rgb color) => AnsiCodes.Foreground(color, colors);

    private string Background(Rgb color) => AnsiCodes.Background(color, colors);
}
