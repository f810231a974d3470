using System.Runtime.CompilerServices;
using EqualAreaGrid.Healpix;
using EqualAreaGrid.Rings;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Regions;

/// <summary>A region bounded by polygons whose edges are straight in longitude and latitude.</summary>
/// <param name="outline">
/// The rings. They may overlap and cross: a point is inside if its winding number is not 0.
/// </param>
/// <param name="repair">
/// Returns an outline of the same area that winds once round each point inside it, which computing shares requires.
/// </param>
internal sealed class ShapeRegion(Outline outline, Func<Outline> repair) : UserRegion
{
    /// <summary>The greatest length of an outline, in cell widths. The time taken grows with that length.</summary>
    private const int MaxOutlineWidths = 5_000_000;

    public ShapeRegion(Outline valid)
        : this(valid, () => valid) { }

    public Outline Outline => outline;

    private EdgeIndex Index => field ??= new EdgeIndex(outline);

    private Outline ValidOutline => field ??= repair();

    /// <summary>The countries among the shapes.</summary>
    public IReadOnlyCollection<Country> Countries { get; init; } = [];

    private CoastalWaters Waters => field ??= new CoastalWaters(Countries);

    public override Func<double, double, bool> CreateExactTest(Grid grid, Coordinates coordinates)
    {
        RequireSupported(grid);
        return AdaptLatLonTest(grid, coordinates, Index.Contains);
    }

    public override Func<double, double, bool> CreatePointTest(Grid grid, Coordinates coordinates)
    {
        if (Countries.Count == 0)
        {
            return CreateExactTest(grid, coordinates);
        }

        RequireSupported(grid);
        var land = Index;
        var waters = Waters;
        return AdaptLatLonTest(grid, coordinates, IsOnLandOrOffCoast);

        [MethodImpl(Hot.Loop)]
        bool IsOnLandOrOffCoast(double latitude, double longitude) =>
            land.Contains(latitude, longitude) || waters.Contains(latitude, longitude);
    }

    protected override IEnumerable<CellRun> FindOverlaps(Grid grid, CancellationToken cancellation)
    {
        RequireSupported(grid);
        RequireShortOutline(grid);
        if (grid.Surface is Cap cap)
        {
            return new CapShares(grid, cap, Index).FindRuns(cancellation);
        }

        if (grid is HealpixGrid healpix)
        {
            return new HealpixShares(healpix, ValidOutline, Index).FindRuns(cancellation);
        }

        return RingShares.FindRuns((RingGrid)grid, ValidOutline, cancellation);
    }

    private void RequireSupported(Grid grid)
    {
        RequireLatLon(grid);
        if (Countries.Count > 0 && grid.Surface.Frame is not null)
        {
            throw new GridException(
                ErrorId.IncompatibleGrid,
                $"{grid} is on the sky, which has no countries.",
                "Give -Region a shape in the grid's own coordinates, or cells."
            );
        }
    }

    private void RequireShortOutline(Grid grid)
    {
        double widths = outline.Length / Outline.CellWidthOf(grid);
        if (widths > MaxOutlineWidths)
        {
            const string Advice = "Choose a coarser grid.";
            throw new GridException(
                ErrorId.LimitExceeded,
                $"-Region's outline is {widths:N0} cells of {grid} long; the most is {MaxOutlineWidths:N0}. {Advice}"
            );
        }
    }
}
