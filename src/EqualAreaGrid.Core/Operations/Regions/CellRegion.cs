using EqualAreaGrid.Numerics;
using EqualAreaGrid.Regions;
using EqualAreaGrid.Regridding;

namespace EqualAreaGrid.Operations;

/// <summary>A region made of cells of a grid. On another grid, each cell's share is found by regridding.</summary>
internal sealed class CellRegion : ChosenRegion
{
    /// <summary>When regridding by sampling, a cell that is wholly inside may get a share as low as this.</summary>
    private const double NearlyWhole = 0.9;

    /// <summary>The largest share for a cell that is known to extend outside the region.</summary>
    private const double AlmostWhole = 0.9999;

    private static readonly double[] Lattice = [1e-6, 0.25, 0.5, 0.75, 1 - 1e-6];

    private readonly HashSet<long> _isInside;
    private readonly IReporter _reporter;

    public CellRegion(CellTable table, IReporter reporter)
    {
        Grid = table.Grid;
        _isInside = [.. Enumerable.Range(0, table.RowCount).Select(table.CellAt)];
        _reporter = reporter;
        Cells = [.. _isInside];
        Array.Sort(Cells);
    }

    public Grid Grid { get; }

    /// <summary>The region's cell numbers, in ascending order.</summary>
    public long[] Cells { get; }

    public override Func<double, double, bool> TestOn(Grid grid, Coordinates coordinates)
    {
        if (Grid.Equals(grid) || (!grid.Surface.IsOnEarth && Grid.Surface.Takes(coordinates)))
        {
            return TestOf(coordinates);
        }

        if (!Grid.Surface.IsOnEarth)
        {
            throw new GridException(
                ErrorId.IncompatibleGrid,
                $"-Region has cells of {Grid}, which divides another surface than {grid}."
            );
        }

        return Taking(grid, coordinates, TestOf(Coordinates.LatitudeLongitude));
    }

    protected override IEnumerable<CellRun> OverlapsOn(Grid grid, CancellationToken cancellation)
    {
        List<CellRun> runs = [.. Grid.Equals(grid) ? Cells.Select(cell => CellRun.Of(grid, cell, 1)) : Spread(grid)];
        runs.Sort(CellRun.Compare);
        return runs;
    }

    private Func<double, double, bool> TestOf(Coordinates coordinates) =>
        (first, second) => _isInside.Contains(Grid.LocateChecked(coordinates, first, second));

    private IEnumerable<CellRun> Spread(Grid grid)
    {
        var values = new SourceValues(Grid, Cells, new double[Cells.Length]);
        var spread = Spreader.Spread(values, grid, RegridMethod.Mean, new QuietReporter(_reporter));
        bool isExact = Overlaps.Between(Grid, grid).IsExact;
        var holds = TestOn(grid, grid.Surface.OwnCoordinates);
        for (int row = 0; row < spread.Count; row++)
        {
            _reporter.Cancellation.ThrowIfCancellationRequested();
            long cell = spread.CellAt(row);
            double share = spread.CoverageAt(row);
            if (!isExact && share > NearlyWhole)
            {
                share = IsAllInside(grid.PatchOf(cell), holds) ? 1 : Math.Min(share, AlmostWhole);
            }

            yield return CellRun.Of(grid, cell, share);
        }
    }

    /// <summary>Tests a 5 × 5 lattice of points, the outermost just inside the cell's edges.</summary>
    private static bool IsAllInside(Func<double, double, Position> patch, Func<double, double, bool> holds)
    {
        foreach (double u in Lattice)
        {
            foreach (double v in Lattice)
            {
                var (level, angle) = patch(u, v);
                if (!holds(level, Degrees.WrapSigned(angle)))
                {
                    return false;
                }
            }
        }

        return true;
    }
}
