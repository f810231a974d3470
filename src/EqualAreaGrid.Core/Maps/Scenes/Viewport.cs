using EqualAreaGrid.CellOutlines;

namespace EqualAreaGrid.Maps;

/// <summary>A projection at a given width: converts map units to points from the panel's top left corner.</summary>
internal sealed record Viewport(Projection Projection, double Width)
{
    public double Height => Width * Projection.Aspect;

    /// <summary>The width of a typical cell, in points.</summary>
    public double CellWidth => Projection.CellWidth * Width / 2;

    public double DegreesPerPoint => Projection.DegreesPerUnit / (Width / 2);

    public Point FromMapUnits(Point point) => new((point.X + 1) * Width / 2, (point.Y + Projection.Aspect) * Width / 2);

    public Point ToMapUnits(Point point) => new(2 * point.X / Width - 1, 2 * point.Y / Width - Projection.Aspect);

    public List<List<Point>> FromMapUnits(IEnumerable<List<Point>> lines) =>
        [.. lines.Select(line => line.ConvertAll(FromMapUnits))];
}
