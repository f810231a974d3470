using EqualAreaGrid.Healpix;
using EqualAreaGrid.Rings;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Regions;

/// <summary>A region bounded by polygons whose edges are straight in longitude and latitude.</summary>
/// <param name="outline">
/// The rings. They may overlap and cross: a point is inside if its winding number is not 0.
/// </param>
/// <param name="mend">
/// Returns an outline of the same area that winds once round each point inside it, which computing shares requires.
/// </param>
internal sealed class ShapeRegion(Outline outline, Func<Outline> mend) : ChosenRegion
{
    /// <summary>The greatest length of an outline, in cell widths. The time taken grows with that length.</summary>
    private const int LongestOutline = 5_000_000;

    public ShapeRegion(Outline sound)
        : this(sound, () => sound) { }

    public Outline Outline => outline;

    private EdgeIndex Index => field ??= new EdgeIndex(outline);

    private Outline Sound => field ??= mend();

    public bool HasCountries { get; init; }

    public override Func<double, double, bool> TestOn(Grid grid, Coordinates coordinates)
    {
        if (HasCountries && grid.Surface.Frame is not null)
        {
            throw new GridException(
                ErrorId.IncompatibleGrid,
                $"{grid} is on the sky, which has no countries.",
                "Give -Region a shape in the grid's own coordinates, or cells."
            );
        }

        return Taking(grid, coordinates, Index.Holds);
    }

    protected override IEnumerable<CellRun> OverlapsOn(Grid grid, CancellationToken cancellation)
    {
        RequireShortOutline(grid);
        if (grid.Surface is Cap cap)
        {
            return new CapShares(grid, cap, Index).Runs(cancellation);
        }

        if (grid is HealpixGrid healpix)
        {
            return new HealpixShares(healpix, Sound, Index).Runs(cancellation);
        }

        return RingShares.Runs((RingGrid)grid, Sound, cancellation);
    }

    private void RequireShortOutline(Grid grid)
    {
        double widths = outline.Length / Outline.CellWidthOf(grid);
        if (widths > LongestOutline)
        {
            const string Advice = "Choose a coarser grid.";
            throw new GridException(
                ErrorId.LimitExceeded,
                $"-Region's outline is {widths:N0} cells of {grid} long; the most is {LongestOutline:N0}. {Advice}"
            );
        }
    }
}
