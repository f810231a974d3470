using EqualAreaGrid.CellOutlines;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Maps;

/// <summary>What all panels of a scene share: everything but the cells. Each list is in drawing order.</summary>
internal sealed class PanelTemplate
{
    private const int MaxLabeledCells = 2_000;
    private const double MaxNumberFontSize = 18;
    private const double TickLength = 4;

    private readonly CellMap _map;

    /// <param name="map">The map.</param>
    /// <param name="viewport">The size of a panel.</param>
    /// <param name="zoom">The magnification up to which the base map must look smooth.</param>
    public PanelTemplate(CellMap map, Viewport viewport, double zoom)
    {
        RequireCellLimit(map);
        _map = map;
        Viewport = viewport;
        Frame = viewport.Projection.Frame.ConvertAll(viewport.FromMapUnits);
        AddGraticuleLabels();
        AddScaleBar();
        bool showsSea = map.ShowsEarth && !map.IsBareGrid && BaseMap.CanFill(map.Projection);
        var background = map.IsBareGrid ? Rgb.White : Palette.NoData;
        Background.Add(new PathElement([Frame]) { Fill = showsSea ? MapColors.Sea : background });
        if (map.ShowsEarth)
        {
            AddBaseMap(new BaseMap(viewport, zoom));
        }

        if (map.RegionOutline.Length > 0)
        {
            // The names of towns stay on top.
            int overCoasts = Overlay.FindLastIndex(element => element is PathElement) + 1;
            Overlay.InsertRange(overCoasts, new BaseMap(viewport, zoom).CreateRegionOutline(map.RegionOutline));
        }

        if (map.ShowsCellEdges)
        {
            var edges = viewport.FromMapUnits(map.Grid.AllCells().SelectMany(viewport.Projection.OutlineOf));
            Overlay.Add(
                new PathElement(edges)
                {
                    Stroke = MapColors.Frame,
                    StrokeWidth = Math.Min(0.7, viewport.CellWidth / 20),
                }
            );
        }
        else
        {
            var lines = viewport.FromMapUnits(viewport.Projection.Graticule);
            Graticule.Add(
                new PathElement(lines)
                {
                    Stroke = MapColors.Graticule,
                    StrokeWidth = 0.5,
                    Opacity = 0.55,
                }
            );
        }
    }

    public Viewport Viewport { get; }

    /// <summary>The map's boundary, in points. It clips the background, cells, graticule and overlay.</summary>
    public List<Point> Frame { get; }

    /// <summary>The sea, land and inland water, or a plain fill, drawn under the cells.</summary>
    public List<SceneElement> Background { get; } = [];

    /// <summary>The coasts, borders, towns, region outline and cell edges, drawn over the cells.</summary>
    public List<SceneElement> Overlay { get; } = [];

    public List<SceneElement> Graticule { get; } = [];

    /// <summary>The graticule's labels and the scale bar.</summary>
    public List<SceneElement> Axes { get; } = [];

    public PathElement FrameOutline => new([Frame]) { Stroke = MapColors.Frame, StrokeWidth = 0.9 };

    /// <summary>With -Label, returns each cell's number, in a colour that contrasts with the cell's.</summary>
    public IEnumerable<TextElement> CreateCellNumbers(CellShades shades, CancellationToken cancellation)
    {
        double pointsPerUnit = Viewport.Width / 2;
        double maxSize = Math.Min(MaxNumberFontSize, 0.3 * Viewport.CellWidth) / pointsPerUnit;
        var palette = _map.Palette;
        foreach (long cell in _map.Style.Label ? _map.Grid.AllCells() : [])
        {
            cancellation.ThrowIfCancellationRequested();
            string number = Invariant($"{cell}");
            var (position, size) = CellLabelPlacer.Fit(Viewport.Projection, cell, number.Length, maxSize);
            var color = palette[shades[cell]].IsDark ? Rgb.White : MapColors.Text;
            yield return new TextElement(Viewport.FromMapUnits(position), number, size * pointsPerUnit)
            {
                Color = color,
            };
        }
    }

    private static void RequireCellLimit(CellMap map)
    {
        if (map.Style.Label)
        {
            GridLimits.RequireCellLimit(map.Grid.CellCount, "-Label", "Choose a coarser grid.", MaxLabeledCells);
        }

        if (map.IsBareGrid)
        {
            const string Advice = "Choose a coarser one, or pipe in some of its cells.";
            GridLimits.RequireCellLimit(map.Grid.CellCount, "Drawing the bare grid", Advice, Panel.MaxVectorCells);
        }
    }

    private void AddBaseMap(BaseMap baseMap)
    {
        if (_map.IsBareGrid)
        {
            Overlay.Add(new PathElement(baseMap.Coasts) { Stroke = new Rgb(0x9FB0BD), StrokeWidth = 0.6 });
            return;
        }

        int cells = _map.Layers.Max(layer => layer.Values.Count);
        double coveredFraction = cells * Numbers.Square(Viewport.CellWidth) / (Viewport.Width * Viewport.Height);
        if (!_map.Grid.Surface.IsClosed || !_map.Layers.TrueForAll(FillsGrid))
        {
            Background.AddRange(baseMap.CreateBackground());
        }

        Overlay.AddRange(baseMap.CreateCoastsAndBorders(needsHalo: coveredFraction > 0.25));
        if (!_map.ShowsCellEdges)
        {
            bool HasData(long cell) => _map.Layers.Exists(layer => layer.Values.RowOf(cell) is not null);
            Overlay.AddRange(baseMap.CreateTownLabels(Axes.OfType<TextElement>(), HasData));
        }
    }

    private bool FillsGrid(MapLayer layer) =>
        layer.Values.Count == _map.Grid.CellCount && !layer.Values.Numbers.Any(double.IsNaN);

    /// <summary>A label that would overlap an earlier one is left out.</summary>
    private void AddGraticuleLabels()
    {
        double size = Viewport.Width < 500 ? 10 : 12;
        var labels = Viewport.Projection.Labels.Where(label => !label.IsOnMap || !_map.Style.Label);
        List<TextElement> placed = [];
        List<List<Point>> ticks = [];
        foreach (var label in labels)
        {
            var position = Viewport.FromMapUnits(label.Position);
            var (x, y) = label.Outward;
            var text = new TextElement(position, label.Text, size) { HasHalo = label.IsOnMap };
            text = text with { Position = position.Offset(x * (8 + text.Width / 2), y * (size + 2)) };
            if (placed.Exists(other => other.Overlaps(text, gap: 6)))
            {
                continue;
            }

            placed.Add(text);
            if (!label.IsOnMap)
            {
                ticks.Add([position, position.Offset(TickLength * x, TickLength * y)]);
            }
        }

        Axes.Add(new PathElement(ticks) { Stroke = MapColors.Frame, StrokeWidth = 0.9 });
        Axes.AddRange(placed);
    }

    private void AddScaleBar()
    {
        if (Viewport.Projection is not LocalProjection || !_map.ShowsEarth || !_map.Grid.Surface.IsInKilometres)
        {
            return;
        }

        double kilometresPerPoint =
            Viewport.DegreesPerPoint * Degrees.ToRadians * _map.Grid.Surface.SphereRadius!.Value;
        double kilometres = NiceTicks.FloorToNice(kilometresPerPoint * Viewport.Width / 5);
        double length = kilometres / kilometresPerPoint;
        string text =
            kilometres < 1 ? NiceTicks.Format(1000 * kilometres) + " m" : NiceTicks.Format(kilometres) + " km";
        var start = new Point(14, Viewport.Height - 14);
        var bar = new PathElement([
            [start.Offset(0, -5), start, start.Offset(length, 0), start.Offset(length, -5)],
        ]);
        Axes.Add(bar with { Stroke = Rgb.White, StrokeWidth = 4, Opacity = TextElement.HaloOpacity });
        Axes.Add(bar with { Stroke = MapColors.Text, StrokeWidth = 1.4 });
        Axes.Add(new TextElement(start.Offset(length / 2, -11), text, FontSize: 12) { HasHalo = true });
    }
}
