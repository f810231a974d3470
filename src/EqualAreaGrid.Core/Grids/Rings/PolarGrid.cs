using EqualAreaGrid.Numerics;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Rings;

/// <summary>
/// The grid of Gringorten and Yepez (1992): a central cell, and 8m cells in ring m. The numbers of equations and
/// problems here are that paper's.
/// </summary>
internal sealed class PolarGrid : RingGrid
{
    private PolarGrid(int rings, Surface surface)
        : base(
            surface.PolarGridId(rings),
            "Polar",
            surface,
            CreateEqualAreaTable(surface, rings + 1, ring => Math.Max(1, 8L * ring)),
            firstRing: 0
        ) { }

    internal override double Resolution => 2 * Math.Abs(Surface.Rim - Surface.Pole) / (2 * Rings + 1);

    /// <summary>The radius δr of the central cell on the equal-area map (equations 1 and 20).</summary>
    internal override double? UnitRadius => MapRadius(Surface) / (2 * Rings + 1);

    public static PolarGrid Create(long rings, Surface surface) =>
        new(GridLimits.RequireInRange(rings, 1, GridLimits.MaxRings, "The rings of a polar grid"), surface);

    /// <summary>Returns the number of rings that gives about this many cells (equation 3, solved for rings).</summary>
    public static long RingsForCells(double cells)
    {
        double cellsAcross = Math.Sqrt(GridLimits.RequirePositive(cells, "The cell count"));
        long rings = Numbers.RoundToCount((cellsAcross - 1) / 2);
        return Math.Max(1, rings);
    }

    /// <summary>Returns the number of rings that gives cells of about this area (problem 4).</summary>
    public static long RingsForArea(double area, Surface surface) =>
        RingsForCells(surface.Area / GridLimits.RequirePositive(area, "The cell area"));

    public static long RingsForUnitRadius(double unitRadius, Surface surface)
    {
        double cellsAcross = MapRadius(surface) / GridLimits.RequirePositive(unitRadius, "The unit radius");
        return RingsForCells(Numbers.Square(cellsAcross));
    }

    /// <summary>Returns the radius of a disc with this many rings and this δr (equation 1).</summary>
    public static double RadiusOf(long rings, double unitRadius) =>
        (2.0 * rings + 1) * GridLimits.RequirePositive(unitRadius, "The unit radius");

    /// <summary>
    /// In ring m, a cell's centre is 2m δr from the pole on the equal-area map (equation 13). The central cell's centre
    /// is the pole itself.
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

    internal override double NominalLevelOf(int ring) => Surface.Pole + Surface.OutwardSign * ring * Resolution;

    /// <summary>Returns the radius of the flat circle with the same area as the surface (equation 19).</summary>
    private static double MapRadius(Surface surface) =>
        surface is Disc ? surface.Rim : Math.Sqrt(surface.Area / Math.PI);
}
