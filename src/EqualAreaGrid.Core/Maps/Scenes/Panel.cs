using EqualAreaGrid.CellOutlines;

namespace EqualAreaGrid.Maps;

/// <summary>One group's cells, and where in the scene its map has its top left corner.</summary>
internal sealed class Panel(CellMap map, MapLayer layer, Viewport viewport, Point corner)
{
    /// <summary>
    /// More cells than this are drawn as pixels: as shapes, a file would be large and a browser slow.
    /// </summary>
    public const int MostShapes = 20_000;

    /// <summary>A cell that is smaller than this many points is widened to a dot, so that it shows.</summary>
    public const double DotWidth = 3.2;

    /// <summary>A cell's stroke, in its own colour, hides the seam to its neighbour.</summary>
    private const double SeamWidth = 0.7;

    public Point Corner => corner;

    public Shading Shading { get; } = new(map, layer);

    public bool IsDrawnAsPixels => layer.Values.Count > MostShapes;

    /// <summary>Dots cover one another, so what stands out is drawn last. Larger cells keep their order.</summary>
    public IEnumerable<Shape> Shapes(CancellationToken cancellation)
    {
        var projection = viewport.Projection;
        var palette = map.Palette;
        double width = Math.Max(SeamWidth, DotWidth - viewport.CellWidth);
        var cells = Shading.Cells.Where(cell => Shading[cell] != Palette.Empty && IsNearView(cell));
        if (width > SeamWidth && map.Scale is { } scale)
        {
            cells = cells.OrderBy(cell => scale.ProminenceOf(Shading[cell]));
        }

        foreach (long cell in cells)
        {
            cancellation.ThrowIfCancellationRequested();
            var color = palette[Shading[cell]];
            yield return new Shape(viewport.Place(projection.OutlineOf(cell)))
            {
                Fill = color,
                Stroke = color,
                Width = width,
            };
        }
    }

    public Raster Pixels(double perPoint, CancellationToken cancellation)
    {
        int width = (int)Math.Round(viewport.Width * perPoint);
        int height = (int)Math.Round(viewport.Height * perPoint);
        var raster = new Raster(map, Shading, width, height, showPeaks: false, cancellation);
        raster.EnlargeLonePixels();
        return raster;
    }

    private bool IsNearView(long cell) =>
        viewport.Projection is not LocalProjection local || local.Holds(local.CenterOf(cell), 2 * local.CellWidth);
}
