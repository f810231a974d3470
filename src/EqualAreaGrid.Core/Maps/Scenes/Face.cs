using EqualAreaGrid.CellOutlines;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Maps;

/// <summary>What all panels of a scene share: everything but the cells. Each list is in drawing order.</summary>
internal sealed class Face
{
    private const int MostLabels = 2_000;
    private const double LargestNumberSize = 18;
    private const double TickLength = 4;

    private readonly CellMap _map;

    /// <param name="map">The map.</param>
    /// <param name="viewport">The size of a panel.</param>
    /// <param name="zoom">The magnification up to which the base map must look smooth.</param>
    public Face(CellMap map, Viewport viewport, double zoom)
    {
        RequireFewOutlines(map);
        _map = map;
        Viewport = viewport;
        Frame = viewport.Projection.Frame.ConvertAll(viewport.Place);
        AddLabels();
        AddScaleBar();
        bool showsSea = map.ShowsEarth && !map.IsBare && BaseMap.CanFill(map.Projection);
        var background = map.IsBare ? Rgb.White : Palette.NoData;
        Ground.Add(new Shape([Frame]) { Fill = showsSea ? Inks.Sea : background });
        if (map.ShowsEarth)
        {
            AddEarth(new BaseMap(viewport, zoom));
        }

        if (map.RegionOutline.Length > 0)
        {
            // The names of towns stay on top.
            int overCoasts = Lines.FindLastIndex(mark => mark is Shape) + 1;
            Lines.InsertRange(overCoasts, new BaseMap(viewport, zoom).Outline(map.RegionOutline));
        }

        if (map.IsOutlined)
        {
            var edges = viewport.Place(map.Grid.AllCells().SelectMany(viewport.Projection.OutlineOf));
            Lines.Add(new Shape(edges) { Stroke = Inks.Frame, Width = Math.Min(0.7, viewport.CellWidth / 20) });
        }
        else
        {
            var lines = viewport.Place(viewport.Projection.Graticule);
            Graticule.Add(
                new Shape(lines)
                {
                    Stroke = Inks.Graticule,
                    Width = 0.5,
                    Opacity = 0.55,
                }
            );
        }
    }

    public Viewport Viewport { get; }

    /// <summary>The map's boundary, in points. It clips the background, cells, graticule and overlay.</summary>
    public List<Point> Frame { get; }

    /// <summary>The sea, land and inland water, or a plain fill, drawn under the cells.</summary>
    public List<Mark> Ground { get; } = [];

    /// <summary>The coasts, borders, towns, region outline and cell edges, drawn over the cells.</summary>
    public List<Mark> Lines { get; } = [];

    public List<Mark> Graticule { get; } = [];

    /// <summary>The graticule's labels and the scale bar.</summary>
    public List<Mark> Axes { get; } = [];

    public Shape Rim => new([Frame]) { Stroke = Inks.Frame, Width = 0.9 };

    /// <summary>With -Label, returns each cell's number, in a colour that contrasts with the cell's.</summary>
    public IEnumerable<Words> NumbersOn(Shading shading, CancellationToken cancellation)
    {
        double unit = Viewport.Width / 2;
        double largest = Math.Min(LargestNumberSize, 0.3 * Viewport.CellWidth) / unit;
        var palette = _map.Palette;
        foreach (long cell in _map.Style.Label ? _map.Grid.AllCells() : [])
        {
            cancellation.ThrowIfCancellationRequested();
            string number = Invariant($"{cell}");
            var (at, size) = CellLabels.Fit(Viewport.Projection, cell, number.Length, largest);
            var color = palette[shading[cell]].IsDark ? Rgb.White : Inks.Text;
            yield return new Words(Viewport.Place(at), number, size * unit) { Color = color };
        }
    }

    private static void RequireFewOutlines(CellMap map)
    {
        if (map.Style.Label)
        {
            Size.RequireFew(map.Grid.CellCount, "-Label", "Choose a coarser grid.", MostLabels);
        }

        if (map.IsBare)
        {
            const string Advice = "Choose a coarser one, or pipe in some of its cells.";
            Size.RequireFew(map.Grid.CellCount, "Drawing the bare grid", Advice, Panel.MostShapes);
        }
    }

    private void AddEarth(BaseMap earth)
    {
        if (_map.IsBare)
        {
            Lines.Add(new Shape(earth.Coasts) { Stroke = new Rgb(0x9FB0BD), Width = 0.6 });
            return;
        }

        int cells = _map.Layers.Max(layer => layer.Values.Count);
        double covered = cells * Numbers.Square(Viewport.CellWidth) / (Viewport.Width * Viewport.Height);
        if (!_map.Grid.Surface.IsClosed || !_map.Layers.TrueForAll(FillsGrid))
        {
            Ground.AddRange(earth.Ground());
        }

        Lines.AddRange(earth.Lines(needsRim: covered > 0.25));
        if (!_map.IsOutlined)
        {
            bool HasData(long cell) => _map.Layers.Exists(layer => layer.Values.RowOf(cell) is not null);
            Lines.AddRange(earth.Towns(Axes.OfType<Words>(), HasData));
        }
    }

    private bool FillsGrid(MapLayer layer) =>
        layer.Values.Count == _map.Grid.CellCount && !layer.Values.Numbers.Any(double.IsNaN);

    /// <summary>A label that would overlap an earlier one is left out.</summary>
    private void AddLabels()
    {
        double size = Viewport.Width < 500 ? 10 : 12;
        var labels = Viewport.Projection.Labels.Where(label => !label.IsOnMap || !_map.Style.Label);
        List<Words> placed = [];
        List<List<Point>> ticks = [];
        foreach (var label in labels)
        {
            var at = Viewport.Place(label.At);
            var (x, y) = label.Outward;
            var words = new Words(at, label.Text, size) { HasHalo = label.IsOnMap };
            words = words with { At = at.Moved(x * (8 + words.Width / 2), y * (size + 2)) };
            if (placed.Exists(other => other.Crowds(words, gap: 6)))
            {
                continue;
            }

            placed.Add(words);
            if (!label.IsOnMap)
            {
                ticks.Add([at, at.Moved(TickLength * x, TickLength * y)]);
            }
        }

        Axes.Add(new Shape(ticks) { Stroke = Inks.Frame, Width = 0.9 });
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
        double kilometres = Ticks.RoundBelow(kilometresPerPoint * Viewport.Width / 5);
        double length = kilometres / kilometresPerPoint;
        string text = kilometres < 1 ? Ticks.Text(1000 * kilometres) + " m" : Ticks.Text(kilometres) + " km";
        var start = new Point(14, Viewport.Height - 14);
        var bar = new Shape([
            [start.Moved(0, -5), start, start.Moved(length, 0), start.Moved(length, -5)],
        ]);
        Axes.Add(bar with { Stroke = Rgb.White, Width = 4, Opacity = Words.HaloOpacity });
        Axes.Add(bar with { Stroke = Inks.Text, Width = 1.4 });
        Axes.Add(new Words(start.Moved(length / 2, -11), text, Size: 12) { HasHalo = true });
    }
}
