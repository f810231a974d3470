namespace EqualAreaGrid;

/// <summary>A ring of a flat disc or a cap.</summary>
public sealed class RangeRing : IRing
{
    private readonly RingFacts _ring;

    internal RangeRing(RingFacts ring) => _ring = ring;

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

    /// <summary>The nearer edge.</summary>
    public double InnerRange => _ring.Shape.Inner;

    /// <summary>The farther edge.</summary>
    public double OuterRange => _ring.Shape.Outer;

    /// <summary>The mean of the edges; the central cell's is the centre.</summary>
    public double MidRange => _ring.Shape.Middle;

    /// <summary>Where the middle would be if all rings were equally wide.</summary>
    public double NominalRange => _ring.Nominal;

    /// <summary><see cref="MidRange"/> less <see cref="NominalRange"/>.</summary>
    public double Offset => _ring.Shape.Middle - _ring.Nominal;

    /// <summary>The width of one cell, in degrees.</summary>
    public double AzimuthSpan => 360.0 / CellCount;
}
