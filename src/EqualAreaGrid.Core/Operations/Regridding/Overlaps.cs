using EqualAreaGrid.Healpix;
using EqualAreaGrid.Rings;

namespace EqualAreaGrid.Regridding;

/// <summary>A target cell, and the share of a source cell that lies in it.</summary>
internal readonly record struct Overlap(long Target, double Share);

/// <summary>
/// How the cells of one grid fall on those of another. It keeps buffers, so each thread needs its own.
/// </summary>
internal abstract class Overlaps(Grid from, Grid to)
{
    public Grid From { get; } = from;

    public Grid To { get; } = to;

    public abstract bool IsExact { get; }

    /// <summary>The exact way where there is one, and otherwise subdivision.</summary>
    public static Overlaps Between(Grid from, Grid to)
    {
        if (from.Surface.Frame != to.Surface.Frame)
        {
            return BetweenFrames(from, to);
        }

        if (
            from is HealpixGrid fromHealpix
            && to is HealpixGrid toHealpix
            && fromHealpix.Figure.IsSphere == toHealpix.Figure.IsSphere
        )
        {
            return new HealpixOverlaps(fromHealpix, toHealpix);
        }

        if (
            from is RingGrid fromRings
            && to is RingGrid toRings
            && RingOverlaps.OnSharedAxis(fromRings, toRings) is { } onSharedAxis
        )
        {
            return onSharedAxis;
        }

        if (from.Surface.IsOnEarth && to.Surface.IsOnEarth)
        {
            return new SampledOverlaps(from, to);
        }

        throw new GridException(
            ErrorId.IncompatibleGrid,
            $"{from} and {to} divide different surfaces, so their cells do not overlap."
        );
    }

    /// <summary>The area of a source cell, as a solid angle.</summary>
    public double CellAreaIn(int ring)
    {
        // A flat disc and a cap meet by range, on the cap's sphere.
        bool eitherIsFlat = From.Surface.SphereRadius is null || To.Surface.SphereRadius is null;
        var measure = eitherIsFlat ? To : From;
        return measure.SolidAngleOf(From.CellAreaIn(ring));
    }

    /// <summary>About how many target cells a source cell reaches.</summary>
    public virtual double TargetsPerCellIn(int ring) => CellAreaIn(ring) / To.SolidAngleOf(To.MeanCellArea);

    /// <summary>False only for a part that is known to lie off the target grid.</summary>
    public virtual bool MayReachTarget(SourcePart part) => true;

    /// <summary>Adds a part's overlaps to a list. A target may come more than once.</summary>
    public abstract void Split(SourcePart part, List<Overlap> found);

    private static SampledOverlaps BetweenFrames(Grid from, Grid to)
    {
        if (from.Surface.Frame is null || to.Surface.Frame is null)
        {
            throw new GridException(
                ErrorId.IncompatibleGrid,
                $"Only one of {from} and {to} has a frame of the sky.",
                $"Give both a frame, or neither."
            );
        }

        return new SampledOverlaps(from, to);
    }
}
