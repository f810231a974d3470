using System.Text;
using EqualAreaGrid.Healpix;
using EqualAreaGrid.Surfaces;
using EqualAreaGrid.Writers;

namespace EqualAreaGrid.Maps;

/// <summary>
/// Writes a map as an interactive HTML page. The static parts are inline SVG. The parts that zoom are JSON, which the
/// page's script draws on a canvas.
/// </summary>
internal static class HtmlMap
{
    /// <summary>The character budget for the base map and the cells, which keeps a page under 15 MB.</summary>
    private const int MostData = 14_800_000;

    private static readonly string[] Scripts =
    [
        "geometry.js",
        "cells.js",
        "axes.js",
        "tiles.js",
        "painter.js",
        "page.js",
    ];

    public static void Write(CellMap map, TextWriter output, IReporter reporter)
    {
        if (map.Style.Tiles is not null && !map.ShowsEarth)
        {
            throw new GridException(ErrorId.IncompatibleGrid, $"-TileUrl needs a map of the Earth, and this is none.");
        }

        var scene = Scene.ForPage(map);
        var cells = new PageCells(map, reporter.Cancellation);
        string[] gaps = ["{{images}}", "{{title}}", "{{style}}", "{{figure}}", "{{data}}", "{{script}}"];
        string[] page = Resources.Read("page.html").Split(gaps, StringSplitOptions.None);
        string[] fillings =
        [
            map.Style.Tiles is null ? "data:" : "data: http: https:",
            Escape.Xml(map.Title),
            Resources.Read("page.css"),
            FigureOf(scene),
            DataOf(map, scene, cells, reporter.Cancellation).Text,
            string.Concat(Scripts.Select(Resources.Read)),
            "",
        ];
        for (int i = 0; i < page.Length; i++)
        {
            output.Write(page[i]);
            output.Write(fillings[i]);
        }

        if (cells.LeftOut.Count > 0)
        {
            reporter.Warn($"To keep the page small, hovering does not show {Text.List(cells.LeftOut)}.");
        }
    }

    private static string FigureOf(Scene scene)
    {
        using var text = new StringWriter();
        var svg = new SvgCanvas(text);
        var corner = scene.Panels[0].Corner;
        svg.Open(scene, scene.Width);
        svg.Draw(scene.Margins);
        svg.WriteLine($"""<g id="panel" transform="translate({corner.X} {corner.Y})">""");
        svg.DrawGroup("axes", [scene.Face.Rim, .. scene.Face.Axes]);
        svg.DrawGroup("moved-axes", []);
        svg.WriteLine($"</g></svg>");
        return text.ToString();
    }

    private static Json DataOf(CellMap map, Scene scene, PageCells cells, CancellationToken cancellation)
    {
        var face = scene.Face;
        var panel = scene.Panels[0];
        var palette = map.Palette;
        var shades = Enumerable.Range(0, Palette.Highest + 1).Select(shade => (byte)shade).ToList();
        var tiles = map.Style.Tiles;
        var layers = Json.Object(
            ("frame", SvgCanvas.PathOf(face.Rim)),
            ("surroundings", SurroundingsOf(map, face.Viewport)),
            ("ground", MarksOf(face.Ground)),
            ("graticule", MarksOf(face.Graticule)),
            ("lines", MarksOf(face.Lines)),
            ("numbers", MarksOf(face.NumbersOn(panel.Shading, cancellation)))
        );
        string packedLayers = Convert.ToBase64String(Png.Zlib(Encoding.UTF8.GetBytes(layers.Text)));
        return Json.Object(
            ("left", panel.Corner.X),
            ("top", panel.Corner.Y),
            ("width", face.Viewport.Width),
            ("height", face.Viewport.Height),
            ("shownWidth", map.Style.Width),
            ("cellWidth", face.Viewport.CellWidth),
            ("dotWidth", Panel.DotWidth),
            ("mostDots", Panel.MostShapes),
            ("projection", ProjectionOf(map)),
            ("grid", GridOf(map)),
            ("colors", Json.List(shades.Select(shade => palette[shade].Value))),
            ("prominence", Json.List(shades.Select(shade => map.Scale?.ProminenceOf(shade) ?? 0))),
            ("tiles", tiles is null ? null : Json.Object(("url", tiles.Url), ("attribution", tiles.Attribution))),
            ("layers", packedLayers),
            ("cells", cells.ToJson(MostData - packedLayers.Length))
        );
    }

    /// <summary>
    /// Returns the coarse land of the hemisphere round a local view, with the scale and offset that align it with the
    /// panel. The page shows it when the user pans or zooms out. Null unless the map is a local view of the Earth.
    /// </summary>
    private static Json? SurroundingsOf(CellMap map, Viewport viewport)
    {
        if (!map.ShowsEarth || map.Projection is not LocalProjection local)
        {
            return null;
        }

        var wide = new Viewport(local.Hemisphere, Width: 1000);
        var land = new Shape(new BaseMap(wide, zoom: 3).Land)
        {
            Fill = Inks.Land,
            Stroke = Inks.Province,
            Width = 0.6,
        };
        double size = viewport.Width * local.Hemisphere.HalfWidth / local.HalfWidth;
        return Json.Object(
            ("land", ShapeOf(land)),
            ("zoom", size / wide.Width),
            ("corner", Json.List([(viewport.Width - size) / 2, (viewport.Height - size) / 2]))
        );
    }

    private static Json MarksOf(IEnumerable<Mark> marks) =>
        Json.List(marks.Select(mark => mark is Words words ? WordsOf(words) : ShapeOf((Shape)mark)));

    private static Json ShapeOf(Shape shape) =>
        Json.Object(
            ("path", SvgCanvas.PathOf(shape)),
            ("fill", shape.Fill?.ToString()),
            ("stroke", shape.Stroke?.ToString()),
            ("width", shape.Width),
            ("opacity", shape.Opacity)
        );

    private static Json WordsOf(Words words) =>
        Json.Object(
            ("text", words.Text),
            ("x", words.At.X),
            ("y", words.At.Y),
            ("indent", words.Left - words.At.X),
            ("drop", words.Baseline - words.At.Y),
            ("size", words.Size),
            ("color", words.Color.ToString()),
            ("hasHalo", words.HasHalo)
        );

    /// <summary>Describes the projection for the script. A polar grid on the Earth counts as Lambert.</summary>
    private static Json ProjectionOf(CellMap map)
    {
        var projection = map.Projection;
        var surface = map.Grid.Surface;
        var (kind, halfWidth) = projection switch
        {
            WorldProjection world => (world.Kind.ToString(), 1),
            LocalProjection local => ("Lambert", local.HalfWidth),
            _ when surface is Disc => ("Disc", surface.Rim),
            _ when surface is Dome => ("Dome", 1),
            _ => ("Lambert", Lambert.RadiusOf(projection.DegreesPerUnit)),
        };
        return Json.Object(
            ("kind", kind),
            ("halfWidth", halfWidth),
            ("center", Json.List([projection.Center.X, projection.Center.Y])),
            ("isSky", map.Style.Celestial),
            ("countsHours", projection.CountsHours(map.Style.Celestial)),
            ("kilometres", map.ShowsEarth && surface.IsInKilometres ? surface.SphereRadius : null)
        );
    }

    private static Json GridOf(CellMap map)
    {
        var grid = map.Grid;
        var disc = new PolarProjection(grid, celestial: false);
        return Json.Object(
            ("isDrawnAsDisc", map.Projection is PolarProjection),
            ("isRoundNorthPole", disc.IsRoundNorthPole),
            ("station", grid.Surface is Cap ? Json.List([disc.Center.X, disc.Center.Y]) : null),
            ("outward", grid.Surface.Outward),
            ("isOnEllipsoid", grid is HealpixGrid { Figure.IsSphere: false }),
            ("nside", grid is HealpixGrid ? (grid.Rings + 1L) / 4 : null)
        );
    }
}
