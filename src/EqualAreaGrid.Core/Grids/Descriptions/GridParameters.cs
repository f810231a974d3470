using EqualAreaGrid.Numerics;

namespace EqualAreaGrid;

/// <summary>A grid's cell area, resolution and other measures by which grids are compared.</summary>
public sealed class GridParameters
{
    internal GridParameters(Grid grid)
    {
        Grid = grid.Id;
        Kind = grid.Kind;
        Rings = grid.Rings;
        CellCount = grid.CellCount;
        CellArea = grid.MeanCellArea;
        Resolution = grid.Resolution;
        UnitRadius = grid.UnitRadius;
        MaxRingOffset = grid.RingsOfLargestOffset().Max(ring => OffsetOf(grid, ring));
        AreaRatio = grid.LargestCellArea / grid.SmallestCellArea;

        if (grid.Surface.SphereRadius is { } radius)
        {
            CellAreaSquareDegrees = CellArea * Numbers.Square(Degrees.PerRadian / radius);
        }
    }

    /// <summary>The id of the grid.</summary>
    public string Grid { get; }

    /// <inheritdoc cref="EqualAreaGrid.Grid.Kind"/>
    public string Kind { get; }

    /// <inheritdoc cref="EqualAreaGrid.Grid.Rings"/>
    public int Rings { get; }

    /// <inheritdoc cref="EqualAreaGrid.Grid.CellCount"/>
    public long CellCount { get; }

    /// <summary>
    /// The mean area of a cell, in the square of the radius's unit: km² by default. On a sky dome, or with a celestial
    /// frame, it is in square degrees.
    /// </summary>
    public double CellArea { get; }

    /// <summary>The mean solid angle of a cell, in square degrees; null on a flat disc.</summary>
    public double? CellAreaSquareDegrees { get; }

    /// <summary>
    /// The nominal width of a ring, in degrees; on a disc or a cap, in the unit of the radius. For HEALPix, it is the
    /// square root of a cell's solid angle, in degrees.
    /// </summary>
    public double Resolution { get; }

    /// <summary>
    /// The radius δr of a polar grid's central cell on the equal-area map, in the unit of the grid's radius (degrees on
    /// a sky dome); null for other grids.
    /// </summary>
    public double? UnitRadius { get; }

    /// <summary>
    /// The greatest distance of a ring's middle from where it would be if all rings were equally wide, in the unit of
    /// <see cref="Resolution"/>.
    /// </summary>
    public double MaxRingOffset { get; }

    /// <summary>The area of the largest cell divided by that of the smallest; 1 on an equal-area grid.</summary>
    public double AreaRatio { get; }

    private static double OffsetOf(Grid grid, int ring) =>
        Math.Abs(grid.ShapeOfRing(ring).Middle - grid.NominalLevelOf(ring));
}
