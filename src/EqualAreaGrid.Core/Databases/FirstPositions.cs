using EqualAreaGrid.Binning;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Databases;

/// <summary>
/// The positions of a table's first rows, watched as a file's are for signs that they are misread. To watch them all
/// would slow every query.
/// </summary>
internal sealed class FirstPositions(BoundPlan bound, List<object?[]> rows) : ObjectBatch(bound.Columns)
{
    public const int MostRows = 10_000;

    public override int Count => rows.Count;

    /// <param name="database">The database.</param>
    /// <param name="query">Gives the two coordinates of the first rows.</param>
    /// <param name="bound">Reads the position, and nothing else.</param>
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
