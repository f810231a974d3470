namespace EqualAreaGrid;

/// <summary>
/// A cell of a <c>sky</c> grid, which covers the dome above the horizon. Its area is in square degrees.
/// </summary>
public sealed class DomeCell : ICell
{
    private readonly CellInfo _cell;

    internal DomeCell(CellInfo cell) => _cell = cell;

    /// <inheritdoc/>
    public string Grid => _cell.Grid;

    /// <inheritdoc/>
    public long CellNumber => _cell.Number;

    /// <inheritdoc/>
    public int Ring => _cell.Shape.Ring;

    /// <inheritdoc/>
    public double Area => _cell.Area;

    /// <summary>The elevation of the cell's centre, in degrees above the horizon.</summary>
    public double Elevation => _cell.Shape.Level;

    /// <summary>The azimuth of the cell's centre, in degrees clockwise from north.</summary>
    public double Azimuth => _cell.Shape.Angle.Degrees;

    /// <summary>The elevation of the cell's upper edge, in degrees.</summary>
    public double UpperElevation => _cell.Shape.Inner;

    /// <summary>The elevation of the cell's lower edge, in degrees. This edge belongs to the cell.</summary>
    public double LowerElevation => _cell.Shape.Outer;

    /// <summary>The azimuth at which the cell starts, in degrees. This edge belongs to the cell.</summary>
    public double StartAzimuth => _cell.Shape.West.Degrees;

    /// <summary>The azimuth at which the cell ends, in degrees. This edge belongs to the next cell.</summary>
    public double EndAzimuth => _cell.Shape.East.Degrees;
}
