namespace EqualAreaGrid;

/// <summary>A ring of a grid on a sphere, an ellipsoid or a hemisphere.</summary>
public sealed class LatitudeRing : IRing
{
    private readonly RingInfo _ring;

    internal LatitudeRing(RingInfo ring) => _ring = ring;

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

    /// <summary>
    /// The latitude of the ring's northern edge, in degrees; in HEALPix, of its cells' northern corners.
    /// </summary>
    public double North => Math.Max(_ring.Shape.Inner, _ring.Shape.Outer);

    /// <summary>
    /// The latitude of the ring's southern edge, in degrees; in HEALPix, of its cells' southern corners.
    /// </summary>
    public double South => Math.Min(_ring.Shape.Inner, _ring.Shape.Outer);

    /// <summary>
    /// The mean latitude of the ring's two edges, in degrees. In HEALPix, and for a polar grid's central cell, it is
    /// the latitude of the cells' centres.
    /// </summary>
    public double MidLatitude => _ring.Shape.Middle;

    /// <summary>The latitude of the ring's middle if all rings were equally wide, in degrees.</summary>
    public double NominalLatitude => _ring.NominalLevel;

    /// <summary><see cref="MidLatitude"/> minus <see cref="NominalLatitude"/>, in degrees.</summary>
    public double Offset => _ring.Shape.Middle - _ring.NominalLevel;

    /// <summary>The width of each of the ring's cells, in degrees of longitude.</summary>
    public double LongitudeSpan => 360.0 / CellCount;
}
