using EqualAreaGrid.CellOutlines;

namespace EqualAreaGrid.Maps;

/// <summary>The colour bar with its ticks, and swatches for the colours that are not on it.</summary>
internal sealed class Legend
{
    private const double BarHeight = 13;
    private const double RowHeight = 21;
    private const int PointsPerCharacter = 7;
    private const int TextSize = 12;
    private const int LongestKey = 40;

    private readonly CellMap _map;
    private readonly double _middle;
    private readonly double _width;

    /// <param name="map">The map.</param>
    /// <param name="top">The middle of the legend's upper edge.</param>
    /// <param name="width">The maximum width, in points.</param>
    public Legend(CellMap map, Point top, double width)
    {
        _map = map;
        _middle = top.X;
        _width = width;
        Bottom = top.Y;
        if (map.Column is null)
        {
            return;
        }

        Marks.Add(new Words(top.Moved(0, 9), Text.Printable(map.LegendTitle), Size: 13).Within(width));
        Bottom += 23;
        if (map.Scale is { } scale)
        {
            AddBar(scale);
        }

        AddSwatches([.. KeysOf(map)]);
    }

    public List<Mark> Marks { get; } = [];

    public double Bottom { get; private set; }

    /// <summary>
    /// Returns the entries for colours that are not on the colour bar. A map of the Earth has no "no data" entry, since
    /// the base map shows through there.
    /// </summary>
    public static IEnumerable<(byte Shade, string Text)> KeysOf(CellMap map)
    {
        foreach (var (shade, text) in map.Categories?.Keys ?? [])
        {
            yield return (shade, Text.Printable(text.Length > LongestKey ? text[..LongestKey] + "…" : text));
        }

        if (map.Scale is { HasNotPositive: true })
        {
            yield return (Palette.NotPositive, "0 or less");
        }

        if (!map.ShowsEarth && map.Layers.Exists(layer => layer.Values.Count < map.Grid.CellCount))
        {
            yield return (Palette.Empty, "no data");
        }
    }

    private void AddBar(ColorScale scale)
    {
        double length = Math.Min(420, _width - 40);
        var corner = new Point(_middle - length / 2, Bottom);
        byte[] shades = scale.BarOf(steps: 105);
        double step = length / shades.Length;
        for (int i = 0; i < shades.Length; i++)
        {
            // Each step reaches under the next, so that no seam shows.
            var box = Shape.Box(corner.Moved(i * step, 0), Math.Min(step + 1, length - i * step), BarHeight);
            Marks.Add(new Shape([box]) { Fill = scale.Palette[shades[i]] });
        }

        List<List<Point>> lines = [Shape.Box(corner, length, BarHeight)];
        foreach (var (share, text) in scale.TicksFor((int)(length / PointsPerCharacter)))
        {
            var foot = corner.Moved(share * length, BarHeight);
            lines.Add([foot, foot.Moved(0, 4)]);
            Marks.Add(new Words(foot.Moved(0, 14), text, TextSize));
        }

        Marks.Add(new Shape(lines) { Stroke = Inks.Frame, Width = 0.7 });
        Bottom += BarHeight + 29;
    }

    /// <summary>Lays the swatches out in centred rows, each with as many as fit.</summary>
    private void AddSwatches(List<(byte Shade, string Text)> keys)
    {
        const double Gap = 18;
        while (keys.Count > 0)
        {
            int count = 1;
            while (count < keys.Count && keys.Take(count + 1).Sum(WidthOf) - Gap <= _width)
            {
                count++;
            }

            var corner = new Point(_middle - (keys.Take(count).Sum(WidthOf) - Gap) / 2, Bottom);
            foreach (var key in keys.Take(count))
            {
                var box = new Shape([Shape.Box(corner, BarHeight, BarHeight)]) { Stroke = Inks.Frame, Width = 0.6 };
                Marks.Add(box with { Fill = _map.Palette[key.Shade] });
                Marks.Add(new Words(corner.Moved(BarHeight + 6, BarHeight / 2), key.Text, TextSize, Anchor.Start));
                corner = corner.Moved(WidthOf(key), 0);
            }

            keys.RemoveRange(0, count);
            Bottom += RowHeight;
        }

        static double WidthOf((byte Shade, string Text) key) => BarHeight + 6 + Font.WidthOf(key.Text) * TextSize + Gap;
    }
}
