namespace EqualAreaGrid;

/// <summary>
/// A cell of a grid on a sphere, an ellipsoid or a hemisphere. For a HEALPix cell, the four edges are those of its
/// bounding box.
/// </summary>
public class SphereCell : ICell
{
    private readonly CellInfo _cell;

    internal SphereCell(CellInfo cell) => _cell = cell;

    /// <inheritdoc/>
    public string Grid => _cell.Grid;

    /// <inheritdoc/>
    public long CellNumber => _cell.Number;

    /// <inheritdoc/>
    public int Ring => _cell.Shape.Ring;

    /// <inheritdoc/>
    public double Area => _cell.Area;

    /// <summary>The latitude or declination of the cell's centre, in degrees.</summary>
    public double Latitude => _cell.Shape.Level;

    /// <summary>The longitude of the cell's centre, in degrees from −180 to 180.</summary>
    public double Longitude => _cell.Shape.Angle.SignedDegrees;

    /// <summary>The longitude or right ascension of the cell's centre, in degrees from 0 to 360.</summary>
    public double Longitude360 => _cell.Shape.Angle.Degrees;

    /// <summary>The latitude of the cell's northern edge, in degrees.</summary>
    public double North => Math.Max(_cell.Shape.Inner, _cell.Shape.Outer);

    /// <summary>The latitude of the cell's southern edge, in degrees.</summary>
    public double South => Math.Min(_cell.Shape.Inner, _cell.Shape.Outer);

    /// <summary>
    /// The longitude of the cell's western edge, in degrees from −180 to 180. It is greater than <see cref="East"/> if
    /// the cell crosses the antimeridian.
    /// </summary>
    public double West => _cell.Shape.FillsRing ? -180 : _cell.Shape.West.SignedStartDegrees;

    /// <summary>The longitude of the cell's eastern edge, in degrees from −180 to 180.</summary>
    public double East => _cell.Shape.FillsRing ? 180 : _cell.Shape.East.SignedDegrees;
}
