using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Cells;

/// <summary>
/// Gives the cell of each row as it comes. Each stands alone, so rows of several grids may follow one another.
/// </summary>
internal sealed class CellDescriber(Grid? grid, string column, Action<ICell> emit, IReporter reporter) : IRowTaker
{
    private readonly CellNumbers _numbers = new(grid);
    private long _unnumbered;

    public void Add(INamedRow row)
    {
        long? cell;
        try
        {
            cell = _numbers.CellOfLone(row, column);
        }
        catch (GridException fault) when (fault.Id is ErrorId.CellOutOfRange or ErrorId.MalformedValue)
        {
            reporter.RowFault(fault, row.Origin);
            return;
        }

        if (cell is null)
        {
            _unnumbered++;
            return;
        }

        emit(_numbers.Grid.GetCell(cell.Value));
    }

    public void AddFile(string path)
    {
        foreach (var (_, batch) in CellFile.Read(path, column, reporter, given: grid))
        {
            for (int row = 0; row < batch.Count; row++)
            {
                Add(batch.Keep(row));
            }
        }
    }

    public void Complete() => CellNumbers.WarnOfUnnumbered(_unnumbered, reporter);
}
