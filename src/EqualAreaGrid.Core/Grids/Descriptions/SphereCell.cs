namespace EqualAreaGrid;

/// <summary>
/// A cell of a sphere or a hemisphere. The edges of a HEALPix cell are those of the box that encloses it.
/// </summary>
public class SphereCell : ICell
{
    private readonly CellFacts _cell;

    internal SphereCell(CellFacts cell) => _cell = cell;

    /// <inheritdoc/>
    public string Grid => _cell.Grid;

    /// <inheritdoc/>
    public long CellNumber => _cell.Number;

    /// <inheritdoc/>
    public int Ring => _cell.Shape.Ring;

    /// <inheritdoc/>
    public double Area => _cell.Area;

    /// <summary>The latitude or declination of the centre.</summary>
    public double Latitude => _cell.Shape.Level;

    /// <summary>The longitude of the centre, from −180 to 180.</summary>
    public double Longitude => _cell.Shape.Angle.SignedDegrees;

    /// <summary>The same from 0 to 360: the papers' θ, and right ascension.</summary>
    public double Longitude360 => _cell.Shape.Angle.Degrees;

    /// <summary>The northern edge.</summary>
    public double North => Math.Max(_cell.Shape.Inner, _cell.Shape.Outer);

    /// <summary>The southern edge.</summary>
    public double South => Math.Min(_cell.Shape.Inner, _cell.Shape.Outer);

    /// <summary>The western edge, from −180; greater than <see cref="East"/> across the antimeridian.</summary>
    public double West => _cell.Shape.FillsRing ? -180 : _cell.Shape.West.SignedStartDegrees;

    /// <summary>The eastern edge, up to 180.</summary>
    public double East => _cell.Shape.FillsRing ? 180 : _cell.Shape.East.SignedDegrees;
}
