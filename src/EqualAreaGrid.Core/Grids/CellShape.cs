using EqualAreaGrid.Numerics;

namespace EqualAreaGrid;

/// <summary>
/// A cell's centre and bounds. Inner, Level and Outer are the levels of the edge nearer the first ring, the centre and
/// the other edge. West, Angle and East are the angles of the western edge, the centre and the eastern edge.
/// </summary>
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

    /// <summary>True if the cell is the only one in its ring, and so spans 360°.</summary>
    public bool FillsRing => East.Numerator - West.Numerator == East.Denominator;
}

/// <summary>A ring's cell count, and the levels of its inner edge, middle and outer edge.</summary>
internal readonly record struct RingShape(long Cells, double Inner, double Middle, double Outer);

/// <summary>
/// The position of a cell's patch along its ring. A point in the cell has the angle Meridian + (Steps + eastward) ×
/// <see cref="PatchLine.DegreesPerStep"/>, where eastward is from <see cref="Grid.ToRingAxes"/>.
/// </summary>
internal readonly record struct PatchAnchor(int Ring, double Meridian, double Steps);

/// <summary>
/// A line of constant level through a ring's cells, and the angle that one eastward step spans on it.
/// </summary>
internal readonly record struct PatchLine(double Level, double DegreesPerStep);
