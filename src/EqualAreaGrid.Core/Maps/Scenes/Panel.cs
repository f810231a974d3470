using EqualAreaGrid.CellOutlines;

namespace EqualAreaGrid.Maps;

/// <summary>One group's map within a scene: its cells and its position.</summary>
internal sealed class Panel(CellMap map, MapLayer layer, Viewport viewport, Point corner)
{
    /// <summary>
    /// More cells than this are rasterised, since as paths they make a file large and a browser slow.
    /// </summary>
    public const int MostShapes = 20_000;

    /// <summary>A cell narrower than this many points is widened to a dot, so that it is visible.</summary>
    public const double DotWidth = 3.2;

    /// <summary>Each cell is stroked in its own colour, at least this wide, to hide the seams between cells.</summary>
    private const double SeamWidth = 0.7;

    public Point Corner => corner;

    public Shading Shading { get; } = new(map, layer);

    public bool IsDrawnAsPixels => layer.Values.Count > MostShapes;

    /// <summary>
    /// Returns a path for each coloured cell in or near the view. Cells widened to dots overlap, so those are ordered
    /// with the most prominent last.
    /// </summary>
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
