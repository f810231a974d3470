using System.Globalization;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Cells;

/// <summary>
/// Reads rows that already have cell numbers: results of this module, fresh or back from a file or a job, and users' own.
/// All must be on one grid, which they name in a Grid column unless the user does.
/// </summary>
internal sealed class CellRows(Grid? grid, DecimalMark mark = DecimalMark.Unknown, string cellColumn = "CellNumber")
{
    /// <summary>Export-Csv writes a culture's decimal mark, but never one for thousands.</summary>
    private static readonly Notation Exported = new(null, DecimalMark.Either);

    private readonly Notation _own = new(null, mark);
    private readonly bool _gridGiven = grid is not null;
    private Grid? _grid = grid;
    private string? _lastId;
    private bool _isResult;

    public Grid Grid =>
        _grid
        ?? throw new GridException(
            ErrorId.GridRequired,
            $"No row names its grid in a Grid column. Give the grid with -Grid."
        );

    /// <summary>A cell number exactly as it was written: a double would round the largest. Null if it is missing.</summary>
    public static long? NumberOf(object? value)
    {
        if (value is long or int)
        {
            return Convert.ToInt64(value, CultureInfo.InvariantCulture);
        }

        // Spreadsheets and pandas write whole numbers as 45.0.
        string text = Text.Of(value).Trim(),
            whole = text is [.., '.' or ',', '0'] ? text[..^2] : text;
        return NumberParser.IsMissing(text.AsSpan()) ? null
            : long.TryParse(whole, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long number)
            && (value is not double || Math.Abs(number) <= 1L << 53)
                ? number
            : throw new GridException(
                ErrorId.MalformedValue,
                $"{Text.Quoted(text)} is not a cell number, or has been rounded."
            );
    }

    public static void WarnOfUnnumbered(long rows, IReporter reporter)
    {
        if (rows > 0)
        {
            reporter.Warn($"Left out {Text.Count(rows, "row")} with no cell number.");
        }
    }

    /// <summary>The cell of a row; null if it got none when it was binned.</summary>
    public long? CellOf(INamedRow row)
    {
        MindGridOf(row);
        long? cell = NumberOf(row.TryGet(cellColumn, out object? value) ? value : throw NoColumn(row, cellColumn));
        if (cell is not null)
        {
            Grid.RequireCell(cell.Value);
        }

        return cell;
    }

    /// <summary>A number in the row last given to <see cref="CellOf"/>; null if it is missing.</summary>
    public double? ValueOf(INamedRow row, string column)
    {
        var notation = _isResult ? Exported : _own;
        var reading = notation.Read(row.TryGet(column, out object? value) ? value : throw NoColumn(row, column));
        return reading.IsFaulty ? throw notation.Error(reading.Flaw, Text.Printable(column), Text.Of(value))
            : reading.Flaw == Flaw.None ? reading.Value
            : null;
    }

    private static GridException NoColumn(INamedRow row, string name)
    {
        string hint =
            row.TryGet("Property", out object? measured)
            && string.Equals(measured as string, name, StringComparison.OrdinalIgnoreCase)
                ? " Name one of its statistics, such as Average or Maximum."
                : "";
        return new(
            ErrorId.ColumnNotFound,
            $"There is no column {Text.Quoted(name)}.{hint} The columns are {Column.List(Column.AllOf(row))}."
        );
    }

    private void MindGridOf(INamedRow row)
    {
        string? id = row.TryGet("Grid", out object? value) && Text.Of(value) is { Length: > 0 } text ? text : null;
        if (id == _lastId)
        {
            return;
        }

        // Beside -Grid, a user's own Grid column may be anything, such as a map square.
        var named = id is null || (_gridGiven && !GridId.StartsLikeOne(id)) ? null : Grid.Parse(id);
        if (named is not null && _grid is not null && !named.Equals(_grid))
        {
            throw new GridException(
                ErrorId.MixedGrids,
                $"Cell numbers of {_grid} and of {named} cannot be mixed. Convert-CellValue moves values from one grid to another."
            );
        }

        (_grid, _lastId, _isResult) = (_grid ?? named, id, named is not null);
    }
}
