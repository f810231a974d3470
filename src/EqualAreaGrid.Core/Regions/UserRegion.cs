namespace EqualAreaGrid.Regions;

/// <summary>
/// The region that -Region names: shapes on the Earth, or cells. Unlike a <see cref="SurfaceRegion"/>, it is not tied
/// to one grid.
/// </summary>
internal abstract class UserRegion
{
    /// <summary>Returns a thread-safe test of whether a valid position is inside the region or on its edge.</summary>
    /// <param name="grid">The grid on which the positions will be located.</param>
    /// <param name="coordinates">The kind of coordinates that the test takes.</param>
    public abstract Func<double, double, bool> CreateExactTest(Grid grid, Coordinates coordinates);

    /// <summary>
    /// The test for a row's position: as <see cref="CreateExactTest"/>, but allowing for a rough edge.
    /// </summary>
    public virtual Func<double, double, bool> CreatePointTest(Grid grid, Coordinates coordinates) =>
        CreateExactTest(grid, coordinates);

    /// <summary>Lists the cells that a mode selects, ring by ring, and by column in each.</summary>
    public IEnumerable<CellRun> FindRuns(Grid grid, RegionMode mode, CancellationToken cancellation)
    {
        var runs = FindOverlaps(grid, cancellation);
        var containsCenter = CreateCenterTest(grid);
        return mode switch
        {
            RegionMode.Overlap => runs,
            RegionMode.Contained => runs.Where(run => run.Share == 1),
            _ => runs.SelectMany(WithCenterInside),
        };

        IEnumerable<CellRun> WithCenterInside(CellRun run) =>
            run.Share == 1
                ? [run]
                : run.SplitIntoCells().Where(single => containsCenter(grid.CellAt(single.Ring, single.Column)));
    }

    /// <summary>Returns the cells whose centres are inside the region, in ascending order.</summary>
    /// <param name="grid">The grid whose cells are needed.</param>
    /// <param name="purpose">What needs the cells, such as -IncludeEmpty, for the error if there are too many.</param>
    /// <param name="cancellation">Cancels the search.</param>
    public long[] FindCells(Grid grid, string purpose, CancellationToken cancellation)
    {
        List<CellRun> runs = [];
        long count = 0;
        foreach (var run in FindRuns(grid, RegionMode.Center, cancellation))
        {
            runs.Add(run);
            count += run.Count;
            if (count > GridLimits.MaxCellsMade)
            {
                const string Advice = "Choose a coarser grid, or a smaller region.";
                throw new GridException(
                    ErrorId.LimitExceeded,
                    $"{purpose} would make more than {GridLimits.MaxCellsMade:N0} cells of {grid} in -Region. {Advice}"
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

    /// <summary>Returns a test of whether a cell's centre is inside the region or on its edge.</summary>
    public Func<long, bool> CreateCenterTest(Grid grid)
    {
        var contains = CreateExactTest(grid, grid.Surface.NativeCoordinates);
        return cell =>
        {
            var (level, angle) = grid.ShapeOf(cell).Center;
            return contains(level, angle);
        };
    }

    /// <summary>Lists every cell with any area inside the region, in the order of <see cref="FindRuns"/>.</summary>
    protected abstract IEnumerable<CellRun> FindOverlaps(Grid grid, CancellationToken cancellation);

    /// <summary>
    /// Wraps a test of latitude and longitude so that it takes any coordinates that a grid supports. Throws if the grid
    /// has no latitudes and longitudes.
    /// </summary>
    protected static Func<double, double, bool> AdaptLatLonTest(
        Grid grid,
        Coordinates coordinates,
        Func<double, double, bool> contains
    )
    {
        RequireLatLon(grid);
        var surface = grid.Surface;
        if (coordinates == Coordinates.LatitudeLongitude)
        {
            return contains;
        }

        return (first, second) =>
        {
            var (latitude, longitude) = surface.ToLatLon(surface.PositionOf(coordinates, first, second));
            return contains(latitude, longitude);
        };
    }

    protected static void RequireLatLon(Grid grid)
    {
        if (!grid.Surface.HasLatLon)
        {
            throw new GridException(
                ErrorId.IncompatibleGrid,
                $"{grid} has no place on Earth, so its -Region must be cells of a grid like it."
            );
        }
    }
}
