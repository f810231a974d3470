namespace EqualAreaGrid.Maps;

/// <summary>A map as a figure: title, cells, coasts, graticule and legend. Cells are paths, or one picture when there are many.</summary>
internal sealed class SvgMap
{
    /// <summary>Beyond this, a file gets large and a browser slow.</summary>
    private const int MostPaths = 20_000;

    private const int MostLabels = 2_000;
    private const double Margin = 64,
        HeadHeight = 66,
        LabelRoom = 30,
        LabelSize = 12;

    /// <summary>A cell's stroke, in its own colour, hides the seam to its neighbour; and it widens a tiny cell to a dot.</summary>
    private const double SeamWidth = 1.2,
        DotWidth = 3.5;

    private readonly CellMap _map;
    private readonly Projection _projection;
    private readonly CancellationToken _cancellation;

    /// <summary>Pixels in half the map's width.</summary>
    private readonly double _scale;

    private readonly Point _center;
    private readonly int _decimals;

    public SvgMap(CellMap map, CancellationToken cancellation)
    {
        (_map, _projection, _cancellation) = (map, map.Projection, cancellation);
        Size.RequireFew(map.Style.Label ? map.Grid.CellCount : 0, "-Label", "Choose a coarser grid.", MostLabels);
        Size.RequireFew(
            map.IsBare ? map.Grid.CellCount : 0,
            "Drawing the bare grid",
            "Choose a coarser one, or pipe in some of its cells.",
            MostPaths
        );
        _scale = _projection.Aspect < 1 ? 480 : 320;
        _center = new(
            Margin + _scale,
            HeadHeight + (_projection.Aspect < 1 ? 6 : LabelRoom) + _scale * _projection.Aspect
        );
        _decimals = Math.Clamp((int)Math.Ceiling(2 - Math.Log10(CellPixels)), 2, 6);
        if (map.Values.Count > MostPaths)
        {
            Raster =
                _projection.Aspect < 1
                    ? new(map, 1440, 720, showPeaks: false, cancellation)
                    : new(map, 1000, 1000, showPeaks: false, cancellation);
            Raster.EnlargeLonePixels();
        }

        // Dots cover one another, so what stands out is drawn last. Larger cells keep their order, lest high values look larger.
        Paths = Raster is not null
            ? []
            :
            [
                .. map.Values.Cells.OrderBy(cell =>
                    map.Values[cell] is not { } value ? double.MinValue
                    : CellPixels < DotWidth - SeamWidth ? map.Scale!.ProminenceOf(value)
                    : 0
                ),
            ];
    }

    public Raster? Raster { get; }

    /// <summary>The cells that are drawn as paths, in order.</summary>
    public long[] Paths { get; }

    public double CellPixels => _projection.CellWidth * _scale;

    private double MapBottom => _center.Y + _scale * _projection.Aspect + LabelRoom;

    public void WriteTo(TextWriter output)
    {
        var svg = new SvgCanvas(output);
        double width = 2 * _center.X,
            height = MapBottom + 8 + (_map.Scale is null ? 0 : SvgLegend.Height);
        svg.Write(
            $"""<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" aria-labelledby="title" """
        );
        svg.Write(
            $"""  font-family="Helvetica, Arial, sans-serif" text-anchor="middle" fill="#222" stroke-linejoin="round"><rect width="{width}" height="{height}" fill="#fff"/>"""
        );
        svg.Text(new(_center.X, 26), _map.Title, 20, " id=\"title\"", width - 20);
        svg.Text(new(_center.X, 51), _map.Caption, 12, " fill=\"#666\"", width - 20);
        svg.Write(
            $"""<clipPath id="window"><rect y="{HeadHeight}" width="{width}" height="{MapBottom - HeadHeight}"/></clipPath><g clip-path="url(#window)"><g id="map">"""
        );
        DrawMap(svg);
        svg.Write($"</g></g>");
        if (_map.Scale is { } scale)
        {
            SvgLegend.Draw(svg, _map, scale, _center.X, MapBottom + 4);
        }

        svg.Write($"</svg>");
    }

    private void DrawMap(SvgCanvas svg)
    {
        string frame = Path([_projection.Frame], closed: true);
        bool outlined = _map.IsBare || _map.Style.Label;
        svg.Write(
            $"""<clipPath id="frame"><path d="{frame}"/></clipPath><path d="{frame}" fill="{(_map.IsBare ? "#fff" : _map.Palette[Palette.Empty])}"/>"""
        );
        DrawCells(svg);

        // Where the cells' own edges are drawn, they take the graticule's place.
        svg.Write($"""<g fill="none" pointer-events="none"><g clip-path="url(#frame)">""");
        string coasts = Path(_projection.Coasts.Where(coast => coast.Count > 1), closed: false);
        svg.Write(
            $"""<path d="{coasts}" stroke="#fff" stroke-width="1.7" opacity="{(outlined ? 0 : 0.55)}"/><path d="{coasts}" stroke="{(outlined ? "#9fb0bd" : "#1a1a1a")}" stroke-width="0.6"/>"""
        );
        string lines = outlined
            ? Path(_map.Grid.AllCells().SelectMany(_projection.OutlineOf), closed: true)
            : Path(_projection.Graticule, closed: false);
        svg.Write(
            $"""<path d="{lines}" stroke="{(outlined ? "#333" : "#888")}" stroke-width="{(outlined ? Math.Min(0.7, CellPixels / 20) : 0.5):0.##}" opacity="{(outlined ? 1 : 0.7)}"/>"""
        );
        svg.Write($"""</g><path d="{frame}" stroke="#333"/></g><g pointer-events="none">""");
        foreach (var label in _projection.Labels.Where(label => !_map.Style.Label || label.Outward != default))
        {
            DrawLabel(svg, label);
        }

        foreach (long cell in _map.Style.Label ? _map.Grid.AllCells() : [])
        {
            _cancellation.ThrowIfCancellationRequested();
            string number = Invariant($"{cell}");
            var (at, size) = CellLabels.Fit(_projection, cell, number.Length, Math.Min(18, 0.3 * CellPixels) / _scale);
            var fill = _map.Palette[_map.ShadeOf(cell)];
            svg.Text(
                OnPage(at),
                number,
                size * _scale,
                0.3 * fill.Red + 0.6 * fill.Green + 0.1 * fill.Blue < 125 ? " fill=\"#fff\"" : ""
            );
        }

        svg.Write($"</g>");
    }

    private void DrawCells(SvgCanvas svg)
    {
        if (Raster is not null)
        {
            var corner = OnPage(new(-1, -_projection.Aspect));
            svg.Write(
                $"""<image id="raster" x="{corner.X}" y="{corner.Y}" width="{2 * _scale}" height="{2 * _scale * _projection.Aspect}" xlink:href="data:image/png;base64,{Convert.ToBase64String(Png.Of(Raster))}"/>"""
            );
            return;
        }

        svg.Write(
            $"""<g id="cells" stroke-width="{Math.Max(SeamWidth, DotWidth - CellPixels):0.##}" stroke-linecap="round">"""
        );
        foreach (long cell in Paths)
        {
            _cancellation.ThrowIfCancellationRequested();
            var color = _map.Palette[_map.ShadeOf(cell)];
            svg.Write(
                $"""<path d="{Path(_projection.OutlineOf(cell), closed: true)}" fill="{color}" stroke="{color}"/>"""
            );
        }

        svg.Write($"</g>");
    }

    private void DrawLabel(SvgCanvas svg, MapLabel label)
    {
        var (at, text, outward) = label with { At = OnPage(label.At) };
        if (outward == default)
        {
            svg.Write(
                $"""<rect x="{at.X - 3.4 * text.Length - 2:0.##}" y="{at.Y - 7:0.##}" width="{6.8 * text.Length + 4:0.##}" height="14" rx="3" fill="#fff" opacity="0.8"/>"""
            );
        }
        else
        {
            svg.Write(
                $"""<path d="M{at.X:0.##} {at.Y:0.##}l{4 * outward.X:0.##} {4 * outward.Y:0.##}" stroke="#333"/>"""
            );
        }

        svg.Text(
            new(at.X + outward.X * (9 + 3.7 * text.Length), at.Y + outward.Y * 15),
            text,
            outward == default ? LabelSize - 1 : LabelSize
        );
    }

    private Point OnPage(Point point) => new(_center.X + _scale * point.X, _center.Y + _scale * point.Y);

    private string Path(IEnumerable<List<Point>> lines, bool closed) =>
        SvgCanvas.PathOf(lines.Select(line => line.Select(OnPage)), closed ? _decimals : 2, closed);
}
