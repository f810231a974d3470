using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Cells;

/// <summary>How every result about a cell begins: the grid, the cell number, and the centre in its surface's terms.</summary>
internal static class CellFields
{
    public static List<Field> Of(ICell cell) =>
        [
            new(nameof(cell.Grid), cell.Grid),
            new(nameof(cell.CellNumber), cell.CellNumber),
            .. cell switch
            {
                SphereCell c => OnEarth(c.Latitude, c.Longitude, c.Longitude360),
                CapCell c =>
                [
                    .. OnEarth(c.Latitude, c.Longitude, c.Longitude360),
                    new(nameof(c.Range), c.Range),
                    new(nameof(c.Azimuth), c.Azimuth),
                ],
                DiscCell c => [new(nameof(c.Range), c.Range), new(nameof(c.Azimuth), c.Azimuth)],
                DomeCell c => [new(nameof(c.Elevation), c.Elevation), new(nameof(c.Azimuth), c.Azimuth)],
                _ => throw new ArgumentOutOfRangeException(nameof(cell)),
            },
        ];

    public static bool Has(string name, Grid grid) =>
        new FieldRow(Of(grid.GetCell(grid.FirstCell))).TryGet(name, out _);

    private static Field[] OnEarth(double latitude, double longitude, double longitude360) =>
        [
            new(nameof(SphereCell.Latitude), latitude),
            new(nameof(SphereCell.Longitude), longitude),
            new(nameof(SphereCell.Longitude360), longitude360),
        ];
}
