namespace EqualAreaGrid.Maps;

/// <summary>Renders a map as a PNG image.</summary>
internal static class PngMap
{
    private const double UsualScale = 1.5;
    private const long MostPixels = 100_000_000;

    public static void Write(CellMap map, Stream output, IReporter reporter)
    {
        var scene = Scene.ForPicture(map);
        int width = map.Style.Width ?? (int)(UsualScale * scene.Width);
        double scale = width / scene.Width;
        int height = (int)Math.Ceiling(scale * scene.Height);
        if ((long)width * height > MostPixels)
        {
            throw new GridException(
                ErrorId.LimitExceeded,
                $"The picture would have {width:N0} by {height:N0} pixels; the most is {MostPixels:N0}. Lower -Width."
            );
        }

        var canvas = new Canvas(width, height, scale);
        canvas.Draw(scene.Margins);
        foreach (var panel in scene.Panels)
        {
            Paint(canvas, map, scene, panel, scale, reporter.Cancellation);
        }

        if (canvas.MissingLetters.Count > 0)
        {
            string letters = Text.Quoted(string.Concat(canvas.MissingLetters.Select(Shown).Distinct()));
            reporter.Warn(
                $"The font of a PNG lacks {letters}, so boxes stand there. An .svg or .html shows any letter."
            );
        }

        byte[] file = canvas.ToPng(isBusy: scene.Panels.Exists(panel => panel.IsDrawnAsPixels));
        output.Write(file, 0, file.Length);

        static char Shown(char letter) => char.IsSurrogate(letter) ? '\uFFFD' : letter;
    }

    private static void Paint(
        Canvas canvas,
        CellMap map,
        Scene scene,
        Panel panel,
        double scale,
        CancellationToken cancellation
    )
    {
        // Supersample 2×2 where cells are 2 to 24 pixels wide, to antialias their edges.
        int samples = scene.Viewport.CellWidth * scale is > 2 and < 24 ? 2 : 1;
        var raster = panel.IsDrawnAsPixels ? panel.Pixels(scale * samples, cancellation) : null;
        var face = scene.Face;
        canvas.MoveTo(panel.Corner);
        canvas.ClipTo(face.Frame);
        canvas.Draw(face.Ground);
        if (raster is not null)
        {
            canvas.Draw(raster, map.Palette, samples);
        }
        else
        {
            canvas.Draw(panel.Shapes(cancellation));
        }

        canvas.Draw([.. face.Graticule, .. face.Lines]);
        canvas.Unclip();
        canvas.Draw([face.Rim, .. face.Axes, .. face.NumbersOn(panel.Shading, cancellation)]);
    }
}
