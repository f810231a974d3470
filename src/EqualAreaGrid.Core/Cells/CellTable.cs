using System.Runtime.CompilerServices;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid;

/// <summary>
/// Results about the cells of one grid: rows that each have a cell number, and named columns.
/// It is immutable, and safe to share between threads.
/// </summary>
public sealed class CellTable
{
    private readonly Func<int, long> _cellAt;

    /// <summary>How many of the first columns follow from the cell number alone.</summary>
    private readonly int _locationColumnCount;

    /// <summary>Creates a table with exactly these columns, as imported rows need.</summary>
    internal CellTable(TableKind kind, Grid grid, int rowCount, Func<int, long> cellAt, CellColumn[] columns)
        : this(kind, grid, rowCount, cellAt, columns, locationColumnCount: 0) { }

    private CellTable(
        TableKind kind,
        Grid grid,
        int rowCount,
        Func<int, long> cellAt,
        CellColumn[] columns,
        int locationColumnCount
    )
    {
        Kind = kind;
        Grid = grid;
        RowCount = rowCount;
        Columns = columns;
        _cellAt = cellAt;
        _locationColumnCount = locationColumnCount;
    }

    /// <summary>The grid that the cell numbers are on.</summary>
    public Grid Grid { get; }

    /// <summary>How many rows there are. A cell has one for each group and property.</summary>
    public int RowCount { get; }

    /// <summary>The columns, in the order in which a file has them.</summary>
    public IReadOnlyList<string> ColumnNames => Array.ConvertAll(Columns, column => column.Name);

    internal TableKind Kind { get; }

    internal CellColumn[] Columns { get; }

    /// <summary>
    /// Whether it was measured from right ascensions and declinations, and so is drawn as sky by default.
    /// </summary>
    internal bool IsCelestial { get; private init; }

    /// <summary>The cell of a row. Rows count from 0.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such row.</exception>
    public long GetCellNumber(int row) => _cellAt(RequireRow(row));

    /// <summary>A field as a number, or null if it is missing.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such row.</exception>
    /// <exception cref="GridException">There is no such column, or it does not hold numbers.</exception>
    public double? GetNumber(int row, string column)
    {
        double number = Require(column).NumberAt(RequireRow(row));
        return double.IsNaN(number) ? null : number;
    }

    /// <summary>A field as culture-free text, which is empty if it is missing.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such row.</exception>
    /// <exception cref="GridException">There is no such column.</exception>
    public string GetText(int row, string column) => Text.Of(Require(column)[RequireRow(row)]);

    /// <summary>
    /// Creates a result whose columns are the grid, the cell number and the centre, and then the given ones.
    /// </summary>
    internal static CellTable Of(
        TableKind kind,
        Grid grid,
        int rowCount,
        Func<int, long> cellAt,
        IEnumerable<CellColumn> ownColumns
    )
    {
        var locationColumns = new CellLocationColumns(grid, cellAt).Columns();
        return new CellTable(kind, grid, rowCount, cellAt, [.. locationColumns, .. ownColumns], locationColumns.Count);
    }

    [MethodImpl(Hot.Inline)]
    internal long CellAt(int row) => _cellAt(row);

    /// <summary>Finds a column by its exact name, ignoring case; null if there is none.</summary>
    internal CellColumn? Find(string name) => Array.Find(Columns, column => Text.SameName(column.Name, name));

    internal CellColumn[] ColumnsWithRole(ColumnRole role) => Array.FindAll(Columns, column => column.Role == role);

    /// <summary>Whether a column's fields are not all the same.</summary>
    internal bool Varies(CellColumn column) =>
        Enumerable.Range(0, RowCount).Any(row => !Equals(column[row], column[0]));

    /// <summary>The column that a user named, whatever its case and spacing.</summary>
    internal CellColumn Require(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return Find(name) ?? FindLoosely(name) ?? throw NoColumn(name);
    }

    internal IEnumerable<Field> FieldsOf(int row) => Columns.Select(column => new Field(column.Name, column[row]));

    internal CellTable WithColumns(IEnumerable<CellColumn> columns) => new(Kind, Grid, RowCount, _cellAt, [.. columns]);

    internal CellTable AsCelestial() =>
        new(Kind, Grid, RowCount, _cellAt, Columns, _locationColumnCount) { IsCelestial = true };

    /// <summary>Returns the table with each column of numeric text converted to numbers.</summary>
    internal CellTable WithInferredTypes() => WithColumns(Columns.Select(column => column.WithInferredType()));

    /// <summary>Copies some rows, so that whoever keeps them does not keep the whole table alive.</summary>
    internal CellTable CopyPage(int start, int count)
    {
        var cells = (Int64Column)new Int64Column(ResultNames.CellNumber, ColumnRole.Cell, _cellAt).Copy(start, count);
        var columns = new CellColumn[Columns.Length - _locationColumnCount];
        for (int i = 0; i < columns.Length; i++)
        {
            columns[i] = Columns[_locationColumnCount + i].Copy(start, count);
        }

        var page =
            _locationColumnCount > 0
                ? Of(Kind, Grid, count, cells.IntegerAt, columns)
                : new CellTable(Kind, Grid, count, cells.IntegerAt, columns);
        return IsCelestial ? page.AsCelestial() : page;
    }

    private CellColumn? FindLoosely(string name)
    {
        var named = Array.ConvertAll(Columns, column => new Column(column.Name));
        int index = Column.IndexOfUnambiguous(named, name, "Give the exact name.");
        return index < 0 ? null : Columns[index];
    }

    private GridException NoColumn(string name)
    {
        bool wasMeasured =
            RowCount > 0
            && ColumnsWithRole(ColumnRole.MeasuredProperty).Any(subject => Text.SameName(subject[0] as string, name));
        string hint = wasMeasured ? " Name one of its statistics, such as Average or Maximum." : "";
        return new GridException(
            ErrorId.ColumnNotFound,
            $"There is no column {Text.Quoted(name)}.{hint} The columns are {Text.List(ColumnNames)}."
        );
    }

    private int RequireRow(int row) =>
        row >= 0 && row < RowCount ? row : throw new ArgumentOutOfRangeException(nameof(row));
}
