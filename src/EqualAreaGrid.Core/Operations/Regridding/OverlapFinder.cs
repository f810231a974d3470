using EqualAreaGrid.Healpix;
using EqualAreaGrid.Rings;

namespace EqualAreaGrid.Regridding;

/// <summary>A target cell, and the fraction of a source cell's area that lies in it.</summary>
internal readonly record struct Overlap(long Target, double Fraction);

/// <summary>
/// Finds the target cells that each source cell overlaps. It has buffers, so each thread needs its own.
/// </summary>
internal abstract class OverlapFinder(Grid from, Grid to)
{
    public Grid From { get; } = from;

    public Grid To { get; } = to;

    public abstract bool IsExact { get; }

    /// <summary>Returns an exact finder if the pair of grids has one, and otherwise a finder that samples.</summary>
    public static OverlapFinder Create(Grid from, Grid to)
    {
        if (from.Surface.Frame != to.Surface.Frame)
        {
            return CreateBetweenFrames(from, to);
        }

        if (
            from is HealpixGrid fromHealpix
            && to is HealpixGrid toHealpix
            && fromHealpix.Ellipsoid.IsSphere == toHealpix.Ellipsoid.IsSphere
        )
        {
            return new HealpixOverlapFinder(fromHealpix, toHealpix);
        }

        if (
            from is RingGrid fromRings
            && to is RingGrid toRings
            && RingOverlapFinder.CreateOnSharedAxis(fromRings, toRings) is { } onSharedAxis
        )
        {
            return onSharedAxis;
        }

        if (from.Surface.HasLatLon && to.Surface.HasLatLon)
        {
            return new SampledOverlapFinder(from, to);
        }

        throw new GridException(
            ErrorId.IncompatibleGrid,
            $"{from} and {to} divide different surfaces, so their cells do not overlap."
        );
    }

    /// <summary>The area of a source cell in a ring, as a solid angle.</summary>
    public double CellAreaIn(int ring)
    {
        // A flat disc has no sphere, and is matched to a cap by range, so the target's scale converts the area.
        bool eitherIsFlat = From.Surface.SphereRadius is null || To.Surface.SphereRadius is null;
        var scaleGrid = eitherIsFlat ? To : From;
        return scaleGrid.SolidAngleOf(From.CellAreaIn(ring));
    }

    /// <summary>Estimates how many target cells one source cell of a ring overlaps.</summary>
    public virtual double TargetsPerCellIn(int ring) => CellAreaIn(ring) / To.SolidAngleOf(To.MeanCellArea);

    /// <summary>False only for a part that is known to lie off the target grid.</summary>
    public virtual bool MayReachTarget(SourcePart part) => true;

    /// <summary>Adds a part's overlaps to a list. A target cell may appear more than once.</summary>
    public abstract void FindOverlaps(SourcePart part, List<Overlap> found);

    private static SampledOverlapFinder CreateBetweenFrames(Grid from, Grid to)
    {
        if (from.Surface.Frame is null || to.Surface.Frame is null)
        {
            throw new GridException(
                ErrorId.IncompatibleGrid,
                $"Only one of {from} and {to} has a frame of the sky.",
                $"Give both a frame, or neither."
            );
        }

        return new SampledOverlapFinder(from, to);
    }
}
