using EqualAreaGrid.CellOutlines;

namespace EqualAreaGrid.Maps;

/// <summary>The layout of a map's title, panels and legend, which the SVG, PNG and HTML formats all render.</summary>
internal sealed class Scene
{
    private const int MaxPanels = 36;
    private const double HeaderHeight = 66;
    private const double PanelHeadingHeight = 24;
    private const double LabelMargin = 28;
    private const double SideMargin = 64;
    private const double MinWidth = 680;

    private readonly Task<PanelTemplate> _template;

    private Scene(CellMap map, List<MapLayer> layers, bool hasHeadings, double zoom)
    {
        var projection = map.Projection;
        int columns = ColumnsFor(layers.Count, projection.Aspect);
        var viewport = new Viewport(projection, PanelWidthFor(projection, columns));
        Viewport = viewport;

        // The base map takes about as long as the cells do, so it is projected on another core meanwhile.
        _template = Task.Run(() => new PanelTemplate(map, viewport, zoom));

        bool hasLabelsAbove = projection.Labels.Any(label => label is { Outward.Y: < -0.9 });
        double topMargin = (hasLabelsAbove ? LabelMargin : 4) + (hasHeadings ? PanelHeadingHeight : 0);
        double gap = hasLabelsAbove ? 1.5 * SideMargin : SideMargin;
        double panelsWidth = columns * (viewport.Width + gap) - gap;
        Width = Math.Ceiling(Math.Max(MinWidth, panelsWidth + 2 * SideMargin));
        double left = Math.Round((Width - panelsWidth) / 2);
        double rowHeight = Math.Ceiling(topMargin + viewport.Height + LabelMargin);
        for (int i = 0; i < layers.Count; i++)
        {
            double top = HeaderHeight + i / columns * rowHeight;
            var topLeft = new Point(left + i % columns * (viewport.Width + gap), top + topMargin);
            Panels.Add(new Panel(map, layers[i], viewport, topLeft));
            if (hasHeadings)
            {
                var heading = new TextElement(
                    new Point(topLeft.X + viewport.Width / 2, top + 13),
                    Text.Printable(layers[i].Name),
                    14
                );
                MarginElements.Add(heading.ShrinkToFit(viewport.Width));
            }
        }

        AddHeader(map);
        int rows = (layers.Count + columns - 1) / columns;
        Height = Math.Ceiling(AddFooter(map, HeaderHeight + rows * rowHeight + 4) + 8);
    }

    public double Width { get; }

    public double Height { get; }

    public Viewport Viewport { get; }

    public PanelTemplate Template => _template.GetAwaiter().GetResult();

    public List<Panel> Panels { get; } = [];

    /// <summary>The elements round the panels: the title, caption, headings, legend and locator globe.</summary>
    public List<SceneElement> MarginElements { get; } = [];

    /// <summary>Lays out a PNG or SVG, with a panel for each group.</summary>
    public static Scene ForImage(CellMap map)
    {
        MapLayer.RequireGroupLimit(map.Layers.Count, MaxPanels, ", or write a page (.html), which has a slider");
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
        double singlePanelWidth = projection is PolarProjection ? 640 : Math.Min(960, 680 / projection.Aspect);
        return 2
            * Math.Round(
                Math.Max(280, Math.Min(singlePanelWidth, 1100.0 / columns - SideMargin * (columns - 1) / columns)) / 2
            );
    }

    private void AddHeader(CellMap map)
    {
        var title = new TextElement(new Point(Width / 2, 26), Text.Printable(map.Title), FontSize: 20) { Id = "title" };
        var caption = new TextElement(new Point(Width / 2, 50), map.Caption, FontSize: 12) { Color = MapColors.Note };
        MarginElements.Add(title.ShrinkToFit(Width - 30));
        MarginElements.Add(caption.ShrinkToFit(Width - 30));
    }

    /// <returns>The y coordinate of the footer's bottom.</returns>
    private double AddFooter(CellMap map, double top)
    {
        double legendWidth = Width - 2 * (SideMargin + 2 * LocatorGlobe.Radius);
        var legend = new Legend(map, new Point(Width / 2, top), legendWidth);
        MarginElements.AddRange(legend.Elements);
        double bottom = legend.Bottom;
        if (map.OutOfViewNote is { } note)
        {
            MarginElements.Add(
                new TextElement(new Point(Width / 2, bottom + 6), note, FontSize: 11) { Color = MapColors.Note }
            );
            bottom += 16;
        }

        if (map.ShowsEarth && map.Projection is LocalProjection view)
        {
            MarginElements.AddRange(
                LocatorGlobe.Create(
                    view,
                    new Point(Width - SideMargin - LocatorGlobe.Radius, top + LocatorGlobe.Radius)
                )
            );
            bottom = Math.Max(bottom, top + 2 * LocatorGlobe.Radius + 4);
        }

        return bottom;
    }
}
