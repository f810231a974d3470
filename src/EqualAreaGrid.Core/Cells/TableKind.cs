namespace EqualAreaGrid.Cells;

/// <summary>The operation that a cell table came from.</summary>
internal enum TableKind
{
    /// <summary>Any rows that have cell numbers.</summary>
    Rows,

    /// <summary>Measured or merged statistics.</summary>
    Statistics,

    Comparison,

    /// <summary>
    /// One value for each cell, computed from other cells: regridded, smoothed, tested or synthesised.
    /// </summary>
    Derived,
}
