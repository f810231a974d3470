using EqualAreaGrid.Cells;
using EqualAreaGrid.Healpix;

namespace EqualAreaGrid.Writers;

/// <summary>
/// Lays out a cell table as a FITS HEALPix map. A full-sky map has every cell in order. A partial map, used if it is
/// smaller, has only the table's cells, with their numbers.
/// </summary>
internal sealed class HealpixMapLayout
{
    private const string PixelColumn = "PIXEL";

    private readonly CellTable _table;
    private readonly HealpixGrid _grid;
    private readonly CellColumn[] _values;

    /// <summary>The table's cell numbers, in ascending order.</summary>
    private readonly long[] _cells;

    /// <summary>The table's row for each of the cells.</summary>
    private readonly int[] _rows;

    public HealpixMapLayout(CellTable table)
    {
        _table = table;
        _grid = (HealpixGrid)table.Grid;
        _values = Array.FindAll(table.Columns, column =>
            column.Role is not (ColumnRole.Cell or ColumnRole.MeasuredProperty)
        );
        _rows = [.. Enumerable.Range(0, table.RowCount)];
        _cells = Array.ConvertAll(_rows, table.CellAt);
        Array.Sort(_cells, _rows);
    }

    /// <summary>Why the table cannot be written as a map without loss; null if it can.</summary>
    public string? UnfitReason => CheckRows() ?? CheckColumns();

    public long RowCount => IsPartial ? _cells.Length : _grid.CellCount;

    /// <summary>True if a partial map, with one more field per row, is smaller. All fields take eight bytes.</summary>
    private bool IsPartial => _cells.Length * (_values.Length + 1.0) < (double)_grid.CellCount * _values.Length;

    private string? MeasuredProperty =>
        _table.ColumnsWithRole(ColumnRole.MeasuredProperty) is [var property] ? Text.Of(property[0]) : null;

    public FitsColumnWriter[] CreateColumns()
    {
        if (IsPartial)
        {
            return [FitsColumnWriter.OfIntegers(PixelColumn, index => _cells[index]), .. ValueColumns(_rows)];
        }

        int[] rowOfCell = new int[_grid.CellCount];
        for (long cell = 0; cell < rowOfCell.Length; cell++)
        {
            rowOfCell[cell] = -1;
        }

        for (int i = 0; i < _cells.Length; i++)
        {
            rowOfCell[_cells[i]] = _rows[i];
        }

        return [.. ValueColumns(rowOfCell)];
    }

    public void AddCards(FitsHeaderBuilder cards)
    {
        cards.Add("PIXTYPE", "HEALPIX");
        cards.Add("ORDERING", _grid.Numbering.IsNested ? "NESTED" : "RING");
        cards.Add("NSIDE", _grid.Nside);
        cards.Add("INDXSCHM", IsPartial ? "EXPLICIT" : "IMPLICIT");
        cards.Add("OBJECT", IsPartial ? "PARTIAL" : "FULLSKY");
        cards.AddLiteral("BAD_DATA", Invariant($"{HealpixHeader.Unseen:E4}"));
        if (!IsPartial)
        {
            cards.Add("FIRSTPIX", 0);
            cards.Add("LASTPIX", _grid.LastCell);
        }

        if (_grid.Surface.Frame is { } frame)
        {
            cards.Add("COORDSYS", LetterOf(frame.Coordinates));
        }
        else if (_grid.Ellipsoid.IdSuffix is [':', .. var figure])
        {
            cards.Add(HealpixHeader.FigureKeyword, figure);
        }

        if (MeasuredProperty is { } property)
        {
            cards.Add(HealpixHeader.PropertyKeyword, property);
        }
    }

    private static string LetterOf(Coordinates frame) =>
        frame switch
        {
            Coordinates.Galactic => "G",
            Coordinates.Ecliptic => "E",
            _ => "C",
        };

    private static double ValueOrUnseen(CellColumn column, int row)
    {
        double value = row < 0 ? double.NaN : FitsColumnWriter.DoubleAt(column, row);
        return double.IsNaN(value) ? HealpixHeader.Unseen : value;
    }

    private IEnumerable<FitsColumnWriter> ValueColumns(int[] rows) =>
        _values.Select(column => FitsColumnWriter.OfDoubles(column.Name, index => ValueOrUnseen(column, rows[index])));

    private string? CheckRows()
    {
        if (_table.ColumnsWithRole(ColumnRole.Group) is [var group, ..])
        {
            return $"the rows are grouped by {Text.Quoted(group.Name)}";
        }

        if (Enumerable.Range(1, _cells.Length - 1).Any(i => _cells[i] == _cells[i - 1]))
        {
            return "a cell has several rows";
        }

        bool hasSeveralProperties = _table
            .ColumnsWithRole(ColumnRole.MeasuredProperty)
            .Any(property => _rows.Any(row => !Equals(property[row], property[0])));
        return hasSeveralProperties ? "the rows are of several properties" : null;
    }

    private string? CheckColumns()
    {
        if (_values.Length == 0)
        {
            return "the rows have no values";
        }

        if (Array.Find(_values, column => !FitsColumnWriter.FitsInDoubles(column, _table.RowCount)) is { } other)
        {
            return $"{Text.Quoted(other.Name)} is not a column of plain numbers";
        }

        if (MeasuredProperty is { } property && !FitsHeaderBuilder.CanHold(property))
        {
            return $"a FITS header cannot hold the name {Text.Quoted(property)}";
        }

        if (_table.Find(PixelColumn) is not null)
        {
            return $"a map keeps the name {PixelColumn} for its cell numbers";
        }

        return _table.Kind == TableKind.Rows && HasOwnPositions() ? "the rows have positions of their own" : null;
    }

    /// <summary>True if the rows' coordinates are not the cells' centres, so that a map would lose them.</summary>
    private bool HasOwnPositions()
    {
        var centres = new CellLocationColumns(_grid, _table.CellAt).Columns().OfType<DoubleColumn>();
        return centres.Any(centre => _table.Find(centre.Name) is { } own && Differ(own, centre));

        bool Differ(CellColumn own, CellColumn centre) =>
            !own.HoldsNumbers || !_rows.All(row => Math.Abs(own.NumberAt(row) - centre.NumberAt(row)) < 1e-9);
    }
}
