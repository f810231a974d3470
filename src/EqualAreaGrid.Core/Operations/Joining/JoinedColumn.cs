using EqualAreaGrid.Cells;

namespace EqualAreaGrid.Operations;

/// <summary>A column of a cell table, in which cells or positions are looked up.</summary>
internal sealed class JoinedColumn
{
    private readonly CellValues _rows;
    private readonly CellColumn? _column;
    private readonly Interpolator? _interpolator;

    /// <summary>What a cell has that is not in the table. No rows fell into it, so its Count is known.</summary>
    private readonly long? _ofUnseen;

    private JoinedColumn(CellValues rows, string name, bool interpolates)
    {
        _rows = rows;
        _column = rows.Count == 0 ? null : rows.Table.Require(name).WithInferredType();
        Name = _column?.Name ?? name;
        _ofUnseen = Text.SameName(Name, ResultNames.Count) ? 0 : null;
        if (interpolates)
        {
            RequireNumbers();
            _interpolator = new Interpolator(rows.Grid, NumberIn);
        }
    }

    public string Name { get; }

    /// <param name="reference">One row for each of some cells.</param>
    /// <param name="properties">The columns to take; by default the main one.</param>
    /// <param name="interpolates">Whether a position gets a blend of the cells round it.</param>
    public static JoinedColumn[] Of(CellTable reference, string[]? properties, bool interpolates)
    {
        // Any column of numbers serves to order the rows by cell, and the chosen ones may be text.
        var rows = new CellValues(reference, properties is null ? null : ResultNames.CellNumber);
        string[] names = properties ?? [rows.RequireProperty()];
        return Array.ConvertAll(names, name => new JoinedColumn(rows, name, interpolates));
    }

    public object? ValueAt(Position position, long cell)
    {
        if (_interpolator is not null)
        {
            double value = _interpolator.At(position, cell);
            return double.IsNaN(value) ? null : value;
        }

        return _rows.RowOf(cell) is { } row ? _column![row] : _ofUnseen;
    }

    private double NumberIn(long cell)
    {
        if (_rows.RowOf(cell) is { } row)
        {
            return _column!.NumberAt(row);
        }

        return _ofUnseen ?? double.NaN;
    }

    /// <summary>Text is refused before any row goes out, and not when a position first comes near it.</summary>
    private void RequireNumbers()
    {
        for (int row = 0; _column is { HoldsNumbers: false } && row < _rows.Count; row++)
        {
            _column.NumberAt(row);
        }
    }
}
