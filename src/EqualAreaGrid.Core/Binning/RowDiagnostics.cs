using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Binning;

/// <summary>
/// Accounts for every row. It reports the first errors one by one, and sums up all lost rows in one closing warning.
/// </summary>
internal sealed class RowDiagnostics(Grid grid, IReporter reporter)
{
    private const int MaxReportedErrors = 100;

    private int _reportedErrors;
    private BoundPlan? _bound;

    public long RowCount { get; private set; }

    public LostRowCounts LostRows { get; } = new();

    private long Binned => RowCount - LostRows.Filtered - LostRows.Total;

    /// <param name="batch">The next rows.</param>
    /// <param name="file">The file that they are from; null for the pipeline.</param>
    /// <param name="rowsBefore">How many rows came from there before this batch.</param>
    [MethodImpl(Hot.Loop)]
    public void Add(RowBatch batch, string? file, long rowsBefore)
    {
        RowCount += batch.Count;
        _bound = batch.BoundPlan;
        if (batch.Log.Errors.Count > 0)
        {
            ReportErrors(batch, file, rowsBefore);
        }

        LostRows.MoveFrom(batch.Log.LostRows);
    }

    /// <summary>
    /// Adds the counts that a database returned. Its rows cannot be shown, so each kind of error is reported once.
    /// </summary>
    public void AddDatabaseCounts(BoundPlan bound, string table, long rows, LostRowCounts lostRows)
    {
        RowCount += rows;
        _bound = bound;
        if (lostRows.Malformed > 0)
        {
            string columns = $"{Text.Quoted(bound.First.Name)} or {Text.Quoted(bound.Second.Name)}";
            string count = Text.Count(lostRows.Malformed, "row");
            var rowError = new GridException(
                ErrorId.CoordinateOutOfRange,
                $"{table}: {columns} is out of range in {count}."
            );
            reporter.RowError(
                bound.Position?.Columns.FoundBy == DetectionMethod.XAndY
                    ? throw NotLongitudeAndLatitude(rowError)
                    : rowError
            );
        }

        if (lostRows.BadValues > 0)
        {
            string count = Text.Count(lostRows.BadValues, "value");
            reporter.RowError(
                new GridException(ErrorId.MalformedValue, $"{table}: an infinity or a negative weight spoils {count}.")
            );
        }

        LostRows.MoveFrom(lostRows);
    }

    public void Complete()
    {
        List<string> sentences = [];
        if (LostRows.Total > 0)
        {
            sentences.Add(
                Invariant(
                    $"{LostRows.Total:N0} of {Text.Count(RowCount - LostRows.Filtered, "row")} got no cell: {Causes()}."
                )
            );
        }

        if (LostRows.BadValues > 0)
        {
            sentences.Add($"{Text.Count(LostRows.BadValues, "value")} could not be read, and counted as missing.");
        }

        if (LostRows.Errors > _reportedErrors)
        {
            sentences.Add($"{Text.Count(LostRows.Errors - _reportedErrors, "more error")} went unlisted.");
        }

        if (_bound is { IsInRegion: not null, Where: null } && LostRows.Filtered > 0 && Binned == 0)
        {
            sentences.Add($"No row lies in -Region, which left out {Text.Count(LostRows.Filtered, "row")}.");
        }

        if (sentences.Count > 0)
        {
            reporter.Warn(DoubtId.LostRows, string.Join(" ", sentences));
        }

        string filtered = LostRows.Filtered > 0 ? Invariant($"; {Filters()} left out {LostRows.Filtered:N0}") : "";
        reporter.Verbose($"Binned {Text.Count(Binned, "row")} on {grid}{filtered}.");
    }

    private string Filters() =>
        _bound switch
        {
            { Where: null } => "-Region",
            { IsInRegion: null } => "-Where",
            _ => "-Where and -Region",
        };

    /// <summary>Why rows got no cell, with a count for each cause.</summary>
    private string Causes()
    {
        List<string> causes = [];
        AddCause(LostRows.Missing, "with missing coordinates");
        AddCause(LostRows.Outside, $"outside {grid}");
        AddCause(LostRows.Malformed, "with a malformed or impossible coordinate");
        AddCause(LostRows.Ragged, "with too few or too many fields");
        AddCause(LostRows.NullIsland, "at 0, 0");
        AddCause(LostRows.WithoutTime, "with no readable time");
        return string.Join(", ", causes);

        void AddCause(long count, string cause)
        {
            if (count > 0)
            {
                causes.Add(Invariant($"{count:N0} {cause}"));
            }
        }
    }

    private void ReportErrors(RowBatch batch, string? file, long rowsBefore)
    {
        string prefix = file is null ? "Row" : $"{file}, row";
        foreach (var rowError in batch.Log.Errors.Where(rowError => IsFatal(rowError, batch.BoundPlan)).Take(1))
        {
            throw FatalException(rowError, batch).WithLocation(LocationOf(rowError));
        }

        foreach (
            var rowError in batch.Log.Errors.OrderBy(rowError => rowError.Row).Take(MaxReportedErrors - _reportedErrors)
        )
        {
            _reportedErrors++;
            reporter.RowError(
                rowError.ToException(batch).WithLocation(LocationOf(rowError)),
                batch.Rows.CopyRow(rowError.Row)
            );
        }

        string LocationOf(RowError rowError) => Invariant($"{prefix} {rowsBefore + rowError.Row + 1}");
    }

    /// <summary>
    /// True for an error which shows that the rows that parsed are misread too, or are a biased part of the whole.
    /// </summary>
    private static bool IsFatal(RowError rowError, BoundPlan bound) =>
        rowError.Error is ParseError.AmbiguousDate or ParseError.Projected
        || (rowError.Error == ParseError.OutOfRange && bound.Position?.Columns.FoundBy == DetectionMethod.XAndY);

    private static GridException FatalException(RowError rowError, RowBatch batch)
    {
        var error = rowError.ToException(batch);
        return rowError.Error == ParseError.OutOfRange ? NotLongitudeAndLatitude(error) : error;
    }

    private static GridException NotLongitudeAndLatitude(GridException error)
    {
        const string Advice = "So X and Y are no longitude and latitude, and no other columns look like a position.";
        return new GridException(ErrorId.ColumnNotFound, $"{error.Message} {Advice}");
    }
}
