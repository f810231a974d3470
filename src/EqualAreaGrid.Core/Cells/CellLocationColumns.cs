using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Cells;

/// <summary>
/// The first columns of every result: the grid, the cell number, and the coordinates of the cell's centre.
/// </summary>
internal sealed class CellLocationColumns(Grid grid, Func<int, long> cellAt)
{
    private static readonly Coordinate[] OnSphere =
    [
        new(nameof(SphereCell.Latitude), cell => ((SphereCell)cell).Latitude),
        new(nameof(SphereCell.Longitude), cell => ((SphereCell)cell).Longitude),
        new(nameof(SphereCell.Longitude360), cell => ((SphereCell)cell).Longitude360),
    ];

    private static readonly Coordinate[] OnCap =
    [
        new(nameof(CapCell.Latitude), cell => ((CapCell)cell).Latitude),
        new(nameof(CapCell.Longitude), cell => ((CapCell)cell).Longitude),
        new(nameof(CapCell.Longitude360), cell => ((CapCell)cell).Longitude360),
        new(nameof(CapCell.Range), cell => ((CapCell)cell).Range),
        new(nameof(CapCell.Azimuth), cell => ((CapCell)cell).Azimuth),
    ];

    private static readonly Coordinate[] OnDisc =
    [
        new(nameof(DiscCell.Range), cell => ((DiscCell)cell).Range),
        new(nameof(DiscCell.Azimuth), cell => ((DiscCell)cell).Azimuth),
    ];

    private static readonly Coordinate[] OnDome =
    [
        new(nameof(DomeCell.Elevation), cell => ((DomeCell)cell).Elevation),
        new(nameof(DomeCell.Azimuth), cell => ((DomeCell)cell).Azimuth),
    ];

    private static readonly Dictionary<SkyFrame, Coordinate[]> OnSky = SkyFrame.All.ToDictionary(
        frame => frame,
        CoordinatesIn
    );

    /// <summary>
    /// The last cell that was described. A row's coordinates are read one after another, so they share it.
    /// </summary>
    private ICell? _lastCell;

    public static string[] NamesOn(Grid grid) =>
        [
            ResultNames.Grid,
            ResultNames.CellNumber,
            .. Array.ConvertAll(CoordinatesOn(grid), coordinate => coordinate.Name),
        ];

    public static CellColumn GridColumn(Grid grid) => new ObjectColumn(ResultNames.Grid, ColumnRole.Cell, _ => grid.Id);

    public List<CellColumn> Columns()
    {
        List<CellColumn> columns = [GridColumn(grid), new Int64Column(ResultNames.CellNumber, ColumnRole.Cell, cellAt)];
        foreach (var coordinate in CoordinatesOn(grid))
        {
            columns.Add(
                new DoubleColumn(coordinate.Name, ColumnRole.Cell, [MethodImpl(Hot.Loop)] (row) =>
                    coordinate.Of(CellAt(row))
                )
            );
        }

        return columns;
    }

    private static Coordinate[] CoordinatesOn(Grid grid) =>
        grid.Surface switch
        {
            { Frame: { } frame } => OnSky[frame],
            Cap => OnCap,
            Disc => OnDisc,
            Dome => OnDome,
            _ => OnSphere,
        };

    private static Coordinate[] CoordinatesIn(SkyFrame frame)
    {
        var (latitude, longitude, _) = AxisPair.Of(frame);
        return
        [
            .. OnSphere,
            new Coordinate(longitude.Name, cell => ((SphereCell)cell).Longitude360),
            new Coordinate(latitude.Name, cell => ((SphereCell)cell).Latitude),
        ];
    }

    [MethodImpl(Hot.Inline)]
    private ICell CellAt(int row)
    {
        long number = cellAt(row);
        var cell = _lastCell;
        if (cell is null || cell.CellNumber != number)
        {
            cell = grid.GetCell(number);
            _lastCell = cell;
        }

        return cell;
    }

    private sealed record Coordinate(string Name, Func<ICell, double> Of);
}
