using EqualAreaGrid.Numerics;

namespace EqualAreaGrid;

/// <summary>
/// A cell of a <c>cap</c> grid, which covers the part of a sphere round a station. Ranges are along the ground, and
/// azimuths are initial bearings from the station; if the station is a pole, they are longitudes.
/// </summary>
public sealed class CapCell : ICell
{
    private readonly CellInfo _cell;
    private readonly Position _latLon;

    internal CapCell(CellInfo cell, Position latLon)
    {
        _cell = cell;
        _latLon = latLon;
    }

    /// <inheritdoc/>
    public string Grid => _cell.Grid;

    /// <inheritdoc/>
    public long CellNumber => _cell.Number;

    /// <inheritdoc/>
    public int Ring => _cell.Shape.Ring;

    /// <inheritdoc/>
    public double Area => _cell.Area;

    /// <summary>The latitude of the cell's centre, in degrees.</summary>
    public double Latitude => _latLon.Level;

    /// <summary>The longitude of the cell's centre, in degrees from −180 to 180.</summary>
    public double Longitude => _latLon.Angle;

    /// <summary>The longitude of the cell's centre, in degrees from 0 to 360.</summary>
    public double Longitude360 => Degrees.WrapPositive(_latLon.Angle);

    /// <summary>
    /// The ground distance from the station to the cell's centre, in the unit of the sphere's radius (km by default).
    /// </summary>
    public double Range => _cell.Shape.Level;

    /// <summary>The azimuth of the cell's centre, in degrees clockwise from north.</summary>
    public double Azimuth => _cell.Shape.Angle.Degrees;

    /// <summary>
    /// The ground distance from the station to the cell's inner edge, in the unit of the sphere's radius (km by
    /// default).
    /// </summary>
    public double InnerRange => _cell.Shape.Inner;

    /// <summary>
    /// The ground distance from the station to the cell's outer edge, in the unit of the sphere's radius (km by
    /// default). This edge belongs to the cell.
    /// </summary>
    public double OuterRange => _cell.Shape.Outer;

    /// <summary>The azimuth at which the cell starts, in degrees. This edge belongs to the cell.</summary>
    public double StartAzimuth => _cell.Shape.West.Degrees;

    /// <summary>The azimuth at which the cell ends, in degrees. This edge belongs to the next cell.</summary>
    public double EndAzimuth => _cell.Shape.East.Degrees;
}
