using EqualAreaGrid.Numerics;

namespace EqualAreaGrid;

/// <summary>A cell of a cap round a station. Ranges are along the ground.</summary>
public sealed class CapCell : ICell
{
    private readonly CellFacts _cell;
    private readonly Position _onEarth;

    internal CapCell(CellFacts cell, Position onEarth)
    {
        _cell = cell;
        _onEarth = onEarth;
    }

    /// <inheritdoc/>
    public string Grid => _cell.Grid;

    /// <inheritdoc/>
    public long CellNumber => _cell.Number;

    /// <inheritdoc/>
    public int Ring => _cell.Shape.Ring;

    /// <inheritdoc/>
    public double Area => _cell.Area;

    /// <summary>The latitude of the centre.</summary>
    public double Latitude => _onEarth.Level;

    /// <summary>The longitude of the centre, from −180 to 180.</summary>
    public double Longitude => _onEarth.Angle;

    /// <summary>The same from 0 to 360.</summary>
    public double Longitude360 => Degrees.WrapPositive(_onEarth.Angle);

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
