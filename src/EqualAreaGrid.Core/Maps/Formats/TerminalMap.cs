using System.Text;

namespace EqualAreaGrid.Maps;

/// <summary>
/// Renders a map as lines of text. In colour, a character is two pixels, one above the other; in plain text it is one
/// pixel.
/// </summary>
internal sealed class TerminalMap(CellMap map, TerminalColors colors)
{
    private const string RampSymbols = "-=+*o%#@";

    /// <summary>The symbols of the palette's reserved shades, indexed by shade.</summary>
    private const string ReservedSymbols = ".x#";

    private const char LandSymbol = ':';
    private const int NonMapLines = 6;
    private const int MinMapLines = 8;
    private const int MaxBarLength = 48;
    private const int MaxMaps = 100;

    // Greys that show on a dark terminal and a light one, and are unlike any colour of a palette.
    private static readonly Rgb Sea = new(0x585858);
    private static readonly Rgb Land = new(0x808080);

    private readonly Palette _palette = map.Palette;

    private bool IsPlain => colors == TerminalColors.None;

    public IEnumerable<string> Render(int width, int height, CancellationToken cancellation)
    {
        MapLayer.RequireGroupLimit(map.Layers.Count, MaxMaps, "");
        var (columns, rows) = FitRasterSize(width, height);
        var land = CreateLandMask(columns, rows);
        List<string> lines = [Truncate(map.Title == map.Grid.Id ? map.Title : $"{map.Title} ({map.Grid})", width)];
        foreach (var layer in map.Layers)
        {
            if (layer.Name.Length > 0)
            {
                lines.Add(Truncate(layer.Name, width));
            }

            var raster = new CellRaster(map, new CellShades(map, layer), columns, rows, showPeaks: true, cancellation);
            lines.AddRange(IsPlain ? PlainLines(raster, land) : ColoredLines(raster, land));
        }

        if (map.Scale is { } scale)
        {
            int barLength = Math.Min(MaxBarLength, width - width % RampSymbols.Length);
            byte[] shades = scale.ColorBarShades(barLength);
            var bar = Enumerable.Range(0, barLength).Select(i => Swatch(shades[i * shades.Length / barLength]));
            lines.Add(string.Concat(bar));
            lines.Add(TickLine(scale, barLength, width));
        }

        lines.AddRange(LegendLines(width, showsLand: land is not null));
        if (map.Projection is LocalProjection view)
        {
            lines.Add(Truncate(DescribeView(view), width));
        }

        return lines;
    }

    private static string Truncate(string text, int width)
    {
        string printable = Text.Printable(text);
        return printable[..Math.Min(printable.Length, width)];
    }

    /// <summary>Returns the line of tick labels, each centred under its position on the colour bar.</summary>
    private static string TickLine(ColorScale scale, int barLength, int width)
    {
        var line = new StringBuilder();
        foreach (var (fraction, text) in scale.TicksFor(barLength))
        {
            int middle = (int)Math.Round(fraction * (barLength - 1));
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

    /// <summary>
    /// Returns the size in pixels of the largest map that fits the window. A character is about twice as high as it is
    /// wide.
    /// </summary>
    private (int Columns, int Rows) FitRasterSize(int width, int height)
    {
        double aspect = map.Projection.Aspect;
        int maxLines = Math.Max(MinMapLines, height - NonMapLines);
        int columns = Math.Min(width, (int)(2 * maxLines / aspect));
        int lines = (int)Math.Round(columns * aspect / 2);
        return (columns, IsPlain ? lines : 2 * lines);
    }

    /// <summary>Returns whether each pixel is land; null if no coast is in view.</summary>
    private bool[]? CreateLandMask(int columns, int rows)
    {
        if (!map.ShowsEarth)
        {
            return null;
        }

        var viewport = new Viewport(map.Projection, columns);
        double yScale = rows / viewport.Height;
        var rings = new BaseMap(viewport, zoom: 4).Land;
        var coverage = new CoverageMask(columns, rows);
        coverage.Fill(rings.ConvertAll(ring => ring.ConvertAll(point => point with { Y = point.Y * yScale })));
        bool[] land = [.. Enumerable.Range(0, columns * rows).Select(IsLand)];
        return land.Distinct().Count() > 1 ? land : null;

        bool IsLand(int pixel) => coverage.Fractions[pixel / columns * coverage.Stride + pixel % columns] > 0.4;
    }

    private char SymbolOf(int shade)
    {
        if (shade < Palette.RampStart)
        {
            return ReservedSymbols[shade];
        }

        if (map.Categories is not null)
        {
            return (char)('A' + shade - Palette.RampStart);
        }

        int step = (int)(Palette.FractionOf(shade) * RampSymbols.Length);
        return RampSymbols[Math.Min(step, RampSymbols.Length - 1)];
    }

    private bool IsOffMap(CellRaster raster, int column, int row) =>
        map.Projection.CellAt(raster.PixelCenter(column, row)) == Grid.Impossible;

    private IEnumerable<string> PlainLines(CellRaster raster, bool[]? land)
    {
        for (int row = 0; row < raster.Height; row++)
        {
            var symbols = Enumerable.Range(0, raster.Width).Select(column => SymbolAt(raster, land, column, row));
            yield return string.Concat(symbols).TrimEnd();
        }
    }

    private char SymbolAt(CellRaster raster, bool[]? land, int column, int row)
    {
        byte shade = raster.Shades[row * raster.Width + column];
        if (shade != Palette.Empty)
        {
            return SymbolOf(shade);
        }

        if (IsOffMap(raster, column, row))
        {
            return ' ';
        }

        return land?[row * raster.Width + column] == true ? LandSymbol : SymbolOf(shade);
    }

    private IEnumerable<string> ColoredLines(CellRaster raster, bool[]? land)
    {
        for (int row = 0; row < raster.Height; row += 2)
        {
            var line = new StringBuilder();
            for (int column = 0; column < raster.Width; column++)
            {
                line.Append(HalfBlocks(ColorAt(raster, land, column, row), ColorAt(raster, land, column, row + 1)));
            }

            line.Append(AnsiCodes.Reset);
            yield return line.ToString();
        }
    }

    /// <summary>Returns null for a pixel outside the map.</summary>
    private Rgb? ColorAt(CellRaster raster, bool[]? land, int column, int row)
    {
        byte shade = raster.Shades[row * raster.Width + column];
        if (shade != Palette.Empty)
        {
            return _palette[shade];
        }

        if (IsOffMap(raster, column, row))
        {
            return null;
        }

        return land?[row * raster.Width + column] == true ? Land : Sea;
    }

    /// <summary>Returns one character that shows two pixels. A null pixel keeps the terminal's background.</summary>
    private string HalfBlocks(Rgb? upper, Rgb? lower) =>
        (upper, lower) switch
        {
            (Rgb top, Rgb bottom) => Foreground(top) + Background(bottom) + "▀",
            (Rgb top, null) => AnsiCodes.Reset + Foreground(top) + "▀",
            (null, Rgb bottom) => AnsiCodes.Reset + Foreground(bottom) + "▄",
            (null, null) => AnsiCodes.Reset + " ",
        };

    /// <summary>Returns the legend entries for the colours that are not on the colour bar.</summary>
    private IEnumerable<string> LegendLines(int width, bool showsLand)
    {
        foreach (var (shade, text) in Legend.EntriesOf(map))
        {
            yield return $"{Swatch(shade)} {Truncate(text, width - 2)}";
        }

        if (map.ShowsEarth && map.Column is not null)
        {
            string meaning = showsLand ? $"sea  {Swatch(LandSymbol, Land)} land" : "no data";
            yield return $"{Swatch(Palette.Empty)} {meaning}";
        }
    }

    /// <summary>Describes the view's width and centre, since a terminal map has no axes or scale bar.</summary>
    private string DescribeView(LocalProjection view)
    {
        bool celestial = map.Style.Celestial;
        var (longitude, latitude) = view.Center.Round(2);
        string center =
            $"{Projection.FormatLatitude(latitude, celestial)} {view.FormatLongitude(longitude, celestial)}";
        bool isInKilometres = map.ShowsEarth && map.Grid.Surface.IsInKilometres;
        double span =
            2 * (isInKilometres ? view.HalfWidth * map.Grid.Surface.SphereRadius!.Value : view.DegreesPerUnit);
        string across = NiceTicks.FormatLimit(span, span) + (isInKilometres ? " km" : "°");
        return $"{across} across, round {center}" + (map.OutOfViewNote is { } note ? "; " + note : "");
    }

    private string Swatch(byte shade) => Swatch(SymbolOf(shade), shade == Palette.Empty ? Sea : _palette[shade]);

    private string Swatch(char symbol, Rgb color) =>
        IsPlain ? symbol.ToString() : Foreground(color) + "█" + AnsiCodes.Reset;

    private string Foreground(Rgb color) => AnsiCodes.Foreground(color, colors);

    private string Background(Rgb color) => AnsiCodes.Background(color, colors);
}
