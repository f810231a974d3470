namespace EqualAreaGrid.Regions;

/// <summary>What -Region names: shapes on the Earth, or cells. It can be laid on more than one grid.</summary>
internal abstract class ChosenRegion
{
    /// <summary>Gives a test of whether a possible position is inside or on the edge. Any thread may use it.</summary>
    /// <param name="grid">The grid that the positions are meant for.</param>
    /// <param name="coordinates">What the two numbers are.</param>
    public abstract Func<double, double, bool> TestOn(Grid grid, Coordinates coordinates);

    /// <summary>The cells that a mode selects, ring by ring, and from θ = 0 in each.</summary>
    public IEnumerable<CellRun> RunsOn(Grid grid, RegionMode mode, CancellationToken cancellation)
    {
        var holdsCenter = CenterTestOn(grid);
        var runs = OverlapsOn(grid, cancellation);
        return mode switch
        {
            RegionMode.Overlap => runs,
            RegionMode.Contained => runs.Where(run => run.Share == 1),
            _ => runs.SelectMany(WithCenterInside),
        };

        IEnumerable<CellRun> WithCenterInside(CellRun run) =>
            run.Share == 1 ? [run] : run.Singly().Where(one => holdsCenter(grid.CellAt(one.Ring, one.Column)));
    }

    /// <summary>The cells whose centres are inside, in ascending order.</summary>
    /// <param name="grid">The grid.</param>
    /// <param name="purpose">What they are for, such as -IncludeEmpty, for the error if there are too many.</param>
    /// <param name="cancellation">Stops the work.</param>
    public long[] CellsOn(Grid grid, string purpose, CancellationToken cancellation)
    {
        List<CellRun> runs = [];
        long count = 0;
        foreach (var run in RunsOn(grid, RegionMode.Center, cancellation))
        {
            runs.Add(run);
            count += run.Count;
            if (count > Size.MaxCellsMade)
            {
                const string Advice = "Choose a coarser grid, or a smaller region.";
                throw new GridException(
                    ErrorId.LimitExceeded,
                    $"{purpose} would make more than {Size.MaxCellsMade:N0} cells of {grid} in -Region. {Advice}"
                );
            }
        }

        long[] cells = new long[count];
        int next = 0;
        foreach (long cell in runs.SelectMany(run => run.CellsOf(grid)))
        {
            cells[next++] = cell;
        }

        Array.Sort(cells);
        return cells;
    }

    /// <summary>Gives a test of whether a cell's centre is inside or on the edge.</summary>
    public Func<long, bool> CenterTestOn(Grid grid)
    {
        var holds = TestOn(grid, grid.Surface.OwnCoordinates);
        return cell =>
        {
            var (level, angle) = grid.ShapeOf(cell).Center;
            return holds(level, angle);
        };
    }

    /// <summary>Every cell that has some of its area inside, in the order of <see cref="RunsOn"/>.</summary>
    protected abstract IEnumerable<CellRun> OverlapsOn(Grid grid, CancellationToken cancellation);

    /// <summary>Makes a test of latitude and longitude take the coordinates of a grid on Earth.</summary>
    protected static Func<double, double, bool> Taking(
        Grid grid,
        Coordinates coordinates,
        Func<double, double, bool> holds
    )
    {
        var surface = grid.Surface;
        if (!surface.IsOnEarth)
        {
            throw new GridException(
                ErrorId.IncompatibleGrid,
                $"{grid} has no place on Earth, so its -Region must be cells of a grid like it."
            );
        }

        if (coordinates == Coordinates.LatitudeLongitude)
        {
            return holds;
        }

        return (first, second) =>
        {
            var (latitude, longitude) = surface.OnEarth(surface.PositionOf(coordinates, first, second));
            return holds(latitude, longitude);
        };
    }
}
