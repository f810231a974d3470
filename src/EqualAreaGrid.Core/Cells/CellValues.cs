namespace EqualAreaGrid.Cells;

/// <summary>
/// One number for each cell, taken from one column of a cell table: what maps, comparisons and regridding need.
/// </summary>
internal sealed class CellValues
{
    private static readonly string[] MainColumns = [ResultNames.Average, ResultNames.Count, ResultNames.Difference];

    private readonly long[] _cells;
    private readonly int[] _rows;
    private readonly double[] _values;

    /// <param name="table">The rows.</param>
    /// <param name="property">The column to use; by default the result's main column, if it has one.</param>
    public CellValues(CellTable table, string? property)
    {
        Table = table;
        _cells = new long[table.RowCount];
        _rows = new int[table.RowCount];
        _values = new double[table.RowCount];
        if (table.RowCount == 0)
        {
            Property = property;
            return;
        }

        Column = property is null ? MainColumnOf(table) : table.Require(property);
        Property = Column?.Name;
        SortByCell();
        RequireOneRowPerCell();
        for (int i = 0; i < _rows.Length; i++)
        {
            _values[i] = Column?.NumberAt(_rows[i]) ?? double.NaN;
        }
    }

    public CellTable Table { get; }

    public Grid Grid => Table.Grid;

    /// <summary>The column of values; null if there are no rows, or no main column.</summary>
    public CellColumn? Column { get; }

    public string? Property { get; }

    /// <summary>The measured property, such as mag, if the values are statistics of one.</summary>
    public string? MeasuredProperty
    {
        get
        {
            bool isRowCount = Property is ResultNames.Count or ResultNames.Density;
            return Count > 0 && !isRowCount && Table.Find(ResultNames.Property) is { } measured
                ? Text.Of(measured[0])
                : null;
        }
    }

    public int Count => _cells.Length;

    /// <summary>The cell numbers, in ascending order.</summary>
    public IReadOnlyList<long> Cells => _cells;

    /// <summary>The value of each of <see cref="Cells"/>; NaN where it has none.</summary>
    public IReadOnlyList<double> Numbers => _values;

    public double? this[long cell]
    {
        get
        {
            int index = Array.BinarySearch(_cells, cell);
            return index < 0 || double.IsNaN(_values[index]) ? null : _values[index];
        }
    }

    /// <summary>
    /// The values of only the first row. It finds the column of a table whose groups would make cells repeat.
    /// </summary>
    public static CellValues OfFirstRow(CellTable table, string? property)
    {
        var firstRow = new CellTable(table.Kind, table.Grid, Math.Min(1, table.RowCount), table.CellAt, table.Columns);
        return new CellValues(firstRow, property ?? MainColumnOf(table)?.Name);
    }

    /// <summary>The table's row for a cell, if it has one.</summary>
    public int? RowOf(long cell)
    {
        int index = Array.BinarySearch(_cells, cell);
        return index < 0 ? null : _rows[index];
    }

    public string RequireProperty()
    {
        if (Property is null && Count > 0)
        {
            string[] candidates = [.. NumericValueColumns(Table).Select(column => column.Name)];
            string reason =
                candidates.Length > 1
                    ? $"Any of {Text.List(candidates)} could be the value"
                    : "The rows have no Average and no Count";
            throw new GridException(ErrorId.ColumnNotFound, $"{reason}. Name the column to use with -Property.");
        }

        return Property ?? ResultNames.Count;
    }

    /// <summary>
    /// The main column: a statistic's Average or Count, a comparison's Difference, or the only regridded value.
    /// </summary>
    private static CellColumn? MainColumnOf(CellTable table)
    {
        if (MainColumns.Select(table.Find).FirstOrDefault(column => column is not null) is { } main)
        {
            return main;
        }

        return table.Kind == TableKind.Derived && NumericValueColumns(table) is [var only] ? only : null;
    }

    private static CellColumn[] NumericValueColumns(CellTable table)
    {
        var values = Array.FindAll(table.ColumnsWithRole(ColumnRole.Value), column => column.HoldsNumbers);
        return values.Length > 0 ? values : MisplacedValueColumns.FindAll(table);
    }

    private void SortByCell()
    {
        bool inOrder = true;
        for (int row = 0; row < _rows.Length; row++)
        {
            _rows[row] = row;
            _cells[row] = Table.CellAt(row);
            inOrder &= row == 0 || _cells[row - 1] <= _cells[row];
        }

        if (!inOrder)
        {
            Array.Sort(_cells, _rows);
        }
    }

    private void RequireOneRowPerCell()
    {
        for (int i = 1; i < _cells.Length; i++)
        {
            if (_cells[i] == _cells[i - 1])
            {
                string advice = AdviceForRepeatedCell(_rows[i - 1], _rows[i]);
                throw new GridException(
                    ErrorId.SeveralRowsPerCell,
                    $"Cell {_cells[i]} has several rows, and one value per cell is needed. {advice}"
                );
            }
        }
    }

    private string AdviceForRepeatedCell(int row, int otherRow)
    {
        bool hasGroups = Table.Columns.Any(column => column.Role is ColumnRole.Group or ColumnRole.MeasuredProperty);
        if (Table.Kind != TableKind.Statistics && !hasGroups)
        {
            return "Summarise them first with Measure-GridCell.";
        }

        foreach (
            var column in Table.Columns.Where(column =>
                column.Role is ColumnRole.Group or ColumnRole.MeasuredProperty or ColumnRole.Value
            )
        )
        {
            string label = Text.Of(column[otherRow]);
            if (label != Text.Of(column[row]))
            {
                string name = column.Name.All(char.IsLetterOrDigit) ? column.Name : Text.Quoted(column.Name);
                return $"Choose with Where-Object {name} -eq {Text.Quoted(label.Replace("'", "''"))}.";
            }
        }

        return "Add up several runs with Merge-CellStatistic.";
    }
}
