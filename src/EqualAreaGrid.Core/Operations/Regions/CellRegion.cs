using EqualAreaGrid.Numerics;
using EqualAreaGrid.Regions;
using EqualAreaGrid.Regridding;

namespace EqualAreaGrid.Operations;

/// <summary>
/// A region that is some cells of a grid. On another grid, its shares are those that regridding finds.
/// </summary>
internal sealed class CellRegion : ChosenRegion
{
    /// <summary>Where regridding samples, a cell that is wholly inside may get as little as this.</summary>
    private const double NearlyWhole = 0.9;

    /// <summary>The most that a cell gets which is known to reach outside.</summary>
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

    /// <summary>In ascending order.</summary>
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

    /// <summary>Tries a lattice of points, whose outer ones are just within the cell's sides.</summary>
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
