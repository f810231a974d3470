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
    private bool _hasWarnedOfFrame;

    public CellRegion(Grid grid, IEnumerable<long> cells, IReporter reporter)
    {
        Grid = grid;
        _cellSet = [.. cells];
        _reporter = reporter;
        Cells = [.. _cellSet];
        Array.Sort(Cells);
    }

    public Grid Grid { get; }

    /// <summary>The region's cell numbers, in ascending order.</summary>
    public long[] Cells { get; }

    public override Func<double, double, bool> CreateExactTest(Grid grid, Coordinates coordinates)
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

        if (Grid.Surface.Frame is not null && grid.Surface.Frame is { } frame)
        {
            // A plain latitude and longitude are in the other grid's frame, from which the region's grid rotates them.
            return CreateTest(coordinates == Coordinates.LatitudeLongitude ? frame.Coordinates : coordinates);
        }

        var test = AdaptLatLonTest(grid, coordinates, CreateTest(Coordinates.LatitudeLongitude));
        WarnIfOneLacksFrame(grid);
        return test;
    }

    /// <summary>Lists each cell of a grid that overlaps the region, with the share of it that is inside.</summary>
    public IEnumerable<(long Cell, double Share)> FindShares(Grid grid) =>
        Grid.Equals(grid) ? Cells.Select(cell => (cell, 1.0)) : RegridTo(grid);

    protected override IEnumerable<CellRun> FindOverlaps(Grid grid, CancellationToken cancellation)
    {
        List<CellRun> runs = [.. FindShares(grid).Select(found => CellRun.ForCell(grid, found.Cell, found.Share))];
        runs.Sort(CellRun.Compare);
        return runs;
    }

    private Func<double, double, bool> CreateTest(Coordinates coordinates) =>
        (first, second) => _cellSet.Contains(Grid.LocateScalar(coordinates, first, second));

    private void WarnIfOneLacksFrame(Grid grid)
    {
        if (_hasWarnedOfFrame || (Grid.Surface.Frame ?? grid.Surface.Frame) is not { } frame)
        {
            return;
        }

        _hasWarnedOfFrame = true;
        _reporter.Warn(
            DoubtId.UnappliedFrame,
            $"Only one of {grid} and the grid of -Region, {Grid}, has a frame of the sky, "
                + $"so both were taken to be {frame.Name}. Give both a frame, or neither."
        );
    }

    private IEnumerable<(long Cell, double Share)> RegridTo(Grid grid)
    {
        var values = new SourceValues(Grid, Cells, new double[Cells.Length]);
        var regridded = ConservativeRegridder.Regrid(values, grid, RegridMethod.Mean, new QuietReporter(_reporter));
        bool isExact = OverlapFinder.Create(Grid, grid).IsExact;
        var contains = isExact ? null : CreateExactTest(grid, grid.Surface.NativeCoordinates);
        for (int row = 0; row < regridded.Count; row++)
        {
            _reporter.Cancellation.ThrowIfCancellationRequested();
            long cell = regridded.CellAt(row);
            double share = regridded.CoverageAt(row);
            if (contains is not null && share > MinSampledFullShare)
            {
                share = IsAllInside(grid.PatchOf(cell), contains) ? 1 : Math.Min(share, MaxPartialShare);
            }

            yield return (cell, share);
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
