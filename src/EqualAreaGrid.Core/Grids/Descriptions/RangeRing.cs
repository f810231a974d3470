namespace EqualAreaGrid;

/// <summary>A ring of a <c>disc</c> or a <c>cap</c> grid. On a cap, ranges are along the ground.</summary>
public sealed class RangeRing : IRing
{
    private readonly RingInfo _ring;

    internal RangeRing(RingInfo ring) => _ring = ring;

    /// <inheritdoc/>
    public string Grid => _ring.Grid;

    /// <inheritdoc/>
    public int Ring => _ring.Number;

    /// <inheritdoc/>
    public long FirstCell => _ring.FirstCell;

    /// <inheritdoc/>
    public long CellCount => _ring.Shape.Cells;

    /// <inheritdoc/>
    public double CellArea => _ring.CellArea;

    /// <summary>The range of the ring's inner edge, in the unit of the grid's radius.</summary>
    public double InnerRange => _ring.Shape.Inner;

    /// <summary>The range of the ring's outer edge, in the unit of the grid's radius.</summary>
    public double OuterRange => _ring.Shape.Outer;

    /// <summary>
    /// The mean range of the ring's two edges, in the unit of the grid's radius; 0 for the central cell.
    /// </summary>
    public double MidRange => _ring.Shape.Middle;

    /// <summary>
    /// The range of the ring's middle if all rings were equally wide, in the unit of the grid's radius.
    /// </summary>
    public double NominalRange => _ring.NominalLevel;

    /// <summary><see cref="MidRange"/> minus <see cref="NominalRange"/>, in the unit of the grid's radius.</summary>
    public double Offset => _ring.Shape.Middle - _ring.NominalLevel;

    /// <summary>The width of each of the ring's cells, in degrees of azimuth.</summary>
    public double AzimuthSpan => 360.0 / CellCount;
}
