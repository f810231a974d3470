namespace EqualAreaGrid.Maps;

/// <summary>The text on and round a figure's map: the graticule's labels, and the cells' numbers.</summary>
internal sealed class SvgLabels(SvgCanvas svg, CellMap map, SvgLayout layout)
{
    private const double LabelSize = 12;
    private const double LargestNumberSize = 18;
    private const double TickLength = 4;

    public void Draw(CancellationToken cancellation)
    {
        bool numbersCells = map.Style.Label;
        foreach (var label in map.Projection.Labels)
        {
            if (!label.IsOnMap)
            {
                DrawBesideMap(label);
            }
            else if (!numbersCells)
            {
                DrawOnMap(label);
            }
        }

        if (!numbersCells)
        {
            return;
        }

        foreach (long cell in map.Grid.AllCells())
        {
            cancellation.ThrowIfCancellationRequested();
            DrawNumber(cell);
        }
    }

    /// <summary>A tick that points away from the map, and the text beyond it.</summary>
    private void DrawBesideMap(MapLabel label)
    {
        var at = layout.OnPage(label.At);
        var outward = label.Outward;
        var tick = new Point(TickLength * outward.X, TickLength * outward.Y);
        svg.WriteLine($"""<path d="M{at.X:0.##} {at.Y:0.##}l{tick.X:0.##} {tick.Y:0.##}" stroke="#333"/>""");

        double halfTextWidth = 3.7 * label.Text.Length;
        var middle = new Point(at.X + outward.X * (9 + halfTextWidth), at.Y + outward.Y * 15);
        svg.Text(middle, label.Text, LabelSize);
    }

    /// <summary>Text on a pale plate, which keeps it readable over any colour.</summary>
    private void DrawOnMap(MapLabel label)
    {
        const double Padding = 2;
        var at = layout.OnPage(label.At);
        double textWidth = 6.8 * label.Text.Length;
        double left = at.X - textWidth / 2 - Padding;
        double top = at.Y - 7;
        double width = textWidth + 2 * Padding;
        svg.WriteLine(
            $"""<rect x="{left:0.##}" y="{top:0.##}" width="{width:0.##}" height="14" rx="3" """,
            $"""fill="#fff" opacity="0.8"/>"""
        );
        svg.Text(at, label.Text, LabelSize - 1);
    }

    private void DrawNumber(long cell)
    {
        string number = Invariant($"{cell}");
        double largestPixels = Math.Min(LargestNumberSize, 0.3 * layout.CellPixels);
        var (at, size) = CellLabels.Fit(map.Projection, cell, number.Length, largestPixels / layout.HalfMapWidth);
        var background = map.Palette[map.ShadeOf(cell)];
        string attributes = background.IsDark ? " fill=\"#fff\"" : "";
        svg.Text(layout.OnPage(at), number, size * layout.HalfMapWidth, attributes);
    }
}
