using EqualAreaGrid.Healpix;
using EqualAreaGrid.Rings;

namespace EqualAreaGrid.Regridding;

/// <summary>How the cells of one grid fall on those of another.</summary>
internal abstract class Overlaps
{
    public abstract bool IsExact { get; }

    /// <summary>The exact way where there is one, and otherwise subdivision.</summary>
    public static Overlaps Between(Grid from, Grid to) =>
        from is HealpixGrid a && to is HealpixGrid b && a.Figure.IsSphere == b.Figure.IsSphere
            ? new HealpixOverlaps(a, b)
        : from is RingGrid c && to is RingGrid d && RingOverlaps.OnSharedAxis(c, d) is { } rings ? rings
        : from.Surface.IsOnEarth && to.Surface.IsOnEarth ? new SampledOverlaps(from, to)
        : throw new GridException(
            ErrorId.IncompatibleGrid,
            $"{from} and {to} divide different surfaces, so their cells do not overlap."
        );

    /// <summary>
    /// Calls back with each target cell and the share of the source cell in it. A target may come more than once.
    /// </summary>
    public abstract void Split(long cell, Action<long, double> add);
}
