namespace EqualAreaGrid.Maps;

/// <summary>Writes a map as SVG. Cells are paths, or one embedded PNG per panel when there are many.</summary>
internal static class SvgMap
{
    private const double PixelsPerPoint = 1.5;

    public static void Write(CellMap map, TextWriter output, CancellationToken cancellation)
    {
        var scene = Scene.ForImage(map);
        var template = scene.Template;
        var svg = new SvgCanvas(output);
        svg.WriteStart(scene, map.Style.Width ?? scene.Width);
        svg.WriteLine($"""<rect width="{scene.Width}" height="{scene.Height}" fill="#fff"/>""");
        svg.WriteLine($"""<clipPath id="frame"><path d="{SvgCanvas.PathDataOf(template.FrameOutline)}"/></clipPath>""");
        svg.Draw(scene.MarginElements);
        for (int i = 0; i < scene.Panels.Count; i++)
        {
            var panel = scene.Panels[i];
            svg.WriteLine(
                $"""<g transform="translate({panel.TopLeft.X} {panel.TopLeft.Y})"><g clip-path="url(#frame)">"""
            );
            DrawShared("ground", template.Background);
            if (panel.IsRasterized)
            {
                DrawImage(
                    svg,
                    template.Viewport,
                    PngEncoder.EncodeIndexed(panel.Rasterize(PixelsPerPoint, cancellation), map.Palette)
                );
            }
            else
            {
                svg.DrawGroup(i == 0 ? "cells" : Invariant($"cells{i + 1}"), panel.CreatePaths(cancellation));
            }

            DrawShared("lines", [.. template.Graticule, .. template.Overlay]);
            svg.WriteLine($"</g>");
            DrawShared("axes", [template.FrameOutline, .. template.Axes]);
            svg.Draw(template.CreateCellNumbers(panel.Shades, cancellation));
            svg.WriteLine($"</g>");

            // What all panels have in common is written once.
            void DrawShared(string id, List<SceneElement> elements)
            {
                if (i == 0)
                {
                    svg.DrawGroup(id, elements);
                }
                else
                {
                    svg.WriteLine($"""<use xlink:href="#{id}"/>""");
                }
            }
        }

        svg.WriteLine($"</svg>");
    }

    private static void DrawImage(SvgCanvas svg, Viewport viewport, byte[] png) =>
        svg.WriteLine(
            $"""<image width="{viewport.Width}" height="{viewport.Height:0.##}" preserveAspectRatio="none" """,
            $"""xlink:href="data:image/png;base64,{Convert.ToBase64String(png)}"/>"""
        );
}
