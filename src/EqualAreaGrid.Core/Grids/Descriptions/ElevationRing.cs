namespace EqualAreaGrid;

/// <summary>A ring of a <c>sky</c> grid, which covers the dome above the horizon.</summary>
public sealed class ElevationRing : IRing
{
    private readonly RingInfo _ring;

    internal ElevationRing(RingInfo ring) => _ring = ring;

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

    /// <summary>The elevation of the ring's upper edge, in degrees.</summary>
    public double UpperElevation => _ring.Shape.Inner;

    /// <summary>The elevation of the ring's lower edge, in degrees.</summary>
    public double LowerElevation => _ring.Shape.Outer;

    /// <summary>The mean elevation of the ring's two edges, in degrees; 90 for the central cell.</summary>
    public double MidElevation => _ring.Shape.Middle;

    /// <summary>The elevation of the ring's middle if all rings were equally wide, in degrees.</summary>
    public double NominalElevation => _ring.NominalLevel;

    /// <summary><see cref="MidElevation"/> minus <see cref="NominalElevation"/>, in degrees.</summary>
    public double Offset => _ring.Shape.Middle - _ring.NominalLevel;

    /// <summary>The width of each of the ring's cells, in degrees of azimuth.</summary>
    public double AzimuthSpan => 360.0 / CellCount;
}
