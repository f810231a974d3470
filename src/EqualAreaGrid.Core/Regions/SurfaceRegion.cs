namespace EqualAreaGrid.Regions;

/// <summary>How a sector lies relative to a region.</summary>
internal enum RegionRelation
{
    Outside,

    /// <summary>
    /// Partly inside. If the region is not <see cref="SurfaceRegion.IsExact"/>, it may also mean undecided.
    /// </summary>
    Partial,

    Inside,
}

/// <summary>
/// A part of one grid's surface, whose cells <see cref="RegionSearch"/> finds. Positions and sectors are in that
/// surface's native coordinates.
/// </summary>
internal abstract class SurfaceRegion
{
    /// <summary>
    /// Two edges within this many degrees count as the same, so that rounding does not turn a touch into an overlap.
    /// </summary>
    public const double Tolerance = 1e-11;

    /// <summary>True if <see cref="RegionRelation.Partial"/> always means that a sector is partly inside.</summary>
    public virtual bool IsExact => true;

    public abstract bool Contains(Position position);

    /// <summary>
    /// Classifies a sector. One that only touches the region is outside it, unless the region has no area.
    /// </summary>
    public abstract RegionRelation RelationOf(Sector sector);
}
