namespace EqualAreaGrid.Regions;

internal enum Relation
{
    Outside,

    /// <summary>Partly inside; or, from a region that is not <see cref="Region.IsExact"/>, too close to tell.</summary>
    Partly,

    Inside,
}

/// <summary>A part of a grid's surface. Positions and sectors are in that surface's own terms.</summary>
internal abstract class Region
{
    /// <summary>
    /// Degrees within which two edges count as one, so that rounding does not turn a touch into an overlap.
    /// </summary>
    public const double Hair = 1e-11;

    public virtual bool IsExact => true;

    public abstract bool Contains(Position position);

    /// <summary>A sector that only touches the region is outside it, unless the region itself has no area.</summary>
    public abstract Relation RelationOf(Sector sector);
}
