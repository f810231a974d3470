using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Cells;

/// <summary>
/// Describes the cell of each row as it arrives. Rows are independent, so each may be on a different grid.
/// </summary>
internal sealed class CellDescriber(Grid? grid, string column, Action<ICell> emit, IReporter reporter) : IRowConsumer
{
    private readonly CellNumberParser _cellNumbers = new(grid);
    private long _rowsWithoutCell;

    public void Add(INamedRow row)
    {
        long? cell;
        try
        {
            cell = _cellNumbers.CellOfIndependentRow(row, column);
        }
        catch (GridException error) when (error.Id is ErrorId.CellOutOfRange or ErrorId.MalformedValue)
        {
            reporter.RowError(error, row.Origin);
            return;
        }

        if (cell is null)
        {
            _rowsWithoutCell++;
            return;
        }

        emit(_cellNumbers.Grid.GetCell(cell.Value));
    }

    public void AddFile(string path)
    {
        foreach (var (_, batch) in CellFile.Read(path, column, reporter, given: grid))
        {
            for (int row = 0; row < batch.Count; row++)
            {
                Add(batch.CopyRow(row));
            }
        }
    }

    public void Complete() => CellNumberParser.WarnOfRowsWithoutCell(_rowsWithoutCell, reporter);
}
