namespace EqualAreaGrid;

/// <summary>
/// A <see cref="SphereCell"/> with its share in a region. To stay small, it computes its geometry on demand.
/// </summary>
public sealed class RegionCell : ICell
{
    private readonly Grid _grid;

    internal RegionCell(Grid grid, long cellNumber, double share)
    {
        _grid = grid;
        CellNumber = cellNumber;
        Share = share;
    }

    public string Grid => _grid.Id;

    public long CellNumber { get; }

    public int Ring => Cell.Ring;

    public double Area => Cell.Area;

    public double Latitude => Cell.Latitude;

    public double Longitude => Cell.Longitude;

    public double Longitude360 => Cell.Longitude360;

    public double North => Cell.North;

    public double South => Cell.South;

    public double West => Cell.West;

    public double East => Cell.East;

    /// <summary>The fraction of the cell's area that is inside the region, from 0 to 1.</summary>
    public double Share { get; }

    private SphereCell Cell => (SphereCell)_grid.GetCell(CellNumber);
}
