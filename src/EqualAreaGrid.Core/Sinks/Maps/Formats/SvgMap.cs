namespace EqualAreaGrid.Maps;

/// <summary>
/// A map as a figure: title, cells, coasts, graticule and legend. Cells are paths, or one picture when there are many.
/// </summary>
internal sealed class SvgMap
{
    /// <summary>Beyond this, a file gets large and a browser slow.</summary>
    private const int MostPaths = 20_000;

    private const int MostLabels = 2_000;

    /// <summary>A cell's stroke, in its own colour, hides the seam to its neighbour.</summary>
    private const double SeamWidth = 1.2;

    /// <summary>The stroke also widens a tiny cell to a dot of this many pixels.</summary>
    private const double DotWidth = 3.5;

    private readonly CellMap _map;
    private readonly Projection _projection;
    private readonly SvgLayout _layout;
    private readonly CancellationToken _cancellation;

    public SvgMap(CellMap map, CancellationToken cancellation)
    {
        _map = map;
        _projection = map.Projection;
        _layout = new SvgLayout(_projection);
        _cancellation = cancellation;
        RequireFewOutlines(map);
        if (map.Values.Count > MostPaths)
        {
            Raster = Rasterize();
            Paths = [];
        }
        else
        {
            Paths = [.. map.Values.Cells.OrderBy(DrawingOrderOf)];
        }
    }

    /// <summary>The picture of the cells, or null if they are drawn as paths.</summary>
    public Raster? Raster { get; }

    /// <summary>The cells that are drawn as paths, in order.</summary>
    public long[] Paths { get; }

    public double CellPixels => _layout.CellPixels;

    /// <summary>Whether the edges of all the grid's cells are drawn. They take the graticule's place.</summary>
    private bool IsOutlined => _map.IsBare || _map.Style.Label;

    public void WriteTo(TextWriter output)
    {
        var svg = new SvgCanvas(output);
        OpenFigure(svg);
        DrawHead(svg);
        DrawMapInWindow(svg);
        if (_map.Scale is { } scale)
        {
            SvgLegend.Draw(svg, _map, scale, middle: _layout.Center.X, top: _layout.MapBottom + 4);
        }

        svg.WriteLine($"</svg>");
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
            Size.RequireFew(map.Grid.CellCount, "Drawing the bare grid", Advice, MostPaths);
        }
    }

    private Raster Rasterize()
    {
        int width = _layout.IsWide ? 1440 : 1000;
        int height = _layout.IsWide ? 720 : 1000;
        var raster = new Raster(_map, width, height, showPeaks: false, _cancellation);
        raster.EnlargeLonePixels();
        return raster;
    }

    /// <summary>
    /// Cells without a value come first. Dots cover one another, so what stands out is drawn last. Larger cells keep
    /// their order, or else high values would look larger.
    /// </summary>
    private double DrawingOrderOf(long cell)
    {
        if (_map.Values[cell] is not { } value)
        {
            return double.MinValue;
        }

        bool isDot = CellPixels < DotWidth - SeamWidth;
        return isDot ? _map.Scale!.ProminenceOf(value) : 0;
    }

    private void OpenFigure(SvgCanvas svg)
    {
        double legendHeight = _map.Scale is null ? 0 : SvgLegend.Height;
        double width = _layout.FigureWidth;
        double height = _layout.MapBottom + 8 + legendHeight;
        svg.WriteLine(
            $"""<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" """,
            $"""width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" aria-labelledby="title" """
        );
        svg.WriteLine(
            $"""  font-family="Helvetica, Arial, sans-serif" text-anchor="middle" """,
            $"""fill="#222" stroke-linejoin="round">""",
            $"""<rect width="{width}" height="{height}" fill="#fff"/>"""
        );
    }

    private void DrawHead(SvgCanvas svg)
    {
        double middle = _layout.Center.X;
        double widest = _layout.FigureWidth - 20;
        svg.Text(new Point(middle, 26), _map.Title, size: 20, " id=\"title\"", widest);
        svg.Text(new Point(middle, 51), _map.Caption, size: 12, " fill=\"#666\"", widest);
    }

    /// <summary>The page zooms and pans the group "map". The window keeps it off the title and the legend.</summary>
    private void DrawMapInWindow(SvgCanvas svg)
    {
        double top = SvgLayout.HeadHeight;
        double height = _layout.MapBottom - top;
        svg.WriteLine(
            $"""<clipPath id="window"><rect y="{top}" width="{_layout.FigureWidth}" height="{height}"/></clipPath>""",
            $"""<g clip-path="url(#window)"><g id="map">"""
        );

        string frame = _layout.ClosedPath([_projection.Frame]);
        DrawBackground(svg, frame);
        if (Raster is null)
        {
            DrawCellsAsPaths(svg);
        }
        else
        {
            DrawCellsAsPicture(svg, Raster);
        }

        svg.WriteLine($"""<g fill="none" pointer-events="none"><g clip-path="url(#frame)">""");
        DrawCoasts(svg);
        if (IsOutlined)
        {
            DrawCellEdges(svg);
        }
        else
        {
            DrawGraticule(svg);
        }

        svg.WriteLine($"""</g><path d="{frame}" stroke="#333"/></g><g pointer-events="none">""");
        new SvgLabels(svg, _map, _layout).Draw(_cancellation);
        svg.WriteLine($"</g>");
        svg.WriteLine($"</g></g>");
    }

    private void DrawBackground(SvgCanvas svg, string frame)
    {
        string fill = _map.IsBare ? "#fff" : _map.Palette[Palette.Empty].ToString();
        svg.WriteLine(
            $"""<clipPath id="frame"><path d="{frame}"/></clipPath>""",
            $"""<path d="{frame}" fill="{fill}"/>"""
        );
    }

    private void DrawCellsAsPaths(SvgCanvas svg)
    {
        double strokeWidth = Math.Max(SeamWidth, DotWidth - CellPixels);
        svg.WriteLine($"""<g id="cells" stroke-width="{strokeWidth:0.##}" stroke-linecap="round">""");
        foreach (long cell in Paths)
        {
            _cancellation.ThrowIfCancellationRequested();
            string outline = _layout.ClosedPath(_projection.OutlineOf(cell));
            var color = _map.Palette[_map.ShadeOf(cell)];
            svg.WriteLine($"""<path d="{outline}" fill="{color}" stroke="{color}"/>""");
        }

        svg.WriteLine($"</g>");
    }

    private void DrawCellsAsPicture(SvgCanvas svg, Raster raster)
    {
        var corner = _layout.OnPage(new Point(-1, -_projection.Aspect));
        double width = 2 * _layout.HalfMapWidth;
        double height = width * _projection.Aspect;
        string png = Convert.ToBase64String(Png.Of(raster));
        svg.WriteLine(
            $"""<image id="raster" x="{corner.X}" y="{corner.Y}" width="{width}" height="{height}" """,
            $"""xlink:href="data:image/png;base64,{png}"/>"""
        );
    }

    /// <summary>A dark line on a pale halo, to show on any colour; or a faint one behind the cells' edges.</summary>
    private void DrawCoasts(SvgCanvas svg)
    {
        string coasts = _layout.OpenPath(_projection.Coasts.Where(coast => coast.Count > 1));
        double haloOpacity = IsOutlined ? 0 : 0.55;
        string color = IsOutlined ? "#9fb0bd" : "#1a1a1a";
        svg.WriteLine(
            $"""<path d="{coasts}" stroke="#fff" stroke-width="1.7" opacity="{haloOpacity}"/>""",
            $"""<path d="{coasts}" stroke="{color}" stroke-width="0.6"/>"""
        );
    }

    private void DrawCellEdges(SvgCanvas svg)
    {
        string edges = _layout.ClosedPath(_map.Grid.AllCells().SelectMany(_projection.OutlineOf));
        double strokeWidth = Math.Min(0.7, CellPixels / 20);
        svg.WriteLine($"""<path d="{edges}" stroke="#333" stroke-width="{strokeWidth:0.##}" opacity="1"/>""");
    }

    private void DrawGraticule(SvgCanvas svg)
    {
        string lines = _layout.OpenPath(_projection.Graticule);
        svg.WriteLine($"""<path d="{lines}" stroke="#888" stroke-width="0.5" opacity="0.7"/>""");
    }
}
