namespace EqualAreaGrid;

/// <summary>Drops all but progress. It serves a first pass over rows whose errors the second pass reports.</summary>
internal sealed class QuietReporter(IReporter reporter) : IReporter
{
    public CancellationToken Cancellation => reporter.Cancellation;

    public void RowError(GridException error, object? row) { }

    public void Warn(string message) { }

    public void Warn(Doubt doubt) { }

    public void Verbose(string message) { }

    public void Progress(string file, long rows, double fractionRead) => reporter.Progress(file, rows, fractionRead);
}
