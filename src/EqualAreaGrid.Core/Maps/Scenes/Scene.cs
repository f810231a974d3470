using EqualAreaGrid.CellOutlines;

namespace EqualAreaGrid.Maps;

/// <summary>The layout of a map's title, panels and legend, which the SVG, PNG and HTML formats all render.</summary>
internal sealed class Scene
{
    private const int MostPanels = 36;
    private const double HeadHeight = 66;
    private const double HeadingHeight = 24;
    private const double LabelRoom = 28;
    private const double SideMargin = 64;
    private const double LeastWidth = 680;

    private readonly Task<Face> _face;

    private Scene(CellMap map, List<MapLayer> layers, bool hasHeadings, double zoom)
    {
        var projection = map.Projection;
        int columns = ColumnsFor(layers.Count, projection.Aspect);
        var viewport = new Viewport(projection, PanelWidthFor(projection, columns));
        Viewport = viewport;

        // The base map takes about as long as the cells do, so it is projected on another core meanwhile.
        _face = Task.Run(() => new Face(map, viewport, zoom));

        bool hasLabelsAbove = projection.Labels.Any(label => label is { Outward.Y: < -0.9 });
        double roomAbove = (hasLabelsAbove ? LabelRoom : 4) + (hasHeadings ? HeadingHeight : 0);
        double gap = hasLabelsAbove ? 1.5 * SideMargin : SideMargin;
        double panelsWidth = columns * (viewport.Width + gap) - gap;
        Width = Math.Ceiling(Math.Max(LeastWidth, panelsWidth + 2 * SideMargin));
        double left = Math.Round((Width - panelsWidth) / 2);
        double rowHeight = Math.Ceiling(roomAbove + viewport.Height + LabelRoom);
        for (int i = 0; i < layers.Count; i++)
        {
            double top = HeadHeight + i / columns * rowHeight;
            var corner = new Point(left + i % columns * (viewport.Width + gap), top + roomAbove);
            Panels.Add(new Panel(map, layers[i], viewport, corner));
            if (hasHeadings)
            {
                var heading = new Words(
                    new Point(corner.X + viewport.Width / 2, top + 13),
                    Text.Printable(layers[i].Name),
                    14
                );
                Margins.Add(heading.Within(viewport.Width));
            }
        }

        AddHead(map);
        int rows = (layers.Count + columns - 1) / columns;
        Height = Math.Ceiling(AddFoot(map, HeadHeight + rows * rowHeight + 4) + 8);
    }

    public double Width { get; }

    public double Height { get; }

    public Viewport Viewport { get; }

    public Face Face => _face.GetAwaiter().GetResult();

    public List<Panel> Panels { get; } = [];

    /// <summary>The elements round the panels: the title, caption, headings, legend and locator globe.</summary>
    public List<Mark> Margins { get; } = [];

    /// <summary>Lays out a PNG or SVG, with a panel for each group.</summary>
    public static Scene ForPicture(CellMap map)
    {
        MapLayer.RequireFew(map.Layers.Count, MostPanels, ", or write a page (.html), which has a slider");
        return new Scene(map, map.Layers, hasHeadings: map.Layers[0].Name.Length > 0, zoom: 1);
    }

    /// <summary>Lays out an HTML page: one panel that shows each group in turn, with detail for zooming.</summary>
    public static Scene ForPage(CellMap map) => new(map, [map.Layers[0]], hasHeadings: false, zoom: 8);

    /// <summary>Returns the number of panel columns that makes the figure square or somewhat wider than high.</summary>
    private static int ColumnsFor(int panels, double aspect)
    {
        int columns = Math.Clamp((int)Math.Round(Math.Sqrt(1.4 * panels * aspect)), 1, panels);
        int rows = (panels + columns - 1) / columns;
        return (panels + rows - 1) / rows;
    }

    private static double PanelWidthFor(Projection projection, int columns)
    {
        double alone = projection is PolarProjection ? 640 : Math.Min(960, 680 / projection.Aspect);
        return 2
            * Math.Round(Math.Max(280, Math.Min(alone, 1100.0 / columns - SideMargin * (columns - 1) / columns)) / 2);
    }

    private void AddHead(CellMap map)
    {
        var title = new Words(new Point(Width / 2, 26), Text.Printable(map.Title), Size: 20) { Id = "title" };
        var caption = new Words(new Point(Width / 2, 50), map.Caption, Size: 12) { Color = Inks.Note };
        Margins.Add(title.Within(Width - 30));
        Margins.Add(caption.Within(Width - 30));
    }

    /// <returns>The y coordinate of the footer's bottom.</returns>
    private double AddFoot(CellMap map, double top)
    {
        double besideLocator = Width - 2 * (SideMargin + 2 * Locator.Radius);
        var legend = new Legend(map, new Point(Width / 2, top), besideLocator);
        Margins.AddRange(legend.Marks);
        double bottom = legend.Bottom;
        if (map.OutOfViewNote is { } note)
        {
            Margins.Add(new Words(new Point(Width / 2, bottom + 6), note, Size: 11) { Color = Inks.Note });
            bottom += 16;
        }

        if (map.ShowsEarth && map.Projection is LocalProjection view)
        {
            Margins.AddRange(Locator.Of(view, new Point(Width - SideMargin - Locator.Radius, top + Locator.Radius)));
            bottom = Math.Max(bottom, top + 2 * Locator.Radius + 4);
        }

        return bottom;
    }
}
