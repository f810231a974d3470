namespace EqualAreaGrid.Maps;

/// <summary>Renders a map as a PNG image.</summary>
internal static class PngMap
{
    private const double DefaultScale = 1.5;
    private const long MaxPixels = 100_000_000;

    public static void Write(CellMap map, Stream output, IReporter reporter)
    {
        var scene = Scene.ForImage(map);
        int width = map.Style.Width ?? (int)(DefaultScale * scene.Width);
        double scale = width / scene.Width;
        int height = (int)Math.Ceiling(scale * scene.Height);
        if ((long)width * height > MaxPixels)
        {
            throw new GridException(
                ErrorId.LimitExceeded,
                $"The picture would have {width:N0} by {height:N0} pixels; the most is {MaxPixels:N0}. Lower -Width."
            );
        }

        var canvas = new BitmapCanvas(width, height, scale);
        canvas.Draw(scene.MarginElements);
        foreach (var panel in scene.Panels)
        {
            DrawPanel(canvas, map, scene, panel, scale, reporter.Cancellation);
        }

        if (canvas.MissingCharacters.Count > 0)
        {
            string missing = Text.Quoted(string.Concat(canvas.MissingCharacters.Select(ReplaceSurrogate).Distinct()));
            reporter.Warn(
                $"The font of a PNG lacks {missing}, so boxes stand there. An .svg or .html shows any letter."
            );
        }

        byte[] file = canvas.ToPng(compressFast: scene.Panels.Exists(panel => panel.IsRasterized));
        output.Write(file, 0, file.Length);

        static char ReplaceSurrogate(char character) => char.IsSurrogate(character) ? '\uFFFD' : character;
    }

    private static void DrawPanel(
        BitmapCanvas canvas,
        CellMap map,
        Scene scene,
        Panel panel,
        double scale,
        CancellationToken cancellation
    )
    {
        // Supersample 2×2 where cells are 2 to 24 pixels wide, to antialias their edges.
        int samples = scene.Viewport.CellWidth * scale is > 2 and < 24 ? 2 : 1;
        var raster = panel.IsRasterized ? panel.Rasterize(scale * samples, cancellation) : null;
        var template = scene.Template;
        canvas.SetOrigin(panel.TopLeft);
        canvas.SetClip(template.Frame);
        canvas.Draw(template.Background);
        if (raster is not null)
        {
            canvas.Draw(raster, map.Palette, samples);
        }
        else
        {
            canvas.Draw(panel.CreatePaths(cancellation));
        }

        canvas.Draw([.. template.Graticule, .. template.Overlay]);
        canvas.ResetClip();
        canvas.Draw([
            template.FrameOutline,
            .. template.Axes,
            .. template.CreateCellNumbers(panel.Shades, cancellation),
        ]);
    }
}
