namespace EqualAreaGrid;

/// <summary>
/// Receives the warnings and row errors of an operation, and can cancel it. Callbacks run on the thread that started
/// it.
/// </summary>
public sealed class WorkMonitor : IReporter
{
    /// <summary>
    /// Receives each warning, such as the count of rows that got no cell. By default they go to the standard error
    /// stream.
    /// </summary>
    public Action<string> OnWarning { get; set; } = warning => Console.Error.WriteLine(warning);

    /// <summary>
    /// Receives the first hundred errors in rows or values. The operation continues unless this throws. By default it
    /// throws, so that the first error ends the operation.
    /// </summary>
    public Action<GridException> OnRowFault { get; set; } = error => throw error;

    /// <summary>Cancels the operation, which then throws an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; set; }

    void IReporter.RowError(GridException error, object? row) => OnRowFault(error);

    void IReporter.Warn(string message) => OnWarning(message);

    void IReporter.Warn(Doubt doubt) => OnWarning(doubt.Message);

    void IReporter.Verbose(string message) { }

    void IReporter.Progress(string file, long rows, double fractionRead) { }
}
