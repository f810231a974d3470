namespace EqualAreaGrid.Sources;

/// <summary>
/// Recognises the key columns: those that the caller cannot do without, such as a position or a cell number. By them a
/// source tells its header from a title, and chooses among its tables.
/// </summary>
internal interface IKeyFinder
{
    /// <summary>
    /// A finder that accepts only unmistakable names; null if this one already does. A line that it accepts is the
    /// header, even if this finder accepts an earlier line.
    /// </summary>
    IKeyFinder? Stricter { get; }

    /// <summary>The indexes of the key columns; none if these columns lack them.</summary>
    int[] FindKeys(Column[] columns);
}
