using System.Globalization;
using ExcelDataReader;

namespace EqualAreaGrid.Sources;

/// <summary>A row that is not blank, with its zero-based index in the sheet.</summary>
internal sealed record SheetRow(int Index, object?[] Cells)
{
    public object? this[int column] => column < Cells.Length ? Cells[column] : null;

    public static bool IsBlank(object? cell) => cell is null || (cell is string text && text.Trim().Length == 0);
}

/// <summary>
/// Reads the rows of a workbook's current sheet. A vertically merged cell gives its value to each of its rows.
/// </summary>
internal sealed class SheetReader(IExcelDataReader reader)
{
    private readonly ILookup<int, CellRange> _merges = (reader.MergeCells ?? []).ToLookup(range => range.FromRow);

    /// <summary>By column: the value and the last row of the latest vertically merged cell.</summary>
    private readonly Dictionary<int, (object? Value, int LastRow)> _verticalMerges = [];
    private int _rowIndex = -1;

    public double FractionRead => (double)_rowIndex / Math.Max(1, reader.RowCount);

    /// <summary>The first and last column of each merged cell that spans columns within this row alone.</summary>
    public List<(int First, int Last)> HorizontalMergesOf(SheetRow row) =>
        [
            .. _merges[row.Index]
                .Where(range => range.ToColumn > range.FromColumn && range.ToRow == range.FromRow)
                .Select(range => (range.FromColumn, range.ToColumn)),
        ];

    /// <summary>The next row that is not blank; null at the end.</summary>
    public SheetRow? ReadRow()
    {
        while (reader.Read())
        {
            _rowIndex++;
            int width = reader.FieldCount;
            while (width > 0 && SheetRow.IsBlank(CellAt(width - 1)))
            {
                width--;
            }

            if (width > 0)
            {
                return new SheetRow(_rowIndex, ReadCells(width));
            }
        }

        return null;
    }

    /// <summary>Sheets hold sexagesimal angles as durations, so hours do not become days: 42:30:00.</summary>
    private static string ToSexagesimal(TimeSpan span)
    {
        string sign = span < TimeSpan.Zero ? "-" : "";
        var size = TimeSpan.FromMilliseconds(Math.Round(Math.Abs(span.TotalMilliseconds)));
        string rest = size.ToString(@"mm\:ss\.FFF", CultureInfo.InvariantCulture).TrimEnd('.');
        return Invariant($"{sign}{(long)size.TotalHours:00}:{rest}");
    }

    private static string NameOf(CellError error) =>
        error switch
        {
            CellError.NA => "#N/A",
            CellError.DIV0 => "#DIV/0!",
            CellError.NAME => "#NAME?",
            _ => $"#{error}!",
        };

    private object?[] ReadCells(int width)
    {
        object?[] cells = new object?[width];
        for (int column = 0; column < width; column++)
        {
            cells[column] = CellAt(column);
        }

        foreach (var merge in _verticalMerges)
        {
            if (merge.Value.LastRow >= _rowIndex)
            {
                Array.Resize(ref cells, Math.Max(cells.Length, merge.Key + 1));
                cells[merge.Key] ??= merge.Value.Value;
            }
        }

        foreach (var range in _merges[_rowIndex])
        {
            if (range.ToRow > _rowIndex && range.FromColumn < width)
            {
                _verticalMerges[range.FromColumn] = (cells[range.FromColumn], range.ToRow);
            }
        }

        return cells;
    }

    private bool ShowsYear(int column) =>
        reader.GetNumberFormatString(column, CultureInfo.InvariantCulture)?.Contains('y') == true;

    private object? CellAt(int column) =>
        reader.GetValue(column) switch
        {
            null when reader.GetCellError(column) is { } error => NameOf(error),
            TimeSpan span => ToSexagesimal(span),
            DateTime { Year: < 1900 } time when !ShowsYear(column) => ToSexagesimal(time.TimeOfDay),
            int integer => (double)integer,
            var value => value,
        };
}
