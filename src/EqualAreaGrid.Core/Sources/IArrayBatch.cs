namespace EqualAreaGrid.Sources;

/// <summary>
/// A batch that is cut from arrays, and so knows how its fields repeat: a time step has one time for all its rows,
/// and the same positions as the step before. Whoever heeds this does the work for a field only once.
/// </summary>
internal interface IArrayBatch : IBatch
{
    /// <summary>The rows come in runs of this length, and within a run they have the same field in a column.</summary>
    int RunLength(int column);

    /// <summary>Whether each NaN that the column's last skim gave is just a missing value.</summary>
    bool AllNaNsAreMissing(int column);

    /// <summary>Identifies the values of some columns: batches with the same key have the same values there.</summary>
    /// <returns>Null if no other batch will have these values.</returns>
    string? RepeatKey(int[] columns);
}
