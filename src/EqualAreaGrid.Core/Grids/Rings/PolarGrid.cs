using EqualAreaGrid.Numerics;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Rings;

/// <summary>
/// Gringorten and Yepez (1992): a central cell, and 8m cells in ring m. Equation numbers are that paper's.
/// </summary>
internal sealed class PolarGrid : RingGrid
{
    private PolarGrid(int rings, Surface surface)
        : base(
            surface.PolarId(rings),
            "Polar",
            surface,
            EqualAreas(surface, rings + 1, ring => Math.Max(1, 8L * ring)),
            firstRing: 0
        ) { }

    internal override double Resolution => 2 * Math.Abs(Surface.Rim - Surface.Pole) / (2 * Rings + 1);

    /// <summary>Equations 1 and 20.</summary>
    internal override double? UnitRadius => MapRadius(Surface) / (2 * Rings + 1);

    public static PolarGrid Create(long rings, Surface surface) =>
        new(Size.Within(rings, 1, Size.MaxRings, "The rings of a polar grid"), surface);

    /// <summary>Equation 3, solved for the nearest number of rings.</summary>
    public static long RingsForCells(double cells)
    {
        double cellsAcross = Math.Sqrt(Size.Positive(cells, "The cell count"));
        long rings = Numbers.RoundToCount((cellsAcross - 1) / 2);
        return Math.Max(1, rings);
    }

    /// <summary>Problem 4.</summary>
    public static long RingsForArea(double area, Surface surface) =>
        RingsForCells(surface.Area / Size.Positive(area, "The cell area"));

    public static long RingsForUnitRadius(double unitRadius, Surface surface)
    {
        double cellsAcross = MapRadius(surface) / Size.Positive(unitRadius, "The unit radius");
        return RingsForCells(Numbers.Square(cellsAcross));
    }

    /// <summary>Equation 1.</summary>
    public static double RadiusOf(long rings, double unitRadius) =>
        (2.0 * rings + 1) * Size.Positive(unitRadius, "The unit radius");

    /// <summary>
    /// The centre is 2m δr out on the equal-area map (equation 13); the central cell's is the pole itself.
    /// </summary>
    internal override CellShape ShapeOf(long cell)
    {
        var shape = base.ShapeOf(cell);
        return shape with
        {
            Level = Surface.LevelAt(Numbers.Square(2.0 * shape.Ring), CellCount),
            Angle = shape.Ring == 0 ? new TurnFraction(0, 1) : shape.Angle,
        };
    }

    internal override RingShape ShapeOfRing(int ring)
    {
        var shape = base.ShapeOfRing(ring);
        return ring == 0 ? shape with { Middle = Surface.Pole } : shape;
    }

    internal override double NominalLevelOf(int ring) => Surface.Pole + Surface.Outward * ring * Resolution;

    /// <summary>The radius of the flat circle with the same area (equation 19).</summary>
    private static double MapRadius(Surface surface) =>
        surface is Disc ? surface.Rim : Math.Sqrt(surface.Area / Math.PI);
}
