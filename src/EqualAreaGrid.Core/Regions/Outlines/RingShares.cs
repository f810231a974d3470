using EqualAreaGrid.Rings;

namespace EqualAreaGrid.Regions;

/// <summary>Computes each cell's exact share inside an outline, for a ring grid whose levels are latitudes.</summary>
internal static class RingShares
{
    public static IEnumerable<CellRun> FindRuns(RingGrid grid, Outline outline, CancellationToken cancellation)
    {
        var edges = outline.ClipToLongitudes(grid.StartAngle, grid.StartAngle + 360);
        var sweep = new EdgeSweep(edges, grid.Surface.OutwardSign);
        var rasterizer = new ShareRasterizer(Outline.ShareToleranceOn(grid));
        for (int ring = grid.FirstRing; ring <= grid.Rings && !sweep.IsDone; ring++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (sweep.Active.Count == 0)
            {
                ring = Math.Max(ring, grid.NearestRing(sweep.NextStart) - 1);
            }

            var scanline = ScanlineOf(grid, ring);
            sweep.MoveTo(scanline.Low, scanline.High);
            foreach (var run in rasterizer.FindRuns(sweep.Active, scanline))
            {
                yield return run;
            }
        }
    }

    private static ShareRasterizer.Scanline ScanlineOf(RingGrid grid, int ring)
    {
        var (cells, inner, _, outer) = grid.ShapeOfRing(ring);
        double south = Math.Min(inner, outer);
        double north = Math.Max(inner, outer);
        var surface = grid.Surface;
        double ringFraction = surface.AreaFractionBetween(south, north);
        return new ShareRasterizer.Scanline(ring, south, north, cells, 360, FractionBelow) { West = grid.StartAngle };

        double FractionBelow(double latitude) => surface.AreaFractionBetween(south, latitude) / ringFraction;
    }
}
