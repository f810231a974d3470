namespace EqualAreaGrid;

/// <summary>
/// Lets a program follow long work, and stop it. Every call comes on the thread that started the work.
/// </summary>
public sealed class WorkMonitor : IReporter
{
    /// <summary>
    /// Gets each warning, such as the count of rows that got no cell. By default they go to the standard error stream.
    /// </summary>
    public Action<string> OnWarning { get; set; } = warning => Console.Error.WriteLine(warning);

    /// <summary>
    /// Gets each of the first hundred faulty rows or values; the work goes on unless it throws. By default it throws,
    /// so that the first fault ends the work.
    /// </summary>
    public Action<GridException> OnRowFault { get; set; } = error => throw error;

    /// <summary>Ends the work with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; set; }

    void IReporter.RowError(GridException error, object? row) => OnRowFault(error);

    void IReporter.Warn(string message) => OnWarning(message);

    void IReporter.Verbose(string message) { }

    void IReporter.Progress(string file, long rows, double fractionRead) { }
}
