using EqualAreaGrid.Numerics;

namespace EqualAreaGrid;

/// <summary>A cell's centre and the limits that enclose it. Inner is toward the first ring.</summary>
internal readonly record struct CellShape(
    int Ring,
    double Inner,
    double Level,
    double Outer,
    Turn West,
    Turn Angle,
    Turn East
)
{
    public Position Center => new(Level, Angle.Degrees);

    public bool FillsRing => East.Parts - West.Parts == East.Whole;
}

/// <summary>How many cells a ring has, and the levels that it reaches.</summary>
internal readonly record struct RingShape(long Cells, double Inner, double Middle, double Outer);
