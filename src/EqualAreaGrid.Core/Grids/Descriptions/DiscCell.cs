namespace EqualAreaGrid;

/// <summary>A cell of a <c>disc</c> grid, which covers a flat circle such as a radar scope.</summary>
public sealed class DiscCell : ICell
{
    private readonly CellInfo _cell;

    internal DiscCell(CellInfo cell) => _cell = cell;

    /// <inheritdoc/>
    public string Grid => _cell.Grid;

    /// <inheritdoc/>
    public long CellNumber => _cell.Number;

    /// <inheritdoc/>
    public int Ring => _cell.Shape.Ring;

    /// <inheritdoc/>
    public double Area => _cell.Area;

    /// <summary>The range of the cell's centre, in the unit of the disc's radius.</summary>
    public double Range => _cell.Shape.Level;

    /// <summary>The azimuth of the cell's centre, in degrees clockwise from north.</summary>
    public double Azimuth => _cell.Shape.Angle.Degrees;

    /// <summary>The range of the cell's inner edge, in the unit of the disc's radius.</summary>
    public double InnerRange => _cell.Shape.Inner;

    /// <summary>
    /// The range of the cell's outer edge, in the unit of the disc's radius. This edge belongs to the cell.
    /// </summary>
    public double OuterRange => _cell.Shape.Outer;

    /// <summary>The azimuth at which the cell starts, in degrees. This edge belongs to the cell.</summary>
    public double StartAzimuth => _cell.Shape.West.Degrees;

    /// <summary>The azimuth at which the cell ends, in degrees. This edge belongs to the next cell.</summary>
    public double EndAzimuth => _cell.Shape.East.Degrees;
}
