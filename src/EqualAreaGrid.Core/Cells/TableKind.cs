namespace EqualAreaGrid.Cells;

/// <summary>What made a cell table.</summary>
internal enum TableKind
{
    /// <summary>Any rows that have cell numbers.</summary>
    Rows,

    /// <summary>Measuring or merging.</summary>
    Statistics,

    Comparison,

    /// <summary>
    /// One value for each cell, worked out from other cells: regridded, smoothed, tested or synthesised.
    /// </summary>
    Derived,
}
