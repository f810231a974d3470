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
    private const int MaxDataLength = 14_800_000;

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
        if (map.Style.TileServer is not null && !map.ShowsEarth)
        {
            throw new GridException(ErrorId.IncompatibleGrid, $"-TileUrl needs a map of the Earth, and this is none.");
        }

        var scene = Scene.ForPage(map);
        var cells = new PageCells(map, reporter.Cancellation);
        string[] placeholders = ["{{images}}", "{{title}}", "{{style}}", "{{figure}}", "{{data}}", "{{script}}"];
        string[] literals = MapResources.ReadText("page.html").Split(placeholders, StringSplitOptions.None);
        string[] replacements =
        [
            map.Style.TileServer is null ? "data:" : "data: http: https:",
            Escape.Xml(map.Title),
            MapResources.ReadText("page.css"),
            RenderStaticSvg(scene),
            DataToJson(map, scene, cells, reporter.Cancellation).Text,
            string.Concat(Scripts.Select(MapResources.ReadText)),
            "",
        ];
        for (int i = 0; i < literals.Length; i++)
        {
            output.Write(literals[i]);
            output.Write(replacements[i]);
        }

        if (cells.OmittedColumns.Count > 0)
        {
            reporter.Warn($"To keep the page small, hovering does not show {Text.List(cells.OmittedColumns)}.");
        }
    }

    private static string RenderStaticSvg(Scene scene)
    {
        using var text = new StringWriter();
        var svg = new SvgCanvas(text);
        var corner = scene.Panels[0].TopLeft;
        svg.WriteStart(scene, scene.Width);
        svg.Draw(scene.MarginElements);
        svg.WriteLine($"""<g id="panel" transform="translate({corner.X} {corner.Y})">""");
        svg.DrawGroup("axes", [scene.Template.FrameOutline, .. scene.Template.Axes]);
        svg.DrawGroup("moved-axes", []);
        svg.WriteLine($"</g></svg>");
        return text.ToString();
    }

    private static JsonFragment DataToJson(CellMap map, Scene scene, PageCells cells, CancellationToken cancellation)
    {
        var template = scene.Template;
        var panel = scene.Panels[0];
        var palette = map.Palette;
        var shades = Enumerable.Range(0, Palette.RampEnd + 1).Select(shade => (byte)shade).ToList();
        var tiles = map.Style.TileServer;
        var layers = JsonFragment.Object(
            ("frame", SvgCanvas.PathDataOf(template.FrameOutline)),
            ("surroundings", SurroundingsToJson(map, template.Viewport)),
            ("ground", ElementsToJson(template.Background)),
            ("graticule", ElementsToJson(template.Graticule)),
            ("lines", ElementsToJson(template.Overlay)),
            ("numbers", ElementsToJson(template.CreateCellNumbers(panel.Shades, cancellation)))
        );
        string compressedLayers = Convert.ToBase64String(PngEncoder.CompressZlib(Encoding.UTF8.GetBytes(layers.Text)));
        return JsonFragment.Object(
            ("left", panel.TopLeft.X),
            ("top", panel.TopLeft.Y),
            ("width", template.Viewport.Width),
            ("height", template.Viewport.Height),
            ("shownWidth", map.Style.Width),
            ("cellWidth", template.Viewport.CellWidth),
            ("dotWidth", Panel.DotWidth),
            ("mostDots", Panel.MaxVectorCells),
            ("projection", ProjectionToJson(map)),
            ("grid", GridToJson(map)),
            ("colors", JsonFragment.List(shades.Select(shade => palette[shade].Value))),
            ("prominence", JsonFragment.List(shades.Select(shade => map.Scale?.ProminenceOf(shade) ?? 0))),
            (
                "tiles",
                tiles is null ? null : JsonFragment.Object(("url", tiles.Url), ("attribution", tiles.Attribution))
            ),
            ("layers", compressedLayers),
            ("cells", cells.ToJson(MaxDataLength - compressedLayers.Length))
        );
    }

    /// <summary>
    /// Returns the coarse land of the hemisphere round a local view, with the scale and offset that align it with the
    /// panel. The page shows it when the user pans or zooms out. Null unless the map is a local view of the Earth.
    /// </summary>
    private static JsonFragment? SurroundingsToJson(CellMap map, Viewport viewport)
    {
        if (!map.ShowsEarth || map.Projection is not LocalProjection local)
        {
            return null;
        }

        var hemisphere = new Viewport(local.Hemisphere, Width: 1000);
        var land = new PathElement(new BaseMap(hemisphere, zoom: 3).Land)
        {
            Fill = MapColors.Land,
            Stroke = MapColors.Province,
            StrokeWidth = 0.6,
        };
        double size = viewport.Width * local.Hemisphere.HalfWidth / local.HalfWidth;
        return JsonFragment.Object(
            ("land", PathToJson(land)),
            ("zoom", size / hemisphere.Width),
            ("corner", JsonFragment.List([(viewport.Width - size) / 2, (viewport.Height - size) / 2]))
        );
    }

    private static JsonFragment ElementsToJson(IEnumerable<SceneElement> elements) =>
        JsonFragment.List(
            elements.Select(element =>
                element is TextElement text ? TextToJson(text) : PathToJson((PathElement)element)
            )
        );

    private static JsonFragment PathToJson(PathElement path) =>
        JsonFragment.Object(
            ("path", SvgCanvas.PathDataOf(path)),
            ("fill", path.Fill?.ToString()),
            ("stroke", path.Stroke?.ToString()),
            ("width", path.StrokeWidth),
            ("opacity", path.Opacity)
        );

    private static JsonFragment TextToJson(TextElement text) =>
        JsonFragment.Object(
            ("text", text.Text),
            ("x", text.Position.X),
            ("y", text.Position.Y),
            ("indent", text.Left - text.Position.X),
            ("drop", text.Baseline - text.Position.Y),
            ("size", text.FontSize),
            ("color", text.Color.ToString()),
            ("hasHalo", text.HasHalo)
        );

    /// <summary>Describes the projection for the script. A polar grid on the Earth counts as Lambert.</summary>
    private static JsonFragment ProjectionToJson(CellMap map)
    {
        var projection = map.Projection;
        var surface = map.Grid.Surface;
        var (kind, halfWidth) = projection switch
        {
            WorldProjection world => (world.Kind.ToString(), 1),
            LocalProjection local => ("Lambert", local.HalfWidth),
            _ when surface is Disc => ("Disc", surface.Rim),
            _ when surface is Dome => ("Dome", 1),
            _ => ("Lambert", LambertAzimuthal.RadiusOf(projection.DegreesPerUnit)),
        };
        return JsonFragment.Object(
            ("kind", kind),
            ("halfWidth", halfWidth),
            ("center", JsonFragment.List([projection.Center.X, projection.Center.Y])),
            ("isSky", map.Style.Celestial),
            ("countsHours", projection.UsesHours(map.Style.Celestial)),
            ("kilometres", map.ShowsEarth && surface.IsInKilometres ? surface.SphereRadius : null)
        );
    }

    private static JsonFragment GridToJson(CellMap map)
    {
        var grid = map.Grid;
        var disc = new PolarProjection(grid, celestial: false);
        return JsonFragment.Object(
            ("isDrawnAsDisc", map.Projection is PolarProjection),
            ("isRoundNorthPole", disc.IsCenteredOnNorthPole),
            ("station", grid.Surface is Cap ? JsonFragment.List([disc.Center.X, disc.Center.Y]) : null),
            ("outward", grid.Surface.OutwardSign),
            ("isOnEllipsoid", grid is HealpixGrid { Ellipsoid.IsSphere: false }),
            ("nside", grid is HealpixGrid ? (grid.Rings + 1L) / 4 : null)
        );
    }
}
