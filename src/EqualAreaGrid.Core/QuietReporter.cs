namespace EqualAreaGrid;

/// <summary>For a first look at rows that will be read again: their faults are reported then.</summary>
internal sealed class QuietReporter(IReporter reporter) : IReporter
{
    public CancellationToken Cancellation => reporter.Cancellation;

    public void RowError(GridException error, object? row) { }

    public void Warn(string message) { }

    public void Verbose(string message) { }

    public void Progress(string file, long rows, double fractionRead) => reporter.Progress(file, rows, fractionRead);
}
