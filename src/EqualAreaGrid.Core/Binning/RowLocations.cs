using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Binning;

/// <summary>
/// Where the rows of a batch lie. Where a source's positions come again, as a grid's do at each time step, all those
/// batches share one, which then never changes.
/// </summary>
internal sealed class RowLocations
{
    private double[] _firstCoordinates = [];
    private double[] _secondCoordinates = [];
    private long[] _cells = [];
    private bool[] _kept = [];
    private Lazy<RowsByCell?>? _rowsByCell;

    public double[] FirstCoordinates => _firstCoordinates;

    public double[] SecondCoordinates => _secondCoordinates;

    public long[] Cells => _cells;

    /// <summary>Which rows pass the filters, where there are any.</summary>
    public bool[] Kept => _kept;

    /// <summary>What the rows lost on their way to a cell. Null unless this is shared.</summary>
    public LostRowCounts? LostRows { get; private init; }

    /// <summary>What a <see cref="PositionCheck"/> counted here, if this is shared and it has looked.</summary>
    public PositionCheck.Counts? CheckCounts { get; set; }

    /// <summary>Of a shared placement, its rows by cell; null if few of them have one in common.</summary>
    public RowsByCell? RowsByCell => _rowsByCell?.Value;

    public void Reserve(int rows)
    {
        Buffers.Reserve(ref _firstCoordinates, rows);
        Buffers.Reserve(ref _secondCoordinates, rows);
        Buffers.Reserve(ref _cells, rows);
        Buffers.Reserve(ref _kept, rows);
    }

    /// <summary>A copy of the first rows, for other batches to use.</summary>
    public RowLocations Shared(int rows, LostRowCounts lostRows)
    {
        var shared = new RowLocations
        {
            _firstCoordinates = Buffers.CopyFirst(_firstCoordinates, rows),
            _secondCoordinates = Buffers.CopyFirst(_secondCoordinates, rows),
            _cells = Buffers.CopyFirst(_cells, rows),
            _kept = Buffers.CopyFirst(_kept, rows),
            LostRows = new LostRowCounts(),
        };
        shared.LostRows.Add(lostRows);
        shared._rowsByCell = new Lazy<RowsByCell?>(() =>
            RowsByCell.IsWorthwhile(shared.Cells) ? new RowsByCell(shared.Cells) : null
        );
        return shared;
    }
}
