using EqualAreaGrid.CellOutlines;

namespace EqualAreaGrid.Maps;

/// <summary>A small globe that shows where on Earth a local view lies.</summary>
internal static class Locator
{
    public const double Radius = 38;

    public static List<Mark> Of(LocalProjection view, Point middle)
    {
        var hemisphere = view.Hemisphere;
        var land = new BaseMap(new Viewport(hemisphere, 2 * Radius), zoom: 2).Land;
        var disc = new Shape([Shape.Circle(middle, Radius)]);
        double scale = Radius * view.HalfWidth / hemisphere.HalfWidth;
        var box = new Shape([view.Frame.ConvertAll(corner => OnDisc(new Point(scale * corner.X, scale * corner.Y)))]);
        var dot = new Shape([Shape.Circle(middle, 2.8)])
        {
            Fill = Inks.Highlight,
            Stroke = Rgb.White,
            Width = 0.8,
        };
        return
        [
            disc with
            {
                Fill = Inks.Sea,
            },
            new Shape(land.ConvertAll(ring => ring.ConvertAll(point => OnDisc(point.Moved(-Radius, -Radius)))))
            {
                Fill = Inks.Province,
            },
            disc with
            {
                Stroke = Inks.Note,
                Width = 0.7,
            },
            scale < 3 ? dot : box with { Stroke = Inks.Highlight, Width = 1.2 },
        ];

        // Points on the far side of the globe are clamped to its rim.
        Point OnDisc(Point offset)
        {
            double shrink = Radius / Math.Max(Radius, offset.DistanceTo(default));
            return middle.Moved(shrink * offset.X, shrink * offset.Y);
        }
    }
}
