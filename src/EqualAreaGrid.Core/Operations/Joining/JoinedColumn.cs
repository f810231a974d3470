using EqualAreaGrid.Cells;

namespace EqualAreaGrid.Operations;

/// <summary>A column of a reference table, looked up by cell or interpolated at a position.</summary>
internal sealed class JoinedColumn
{
    private readonly CellValues _rows;
    private readonly CellColumn? _column;
    private readonly Interpolator? _interpolator;

    /// <summary>The value that is joined for a cell that is not in the table: 0 for Count, otherwise null.</summary>
    private readonly long? _absentCellValue;

    /// <summary>What such a cell gives to an interpolation: 0 for Count and Density, otherwise NaN.</summary>
    private readonly double _absentCellNumber;

    private JoinedColumn(CellValues rows, string name, bool interpolates)
    {
        _rows = rows;
        _column = rows.Count == 0 ? null : rows.Table.Require(name).WithInferredType();
        Name = _column?.Name ?? name;
        _absentCellValue = Text.SameName(Name, ResultNames.Count) ? 0 : null;
        _absentCellNumber = EmptyCells.AreZero(rows.Table, Name) ? 0 : double.NaN;

        if (interpolates)
        {
            RequireNumbers();
            _interpolator = new Interpolator(rows.Grid, NumberAt);
        }
    }

    public string Name { get; }

    /// <param name="reference">At most one row for each cell.</param>
    /// <param name="properties">The columns to join; by default the main column.</param>
    /// <param name="interpolates">True to interpolate between the cells around a position.</param>
    public static JoinedColumn[] CreateAll(CellTable reference, string[]? properties, bool interpolates)
    {
        // CellValues only has to index the rows here. It needs a numeric column, and the named ones may be text.
        var rows = new CellValues(reference, properties is null ? null : ResultNames.CellNumber);
        string[] names = properties ?? [rows.RequireProperty()];
        return Array.ConvertAll(names, name => new JoinedColumn(rows, name, interpolates));
    }

    public object? ValueAt(Position position, long cell)
    {
        if (_interpolator is not null)
        {
            double value = _interpolator.Interpolate(position, cell);
            return double.IsNaN(value) ? null : value;
        }

        return _rows.RowOf(cell) is { } row ? _column![row] : _absentCellValue;
    }

    private double NumberAt(long cell)
    {
        if (_rows.RowOf(cell) is { } row)
        {
            return _column!.NumberAt(row);
        }

        return _absentCellNumber;
    }

    /// <summary>Throws for a text value before any row is emitted, not when a position first needs it.</summary>
    private void RequireNumbers()
    {
        for (int row = 0; _column is { HoldsNumbers: false } && row < _rows.Count; row++)
        {
            _column.NumberAt(row);
        }
    }
}
