using EqualAreaGrid.Numerics;
using EqualAreaGrid.Regions;
using EqualAreaGrid.Regridding;

namespace EqualAreaGrid.Operations;

/// <summary>A region made of cells of a grid. On another grid, each cell's share is found by regridding.</summary>
internal sealed class CellRegion : UserRegion
{
    /// <summary>When regridding by sampling, a cell that is wholly inside may get a share as low as this.</summary>
    private const double MinSampledFullShare = 0.9;

    /// <summary>The largest share for a cell that is known to extend outside the region.</summary>
    private const double MaxPartialShare = 0.9999;

    private static readonly double[] Lattice = [1e-6, 0.25, 0.5, 0.75, 1 - 1e-6];

    private readonly HashSet<long> _cellSet;
    private readonly IReporter _reporter;

    public CellRegion(CellTable table, IReporter reporter)
    {
        Grid = table.Grid;
        _cellSet = [.. Enumerable.Range(0, table.RowCount).Select(table.CellAt)];
        _reporter = reporter;
        Cells = [.. _cellSet];
        Array.Sort(Cells);
    }

    public Grid Grid { get; }

    /// <summary>The region's cell numbers, in ascending order.</summary>
    public long[] Cells { get; }

    public override Func<double, double, bool> CreatePointTest(Grid grid, Coordinates coordinates)
    {
        if (Grid.Equals(grid) || (!grid.Surface.HasLatLon && Grid.Surface.Supports(coordinates)))
        {
            return CreateTest(coordinates);
        }

        if (!Grid.Surface.HasLatLon)
        {
            throw new GridException(
                ErrorId.IncompatibleGrid,
                $"-Region has cells of {Grid}, which divides another surface than {grid}."
            );
        }

        return AdaptLatLonTest(grid, coordinates, CreateTest(Coordinates.LatitudeLongitude));
    }

    protected override IEnumerable<CellRun> FindOverlaps(Grid grid, CancellationToken cancellation)
    {
        List<CellRun> runs =
        [
            .. Grid.Equals(grid) ? Cells.Select(cell => CellRun.ForCell(grid, cell, 1)) : RegridTo(grid),
        ];
        runs.Sort(CellRun.Compare);
        return runs;
    }

    private Func<double, double, bool> CreateTest(Coordinates coordinates) =>
        (first, second) => _cellSet.Contains(Grid.LocateScalar(coordinates, first, second));

    private IEnumerable<CellRun> RegridTo(Grid grid)
    {
        var values = new SourceValues(Grid, Cells, new double[Cells.Length]);
        var regridded = ConservativeRegridder.Regrid(values, grid, RegridMethod.Mean, new QuietReporter(_reporter));
        bool isExact = OverlapFinder.Create(Grid, grid).IsExact;
        var contains = CreatePointTest(grid, grid.Surface.NativeCoordinates);
        for (int row = 0; row < regridded.Count; row++)
        {
            _reporter.Cancellation.ThrowIfCancellationRequested();
            long cell = regridded.CellAt(row);
            double share = regridded.CoverageAt(row);
            if (!isExact && share > MinSampledFullShare)
            {
                share = IsAllInside(grid.PatchOf(cell), contains) ? 1 : Math.Min(share, MaxPartialShare);
            }

            yield return CellRun.ForCell(grid, cell, share);
        }
    }

    /// <summary>Tests a 5 × 5 lattice of points, the outermost just inside the cell's edges.</summary>
    private static bool IsAllInside(Func<double, double, Position> patch, Func<double, double, bool> contains)
    {
        foreach (double u in Lattice)
        {
            foreach (double v in Lattice)
            {
                var (level, angle) = patch(u, v);
                if (!contains(level, Degrees.WrapSigned(angle)))
                {
                    return false;
                }
            }
        }

        return true;
    }
}
