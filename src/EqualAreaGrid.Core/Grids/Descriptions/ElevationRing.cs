namespace EqualAreaGrid;

/// <summary>A ring of a sky dome.</summary>
public sealed class ElevationRing : IRing
{
    private readonly RingFacts _ring;

    internal ElevationRing(RingFacts ring) => _ring = ring;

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

    /// <summary>The edge toward the zenith.</summary>
    public double UpperElevation => _ring.Shape.Inner;

    /// <summary>The edge toward the horizon.</summary>
    public double LowerElevation => _ring.Shape.Outer;

    /// <summary>The mean of the edges; the central cell's is the centre.</summary>
    public double MidElevation => _ring.Shape.Middle;

    /// <summary>Where the middle would be if all rings were equally wide.</summary>
    public double NominalElevation => _ring.Nominal;

    /// <summary><see cref="MidElevation"/> less <see cref="NominalElevation"/>.</summary>
    public double Offset => _ring.Shape.Middle - _ring.Nominal;

    /// <summary>The width of one cell, in degrees.</summary>
    public double AzimuthSpan => 360.0 / CellCount;
}
