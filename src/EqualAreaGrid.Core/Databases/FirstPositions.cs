using EqualAreaGrid.Binning;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Databases;

/// <summary>
/// A batch of the positions in a table's first rows, to be checked for signs of misreading as a file's are. Checking
/// every row would slow every query.
/// </summary>
internal sealed class FirstPositions(BoundPlan bound, List<object?[]> rows) : ObjectBatch(bound.Columns)
{
    public const int MostRows = 10_000;

    public override int Count => rows.Count;

    /// <summary>Fetches the positions, and returns the warnings of a <see cref="PositionCheck"/> on them.</summary>
    /// <param name="database">The database.</param>
    /// <param name="query">A SELECT of the two coordinates of the first rows.</param>
    /// <param name="bound">A plan that is bound to the position columns only.</param>
    public static IEnumerable<string> Warnings(Database database, string query, BoundPlan bound)
    {
        List<object?[]> rows = [];
        database.Query(query, rows.Add);

        var batch = new RowBatch(bound);
        batch.Consume(new FirstPositions(bound, rows));
        var watch = new PositionCheck(bound);
        watch.Add(batch);
        return watch.Warnings().Select(warning => Invariant($"In the table's first {MostRows:N0} rows: {warning}"));
    }

    public override object? ValueOf(int row, int column) => rows[row][column == bound.First.Index ? 0 : 1];
}
