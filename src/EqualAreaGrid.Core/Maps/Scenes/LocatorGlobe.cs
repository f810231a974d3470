using EqualAreaGrid.CellOutlines;

namespace EqualAreaGrid.Maps;

/// <summary>A small globe that shows where on Earth a local view lies.</summary>
internal static class LocatorGlobe
{
    public const double Radius = 38;

    public static List<SceneElement> Create(LocalProjection view, Point center)
    {
        var hemisphere = view.Hemisphere;
        var land = new BaseMap(new Viewport(hemisphere, 2 * Radius), zoom: 2).Land;
        var disc = new PathElement([PathElement.Circle(center, Radius)]);
        double scale = Radius * view.HalfWidth / hemisphere.HalfWidth;
        var box = new PathElement([
            view.Frame.ConvertAll(corner => ClampToDisc(new Point(scale * corner.X, scale * corner.Y))),
        ]);
        var dot = new PathElement([PathElement.Circle(center, 2.8)])
        {
            Fill = MapColors.Highlight,
            Stroke = Rgb.White,
            StrokeWidth = 0.8,
        };
        return
        [
            disc with
            {
                Fill = MapColors.Sea,
            },
            new PathElement(
                land.ConvertAll(ring => ring.ConvertAll(point => ClampToDisc(point.Offset(-Radius, -Radius))))
            )
            {
                Fill = MapColors.Province,
            },
            disc with
            {
                Stroke = MapColors.Note,
                StrokeWidth = 0.7,
            },
            scale < 3 ? dot : box with { Stroke = MapColors.Highlight, StrokeWidth = 1.2 },
        ];

        // Points on the far side of the globe are clamped to its rim.
        Point ClampToDisc(Point offset)
        {
            double shrink = Radius / Math.Max(Radius, offset.DistanceTo(default));
            return center.Offset(shrink * offset.X, shrink * offset.Y);
        }
    }
}
