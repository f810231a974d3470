using EqualAreaGrid.Rings;

namespace EqualAreaGrid.Regions;

/// <summary>Computes each cell's exact share inside an outline, for a ring grid whose levels are latitudes.</summary>
internal static class RingShares
{
    public static IEnumerable<CellRun> Runs(RingGrid grid, Outline outline, CancellationToken cancellation)
    {
        var edges = outline.EdgesBetween(grid.StartAngle, grid.StartAngle + 360);
        var sweep = new EdgeSweep(edges, grid.Surface.Outward);
        var strip = new Strip(Outline.NoiseOn(grid));
        for (int ring = grid.FirstRing; ring <= grid.Rings && !sweep.IsDone; ring++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (sweep.Active.Count == 0)
            {
                ring = Math.Max(ring, grid.RingNearest(sweep.NextStart) - 1);
            }

            var row = RowOf(grid, ring);
            sweep.MoveTo(row.Low, row.High);
            foreach (var run in strip.Runs(sweep.Active, row))
            {
                yield return run;
            }
        }
    }

    private static Strip.Row RowOf(RingGrid grid, int ring)
    {
        var (cells, inner, _, outer) = grid.ShapeOfRing(ring);
        double south = Math.Min(inner, outer);
        double north = Math.Max(inner, outer);
        var surface = grid.Surface;
        double whole = surface.ShareBetween(south, north);
        return new Strip.Row(ring, south, north, cells, 360, ShareBelow) { West = grid.StartAngle };

        double ShareBelow(double latitude) => surface.ShareBetween(south, latitude) / whole;
    }
}
