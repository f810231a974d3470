using EqualAreaGrid.Binning;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Databases;

/// <summary>
/// Finds in a query's answer the errors and doubts that a file would give about the times of -Period.
/// </summary>
internal sealed class DatabaseTimeCheck(SqlTable table, TimeColumn times)
{
    private readonly EpochCheck _epochCheck = new(times.Name);
    private long _malformedRows;

    public Doubt? Doubt => _epochCheck.Doubt;

    /// <summary>One error for all the rows whose time is there, and cannot be used; null if there are none.</summary>
    public GridException? Error
    {
        get
        {
            string columns = string.Join(
                " with ",
                times.Indexes.Select(index => Text.Quoted(table.Columns[index].Name))
            );
            string fault = IsTooCoarse
                ? "is a date, and -Period needs the time of day,"
                : "is not a time of the years 1 to 9999";
            string count = Text.Count(_malformedRows, "row");
            return _malformedRows == 0
                ? null
                : new GridException(ErrorId.MalformedTime, $"{table.Name}: {columns} {fault} in {count}.");
        }
    }

    private bool IsTooCoarse =>
        times is { TimeOfDay: null, TimeParser: { HoldsDates: true, RequiredPrecision: TimePrecision.Hour } };

    /// <summary>
    /// A number of another unit or epoch shows up as the earliest or latest time of its cell and period.
    /// </summary>
    public void Add(object?[] row, QueryResultLayout layout)
    {
        long cell = QueryResultLayout.CellOf(row);
        if (cell == (long)LostRowReason.MalformedTime)
        {
            _malformedRows += layout.CountOf(row);
        }
        else if (cell >= 0 && times.HasGuessedEpoch)
        {
            double[] range = Array.ConvertAll(QueryResultLayout.TimeRangeOf(row), count =>
                times.Parser.Parse(count).ValueOrNaN
            );
            _epochCheck.Add(range, cells: null, range.Length);
        }
    }

    /// <summary>The refusal that a failure of the query stands for; null if it failed for another reason.</summary>
    public GridException? Explain(GridException failure)
    {
        if (!failure.Message.Contains(ClickHouseTimeSql.RangeFailure))
        {
            return null;
        }

        string column = Text.Quoted(times.Name);
        return new GridException(
            ErrorId.UnsupportedInDatabase,
            $"{table.Name}: ClickHouse can work out the periods of {column} only from {ClickHouseTimeSql.Range}.",
            "Leave the other rows out with -Where, or make a view that casts it to DateTime64."
        );
    }
}
