namespace EqualAreaGrid;

/// <summary>A cell of a sky dome. Its area is in square degrees.</summary>
public sealed class DomeCell : ICell
{
    private readonly CellFacts _cell;

    internal DomeCell(CellFacts cell) => _cell = cell;

    /// <inheritdoc/>
    public string Grid => _cell.Grid;

    /// <inheritdoc/>
    public long CellNumber => _cell.Number;

    /// <inheritdoc/>
    public int Ring => _cell.Shape.Ring;

    /// <inheritdoc/>
    public double Area => _cell.Area;

    /// <summary>The elevation of the centre.</summary>
    public double Elevation => _cell.Shape.Level;

    /// <summary>The azimuth of the centre, clockwise from north.</summary>
    public double Azimuth => _cell.Shape.Angle.Degrees;

    /// <summary>The edge toward the zenith.</summary>
    public double UpperElevation => _cell.Shape.Inner;

    /// <summary>The edge toward the horizon, which belongs to the cell.</summary>
    public double LowerElevation => _cell.Shape.Outer;

    /// <summary>The first azimuth of the cell, which belongs to it.</summary>
    public double StartAzimuth => _cell.Shape.West.Degrees;

    /// <summary>Where the next cell clockwise starts.</summary>
    public double EndAzimuth => _cell.Shape.East.Degrees;
}
