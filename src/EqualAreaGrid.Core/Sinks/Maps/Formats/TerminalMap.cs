using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Maps;

internal enum TerminalColors
{
    None,
    Indexed,
    Full,
}

/// <summary>A map as lines of text. In colour, a character is two pixels, one above the other; in plain text it is one.</summary>
internal sealed class TerminalMap(CellMap map, TerminalColors colors)
{
    private const string Ramp = "-=+*o%#@",
        Specials = ".x#",
        Reset = "\e[0m";
    private const int LinesBesideMap = 5;

    /// <summary>Greys that show on a dark terminal and a light one, and are unlike any colour of a palette.</summary>
    private static readonly Rgb Sea = new(0x585858),
        Coast = new(0x949494);

    public IEnumerable<string> Lines(int width, int height, CancellationToken cancellation)
    {
        int columns = Math.Min(width, (int)(2 * Math.Max(8, height - LinesBesideMap) / map.Projection.Aspect)),
            rows = (int)Math.Round(columns * map.Projection.Aspect / 2);
        var raster = new Raster(
            map,
            columns,
            colors == TerminalColors.None ? rows : 2 * rows,
            showPeaks: true,
            cancellation
        );
        string title = Text.Printable(map.Title == map.Grid.Id ? map.Title : $"{map.Title} ({map.Grid})");
        return
        [
            title[..Math.Min(title.Length, width)],
            .. colors == TerminalColors.None ? Plain(raster) : Colored(raster),
            .. map.Scale is { } scale ? Legend(scale, width) : [],
        ];
    }

    private static char SymbolOf(int shade) =>
        shade < Palette.Lowest
            ? Specials[shade]
            : Ramp[Math.Min(Ramp.Length - 1, (int)(Palette.ShareOf(shade) * Ramp.Length))];

    private static bool IsBlank(Raster raster, int pixel) => raster.Cells[pixel] == Grid.Impossible;

    private static IEnumerable<string> Plain(Raster raster) =>
        Enumerable
            .Range(0, raster.Height)
            .Select(y =>
                new string([
                    .. Enumerable
                        .Range(y * raster.Width, raster.Width)
                        .Select(i => IsBlank(raster, i) ? ' ' : SymbolOf(raster.Shades[i])),
                ]).TrimEnd()
            );

    private IEnumerable<string> Colored(Raster raster)
    {
        HashSet<int> coast = [.. map.Projection.Coasts.SelectMany(line => line).Select(raster.PixelAt)];
        return Enumerable
            .Range(0, raster.Height / 2)
            .Select(y =>
                string.Concat(
                    Enumerable
                        .Range(2 * y * raster.Width, raster.Width)
                        .Select(i =>
                            (ColorAt(i), ColorAt(i + raster.Width)) switch
                            {
                                ({ } upper, { } lower) => $"{Code(38, upper)}{Code(48, lower)}▀",
                                ({ } upper, null) => $"{Reset}{Code(38, upper)}▀",
                                (null, { } lower) => $"{Reset}{Code(38, lower)}▄",
                                _ => Reset + " ",
                            }
                        )
                ) + Reset
            );

        Rgb? ColorAt(int pixel) =>
            IsBlank(raster, pixel) ? null
            : raster.Shades[pixel] != Palette.Empty ? map.Palette[raster.Shades[pixel]]
            : coast.Contains(pixel) ? Coast
            : Sea;
    }

    private string[] Legend(ColorScale scale, int width)
    {
        int length = Math.Min(48, width / Ramp.Length * Ramp.Length);
        char[] ticks = [.. new string(' ', width)];
        foreach (var (share, text) in scale.TicksFor(length))
        {
            int start = Math.Max(
                0,
                Math.Min((int)Math.Round(share * (length - 1)) - text.Length / 2, width - text.Length)
            );
            if (text.Length <= width && ticks.Skip(start - 1).All(c => c == ' '))
            {
                text.CopyTo(0, ticks, start, text.Length);
            }
        }

        string bar = string.Concat(
            Enumerable.Range(0, length).Select(i => Swatch(Palette.ShadeAt((i + 0.5) / length)))
        );
        return
        [
            bar,
            new string(ticks).TrimEnd(),
            $"{Swatch(Palette.Empty)} no data"
                + (scale.HasNotPositive ? $" {Swatch(Palette.NotPositive)} 0 or less" : ""),
        ];
    }

    private string Swatch(byte shade) =>
        colors == TerminalColors.None
            ? SymbolOf(shade).ToString()
            : $"{Code(38, shade == Palette.Empty ? Sea : map.Palette[shade])}█{Reset}";

    /// <summary>Sets the foreground (38) or the background (48). Of the 256 indexed colours, 216 are a cube and 24 are greys.</summary>
    private string Code(int layer, Rgb color)
    {
        int index =
            color.Red == color.Blue && color.Red == color.Green
                ? 232 + (color.Red - 8) / 10
                : 16 + 36 * Level(color.Red) + 6 * Level(color.Green) + Level(color.Blue);
        return colors == TerminalColors.Full
            ? Invariant($"\e[{layer};2;{color.Red};{color.Green};{color.Blue}m")
            : Invariant($"\e[{layer};5;{index}m");

        static int Level(int value) => value < 48 ? 0 : Math.Max(1, (value - 35) / 40);
    }
}
