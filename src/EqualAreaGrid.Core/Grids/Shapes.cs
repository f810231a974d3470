using EqualAreaGrid.Numerics;

namespace EqualAreaGrid;

/// <summary>A cell's centre and the limits that enclose it. Inner is toward the first ring.</summary>
internal readonly record struct CellShape(
    int Ring,
    double Inner,
    double Level,
    double Outer,
    TurnFraction West,
    TurnFraction Angle,
    TurnFraction East
)
{
    public Position Center => new(Level, Angle.Degrees);

    public bool FillsRing => East.Numerator - West.Numerator == East.Denominator;
}

/// <summary>How many cells a ring has, and the levels that it reaches.</summary>
internal readonly record struct RingShape(long Cells, double Inner, double Middle, double Outer);

/// <summary>
/// Where a cell lies along its ring. A point of it has the angle Meridian + (Steps + eastward) ×
/// <see cref="PatchLine.DegreesPerStep"/>.
/// </summary>
internal readonly record struct PatchAnchor(int Ring, double Meridian, double Steps);

/// <summary>A line of one level through the cells of a ring.</summary>
internal readonly record struct PatchLine(double Level, double DegreesPerStep);
