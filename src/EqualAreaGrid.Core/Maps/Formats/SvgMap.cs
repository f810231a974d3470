namespace EqualAreaGrid.Maps;

/// <summary>Writes a map as SVG. Cells are paths, or one embedded PNG per panel when there are many.</summary>
internal static class SvgMap
{
    private const double PixelsPerPoint = 1.5;

    public static void Write(CellMap map, TextWriter output, CancellationToken cancellation)
    {
        var scene = Scene.ForPicture(map);
        var face = scene.Face;
        var svg = new SvgCanvas(output);
        svg.Open(scene, map.Style.Width ?? scene.Width);
        svg.WriteLine($"""<rect width="{scene.Width}" height="{scene.Height}" fill="#fff"/>""");
        svg.WriteLine($"""<clipPath id="frame"><path d="{SvgCanvas.PathOf(face.Rim)}"/></clipPath>""");
        svg.Draw(scene.Margins);
        for (int i = 0; i < scene.Panels.Count; i++)
        {
            var panel = scene.Panels[i];
            svg.WriteLine(
                $"""<g transform="translate({panel.Corner.X} {panel.Corner.Y})"><g clip-path="url(#frame)">"""
            );
            DrawShared("ground", face.Ground);
            if (panel.IsDrawnAsPixels)
            {
                DrawPicture(svg, face.Viewport, Png.OfShades(panel.Pixels(PixelsPerPoint, cancellation), map.Palette));
            }
            else
            {
                svg.DrawGroup(i == 0 ? "cells" : Invariant($"cells{i + 1}"), panel.Shapes(cancellation));
            }

            DrawShared("lines", [.. face.Graticule, .. face.Lines]);
            svg.WriteLine($"</g>");
            DrawShared("axes", [face.Rim, .. face.Axes]);
            svg.Draw(face.NumbersOn(panel.Shading, cancellation));
            svg.WriteLine($"</g>");

            // What all panels have in common is written once.
            void DrawShared(string id, List<Mark> marks)
            {
                if (i == 0)
                {
                    svg.DrawGroup(id, marks);
                }
                else
                {
                    svg.WriteLine($"""<use xlink:href="#{id}"/>""");
                }
            }
        }

        svg.WriteLine($"</svg>");
    }

    private static void DrawPicture(SvgCanvas svg, Viewport viewport, byte[] png) =>
        svg.WriteLine(
            $"""<image width="{viewport.Width}" height="{viewport.Height:0.##}" preserveAspectRatio="none" """,
            $"""xlink:href="data:image/png;base64,{Convert.ToBase64String(png)}"/>"""
        );
}
