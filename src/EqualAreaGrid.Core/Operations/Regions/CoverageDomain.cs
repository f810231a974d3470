using EqualAreaGrid.Regions;

namespace EqualAreaGrid.Operations;

/// <summary>The cells that coverage is a fraction of: the whole grid, or those centred in a region.</summary>
internal sealed record CoverageDomain(long CellCount, double Area, double SmallestCellArea, Func<long, bool> Contains)
{
    public static CoverageDomain Create(Grid grid, UserRegion? region, CancellationToken cancellation)
    {
        if (region is null)
        {
            return new CoverageDomain(grid.CellCount, grid.Surface.Area, grid.SmallestCellArea, _ => true);
        }

        long count = 0;
        double area = 0;
        double smallest = double.MaxValue;
        foreach (var run in region.FindRuns(grid, RegionMode.Center, cancellation))
        {
            double cellArea = grid.CellAreaIn(run.Ring);
            count += run.Count;
            area += run.Count * cellArea;
            smallest = Math.Min(smallest, cellArea);
        }

        if (count == 0)
        {
            throw new GridException(
                ErrorId.InvalidArgument,
                $"No cell of {grid} has its centre in -Region. Choose a finer grid."
            );
        }

        return new CoverageDomain(count, area, smallest, region.CreateCenterTest(grid));
    }
}
