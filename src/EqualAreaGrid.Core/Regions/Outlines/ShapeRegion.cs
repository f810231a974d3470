using EqualAreaGrid.Healpix;
using EqualAreaGrid.Rings;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Regions;

/// <summary>A region whose edges are straight in longitude and latitude.</summary>
/// <param name="outline">Its rings. They may overlap and cross: a place is inside if they wind round it.</param>
/// <param name="mend">Gives the same area with rings that wind round each place once, which shares need.</param>
internal sealed class ShapeRegion(Outline outline, Func<Outline> mend) : ChosenRegion
{
    /// <summary>The most cell widths that an outline may be long. The work follows that length.</summary>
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
