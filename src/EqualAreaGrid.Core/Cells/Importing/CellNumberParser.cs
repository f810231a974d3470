using System.Globalization;
using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Cells;

/// <summary>
/// Parses cell numbers, and tracks their grid: the one that the user gave, or else the one that the rows name.
/// </summary>
internal sealed class CellNumberParser(Grid? userGrid)
{
    private Grid? _grid = userGrid;
    private string _lastId = "";
    private Grid? _lastParsedGrid;

    public Grid? UserGrid { get; } = userGrid;

    public bool HasGrid => _grid is not null;

    public Grid Grid =>
        _grid
        ?? throw new GridException(
            ErrorId.GridRequired,
            $"No row names its grid in a Grid column. Give the grid with -Grid."
        );

    /// <summary>
    /// Parses a cell number as an integer, since a double would round the largest. Returns null if it is missing.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public static long? Parse(object? value)
    {
        if (value is long or int)
        {
            return Convert.ToInt64(value, CultureInfo.InvariantCulture);
        }

        string text = Text.Of(value).Trim();
        if (NumberParser.IsMissing(text.AsSpan()))
        {
            return null;
        }

        // Spreadsheets and pandas write integers as 45.0.
        string digits = text is [.., '.' or ',', '0'] ? text[..^2] : text;
        bool isInteger = long.TryParse(
            digits,
            NumberStyles.AllowLeadingSign,
            CultureInfo.InvariantCulture,
            out long number
        );
        bool mayBeRounded = value is double && Math.Abs((double)number) > Numbers.MaxExactInteger;
        if (!isInteger || mayBeRounded)
        {
            throw new GridException(
                ErrorId.MalformedValue,
                $"{Text.Quoted(text)} is not a cell number, or has been rounded."
            );
        }

        return number;
    }

    public static GridException NoColumn(string name, IEnumerable<Column> columns) =>
        new(
            ErrorId.ColumnNotFound,
            $"There is no column {Text.Quoted(name)}. The columns are {Column.ListNames(columns)}."
        );

    public static void WarnOfRowsWithoutCell(long rows, IReporter reporter)
    {
        if (rows > 0)
        {
            reporter.Warn(DoubtId.LostRows, $"Left out {Text.Count(rows, "row")} with no cell number.");
        }
    }

    /// <summary>Records the grid id of a row, and throws if it is not the grid of the rows before.</summary>
    public void RequireSameGrid(string id)
    {
        var named = ParseGridId(id);
        if (named is not null && _grid is not null && !named.Equals(_grid))
        {
            throw new GridException(
                ErrorId.MixedGrids,
                $"Cell numbers of {_grid} and of {named} cannot be mixed.",
                "Convert-CellValue moves values from one grid to another."
            );
        }

        _grid ??= named;
    }

    /// <summary>
    /// Parses a cell number and checks that the grid has it; null if the row got no cell when it was binned.
    /// </summary>
    public long? CellOf(object? value)
    {
        long? cell = Parse(value);
        if (cell is not null)
        {
            Grid.RequireCell(cell.Value);
        }

        return cell;
    }

    /// <summary>The cell of a row that may be on another grid than the row before it.</summary>
    public long? CellOfIndependentRow(INamedRow row, string column)
    {
        _grid = UserGrid;
        if (!row.TryGet(column, out object? value))
        {
            throw NoColumn(column, Column.FromRow(row));
        }

        // Beside a CellNumber, Grid describes that column alone.
        bool gridColumnApplies =
            Text.SameName(column, ResultNames.CellNumber) || !row.TryGet(ResultNames.CellNumber, out _);
        if (gridColumnApplies && row.TryGet(ResultNames.Grid, out object? id))
        {
            RequireSameGrid(Text.Of(id));
        }
        else if (!gridColumnApplies && UserGrid is null)
        {
            throw new GridException(
                ErrorId.GridRequired,
                $"No column names the grid of {Text.Quoted(column)}: Grid is that of CellNumber. Give it with -Grid."
            );
        }

        return CellOf(value);
    }

    private Grid? ParseGridId(string id)
    {
        if (id != _lastId)
        {
            // Beside -Grid, a user's own Grid column may be anything, such as a map square.
            bool isId = id.Length > 0 && (UserGrid is null || GridIdParser.HasKindPrefix(id));
            _lastParsedGrid = isId ? Grid.Parse(id) : null;
            _lastId = id;
        }

        return _lastParsedGrid;
    }
}
