namespace EqualAreaGrid;

/// <summary>For a first look at rows that will be read again: their faults are reported then.</summary>
internal sealed class QuietReporter(IReporter reporter) : IReporter
{
    public CancellationToken Cancellation => reporter.Cancellation;

    public void RowFault(GridException fault, object? row) { }

    public void Warn(string message) { }

    public void Explain(string message) { }

    public void Progress(string file, long rows, double share) => reporter.Progress(file, rows, share);
}
