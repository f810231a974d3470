using EqualAreaGrid.CellOutlines;

namespace EqualAreaGrid.Maps;

/// <summary>One group's map within a scene: its cells and its position.</summary>
internal sealed class Panel(CellMap map, MapLayer layer, Viewport viewport, Point topLeft)
{
    /// <summary>
    /// More cells than this are rasterised, since as paths they make a file large and a browser slow.
    /// </summary>
    public const int MaxVectorCells = 20_000;

    /// <summary>A cell narrower than this many points is widened to a dot, so that it is visible.</summary>
    public const double DotWidth = 3.2;

    /// <summary>Each cell is stroked in its own colour, at least this wide, to hide the seams between cells.</summary>
    private const double SeamWidth = 0.7;

    public Point TopLeft => topLeft;

    public CellShades Shades { get; } = new(map, layer);

    public bool IsRasterized => layer.Values.Count > MaxVectorCells;

    /// <summary>
    /// Returns a path for each coloured cell in or near the view. Cells widened to dots overlap, so those are ordered
    /// with the most prominent last.
    /// </summary>
    public IEnumerable<PathElement> CreatePaths(CancellationToken cancellation)
    {
        var projection = viewport.Projection;
        var palette = map.Palette;
        double strokeWidth = Math.Max(SeamWidth, DotWidth - viewport.CellWidth);
        var cells = Shades.Cells.Where(cell => Shades[cell] != Palette.Empty && IsNearView(cell));
        if (strokeWidth > SeamWidth && map.Scale is { } scale)
        {
            cells = cells.OrderBy(cell => scale.ProminenceOf(Shades[cell]));
        }

        foreach (long cell in cells)
        {
            cancellation.ThrowIfCancellationRequested();
            var color = palette[Shades[cell]];
            yield return new PathElement(viewport.FromMapUnits(projection.OutlineOf(cell)))
            {
                Fill = color,
                Stroke = color,
                StrokeWidth = strokeWidth,
            };
        }
    }

    public CellRaster Rasterize(double pixelsPerPoint, CancellationToken cancellation)
    {
        int width = (int)Math.Round(viewport.Width * pixelsPerPoint);
        int height = (int)Math.Round(viewport.Height * pixelsPerPoint);
        var raster = new CellRaster(map, Shades, width, height, showPeaks: false, cancellation);
        raster.EnlargeIsolatedPixels();
        return raster;
    }

    private bool IsNearView(long cell) =>
        viewport.Projection is not LocalProjection local || local.Contains(local.CenterOf(cell), 2 * local.CellWidth);
}
