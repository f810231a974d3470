namespace EqualAreaGrid.Cells;

/// <summary>What a column of a cell table is for.</summary>
internal enum ColumnRole
{
    /// <summary>The grid, the cell number or a coordinate of the cell's centre.</summary>
    Cell,

    /// <summary>A label that tells apart the rows of one cell.</summary>
    Group,

    /// <summary>The name of the property that a statistic is of.</summary>
    MeasuredProperty,

    /// <summary>A number of rows.</summary>
    Count,

    /// <summary>A statistic that this library computed, under one of its own names.</summary>
    Statistic,

    /// <summary>Anything else: a regridded value, or a column of the user's.</summary>
    Value,
}

/// <summary>A column of a cell table. Its fields may be computed on demand, on any thread.</summary>
internal abstract class CellColumn(string name, ColumnRole role)
{
    public string Name => name;

    public ColumnRole Role => role;

    /// <summary>A field as users see it; null if it is missing.</summary>
    public abstract object? this[int row] { get; }

    /// <summary>Whether <see cref="NumberAt"/> may be asked for every row.</summary>
    public virtual bool HoldsNumbers => true;

    /// <summary>Whether some of the imported rows lacked this column.</summary>
    public virtual bool IsPartial => false;

    /// <summary>A field as a number; NaN if it is missing.</summary>
    /// <exception cref="GridException">The column holds something else.</exception>
    public abstract double NumberAt(int row);

    /// <summary>Copies some rows into a column that does not refer to this one.</summary>
    public abstract CellColumn Copy(int start, int count);

    /// <summary>Returns the column as numbers if it is numeric text, and otherwise as it is.</summary>
    public virtual CellColumn WithInferredType() => this;
}
