namespace EqualAreaGrid.Cells;

/// <summary>What made a cell table.</summary>
internal enum TableKind
{
    /// <summary>Any rows that have cell numbers.</summary>
    Rows,

    /// <summary>Measuring or merging.</summary>
    Statistics,

    Comparison,

    Regridded,
}
