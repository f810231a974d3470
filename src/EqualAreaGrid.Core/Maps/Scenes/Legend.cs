using EqualAreaGrid.CellOutlines;

namespace EqualAreaGrid.Maps;

/// <summary>The colour bar with its ticks, and swatches for the colours that are not on it.</summary>
internal sealed class Legend
{
    private const double BarHeight = 13;
    private const double RowHeight = 21;
    private const int PointsPerCharacter = 7;
    private const int FontSize = 12;
    private const int MaxEntryLength = 40;

    private readonly CellMap _map;
    private readonly double _centerX;
    private readonly double _width;

    /// <param name="map">The map.</param>
    /// <param name="topCenter">The middle of the legend's upper edge.</param>
    /// <param name="width">The maximum width, in points.</param>
    public Legend(CellMap map, Point topCenter, double width)
    {
        _map = map;
        _centerX = topCenter.X;
        _width = width;
        Bottom = topCenter.Y;
        if (map.Column is null)
        {
            return;
        }

        Elements.Add(
            new TextElement(topCenter.Offset(0, 9), Text.Printable(map.LegendTitle), FontSize: 13).ShrinkToFit(width)
        );
        Bottom += 23;
        if (map.Scale is { } scale)
        {
            AddColorBar(scale);
        }

        AddSwatches([.. EntriesOf(map)]);
    }

    public List<SceneElement> Elements { get; } = [];

    public double Bottom { get; private set; }

    /// <summary>
    /// Returns the entries for colours that are not on the colour bar. A map of the Earth has no "no data" entry, since
    /// the base map shows through there.
    /// </summary>
    public static IEnumerable<(byte Shade, string Text)> EntriesOf(CellMap map)
    {
        foreach (var (shade, text) in map.Categories?.LegendEntries ?? [])
        {
            yield return (shade, Text.Printable(text.Length > MaxEntryLength ? text[..MaxEntryLength] + "…" : text));
        }

        if (map.Scale is { HasNonPositive: true })
        {
            yield return (Palette.NonPositive, "0 or less");
        }

        if (!map.ShowsEarth && map.Layers.Exists(layer => layer.Values.Count < map.Grid.CellCount))
        {
            yield return (Palette.Empty, "no data");
        }
    }

    private void AddColorBar(ColorScale scale)
    {
        double length = Math.Min(420, _width - 40);
        var corner = new Point(_centerX - length / 2, Bottom);
        byte[] shades = scale.ColorBarShades(steps: 105);
        double step = length / shades.Length;
        for (int i = 0; i < shades.Length; i++)
        {
            // Each step reaches under the next, so that no seam shows.
            var box = PathElement.Rectangle(
                corner.Offset(i * step, 0),
                Math.Min(step + 1, length - i * step),
                BarHeight
            );
            Elements.Add(new PathElement([box]) { Fill = scale.Palette[shades[i]] });
        }

        List<List<Point>> lines = [PathElement.Rectangle(corner, length, BarHeight)];
        foreach (var (fraction, text) in scale.TicksFor((int)(length / PointsPerCharacter)))
        {
            var tickStart = corner.Offset(fraction * length, BarHeight);
            lines.Add([tickStart, tickStart.Offset(0, 4)]);
            Elements.Add(new TextElement(tickStart.Offset(0, 14), text, FontSize));
        }

        Elements.Add(new PathElement(lines) { Stroke = MapColors.Frame, StrokeWidth = 0.7 });
        Bottom += BarHeight + 29;
    }

    /// <summary>Lays the swatches out in centred rows, each with as many as fit.</summary>
    private void AddSwatches(List<(byte Shade, string Text)> entries)
    {
        const double Gap = 18;
        while (entries.Count > 0)
        {
            int count = 1;
            while (count < entries.Count && entries.Take(count + 1).Sum(WidthOf) - Gap <= _width)
            {
                count++;
            }

            var corner = new Point(_centerX - (entries.Take(count).Sum(WidthOf) - Gap) / 2, Bottom);
            foreach (var entry in entries.Take(count))
            {
                var box = new PathElement([PathElement.Rectangle(corner, BarHeight, BarHeight)])
                {
                    Stroke = MapColors.Frame,
                    StrokeWidth = 0.6,
                };
                Elements.Add(box with { Fill = _map.Palette[entry.Shade] });
                Elements.Add(
                    new TextElement(corner.Offset(BarHeight + 6, BarHeight / 2), entry.Text, FontSize, TextAnchor.Start)
                );
                corner = corner.Offset(WidthOf(entry), 0);
            }

            entries.RemoveRange(0, count);
            Bottom += RowHeight;
        }

        static double WidthOf((byte Shade, string Text) entry) =>
            BarHeight + 6 + MapFont.WidthOf(entry.Text) * FontSize + Gap;
    }
}
