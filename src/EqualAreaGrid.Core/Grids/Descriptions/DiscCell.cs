namespace EqualAreaGrid;

/// <summary>A cell of a flat disc.</summary>
public sealed class DiscCell : ICell
{
    private readonly CellFacts _cell;

    internal DiscCell(CellFacts cell) => _cell = cell;

    /// <inheritdoc/>
    public string Grid => _cell.Grid;

    /// <inheritdoc/>
    public long CellNumber => _cell.Number;

    /// <inheritdoc/>
    public int Ring => _cell.Shape.Ring;

    /// <inheritdoc/>
    public double Area => _cell.Area;

    /// <summary>The range of the centre.</summary>
    public double Range => _cell.Shape.Level;

    /// <summary>The azimuth of the centre, clockwise from north.</summary>
    public double Azimuth => _cell.Shape.Angle.Degrees;

    /// <summary>The nearer edge.</summary>
    public double InnerRange => _cell.Shape.Inner;

    /// <summary>The farther edge, which belongs to the cell.</summary>
    public double OuterRange => _cell.Shape.Outer;

    /// <summary>The first azimuth of the cell, which belongs to it.</summary>
    public double StartAzimuth => _cell.Shape.West.Degrees;

    /// <summary>Where the next cell clockwise starts.</summary>
    public double EndAzimuth => _cell.Shape.East.Degrees;
}
