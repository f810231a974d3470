namespace EqualAreaGrid;

/// <summary>A ring of a sphere or a hemisphere.</summary>
public sealed class LatitudeRing : IRing
{
    private readonly RingFacts _ring;

    internal LatitudeRing(RingFacts ring) => _ring = ring;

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

    /// <summary>The northern edge; in HEALPix, the northern corners.</summary>
    public double North => Math.Max(_ring.Shape.Inner, _ring.Shape.Outer);

    /// <summary>The southern edge; in HEALPix, the southern corners.</summary>
    public double South => Math.Min(_ring.Shape.Inner, _ring.Shape.Outer);

    /// <summary>
    /// The mean of the edges; in HEALPix, and for a polar grid's central cell, the latitude of the centres.
    /// </summary>
    public double MidLatitude => _ring.Shape.Middle;

    /// <summary>Where the middle would be if all rings were equally wide.</summary>
    public double NominalLatitude => _ring.Nominal;

    /// <summary><see cref="MidLatitude"/> less <see cref="NominalLatitude"/>.</summary>
    public double Offset => _ring.Shape.Middle - _ring.Nominal;

    /// <summary>The width of one cell, in degrees.</summary>
    public double LongitudeSpan => 360.0 / CellCount;
}
