namespace EqualAreaGrid.Sources;

/// <summary>Reads the rows of a sheet. A vertically merged cell gives its value to each of its rows.</summary>
internal sealed class SheetReader(Sheet sheet) : IDisposable
{
    private readonly IEnumerator<SheetRow> _rows = sheet.Rows.GetEnumerator();
    private readonly ILookup<int, MergedRange> _merges = sheet.Merges.ToLookup(range => range.FirstRow);

    /// <summary>By column: the value and the last row of the latest vertically merged cell.</summary>
    private readonly Dictionary<int, (SheetCell Cell, int LastRow)> _verticalMerges = [];
    private int _rowIndex;

    public double FractionRead => (double)_rowIndex / Math.Max(1, sheet.RowCount);

    public SheetCaveats Caveats => sheet.Caveats;

    /// <summary>The first and last column of each merged cell that spans columns within this row alone.</summary>
    public List<(int First, int Last)> HorizontalMergesOf(SheetRow row) =>
        [
            .. _merges[row.Index]
                .Where(range => range.LastColumn > range.FirstColumn && range.LastRow == range.FirstRow)
                .Select(range => (range.FirstColumn, range.LastColumn)),
        ];

    /// <summary>The next row that is not blank; null at the end.</summary>
    public SheetRow? ReadRow()
    {
        if (!_rows.MoveNext())
        {
            return null;
        }

        _rowIndex = _rows.Current.Index;
        return _merges.Count == 0 ? _rows.Current : new SheetRow(_rowIndex, FillMergedCells(_rows.Current.Cells));
    }

    public void Dispose() => _rows.Dispose();

    private SheetCell[] FillMergedCells(SheetCell[] cells)
    {
        foreach (var (column, merge) in _verticalMerges)
        {
            if (merge.LastRow >= _rowIndex)
            {
                Array.Resize(ref cells, Math.Max(cells.Length, column + 1));
                cells[column] = cells[column].Value is null ? merge.Cell : cells[column];
            }
        }

        foreach (var range in _merges[_rowIndex])
        {
            if (range.LastRow > _rowIndex && range.FirstColumn < cells.Length)
            {
                _verticalMerges[range.FirstColumn] = (cells[range.FirstColumn], range.LastRow);
            }
        }

        return cells;
    }
}
