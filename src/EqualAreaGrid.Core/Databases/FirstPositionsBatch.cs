using EqualAreaGrid.Binning;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Databases;

/// <summary>
/// A batch of the positions in a table's first rows, to be checked for signs of misreading as a file's are. Checking
/// every row would slow every query.
/// </summary>
internal sealed class FirstPositionsBatch(BoundPlan bound, List<object?[]> rows) : ObjectBatch(bound.Columns)
{
    public const int MaxRows = 10_000;

    public override int Count => rows.Count;

    /// <summary>Fetches the positions, and returns the doubts of a <see cref="PositionCheck"/> on them.</summary>
    /// <param name="database">The database.</param>
    /// <param name="query">A SELECT of the two coordinates of the first rows.</param>
    /// <param name="bound">A plan that is bound to the position columns only.</param>
    public static IEnumerable<Doubt> Check(Database database, string query, BoundPlan bound)
    {
        List<object?[]> rows = [];
        database.Query(query, rows.Add);

        var batch = new RowBatch(bound);
        batch.Consume(new FirstPositionsBatch(bound, rows));
        var check = new PositionCheck(bound);
        check.Add(batch);
        string scope = Invariant($"In the table's first {MaxRows:N0} rows");
        return check.Doubts().Select(doubt => doubt with { Message = $"{scope}: {doubt.Message}" });
    }

    public override object? ValueOf(int row, int column) => rows[row][column == bound.First.Index ? 0 : 1];
}
