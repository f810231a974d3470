namespace EqualAreaGrid.Sources;

/// <summary>
/// A batch cut from multidimensional arrays, which knows how its values repeat: a time step has one time for all its
/// rows, and the same positions as the step before. A consumer can use that to handle each value only once.
/// </summary>
internal interface IArrayBatch : IBatch
{
    /// <summary>The length of the runs of rows that have the same value in a column.</summary>
    int RunLength(int column);

    /// <summary>
    /// Whether every NaN from the column's last <see cref="IBatch.ReadPlainNumbers"/> is a missing value.
    /// </summary>
    bool AllNaNsAreMissing(int column);

    /// <summary>Identifies the values of some columns: batches with the same key have the same values there.</summary>
    /// <returns>Null if no other batch will have these values.</returns>
    string? RepeatKey(int[] columns);
}
