namespace EqualAreaGrid;

/// <summary>Receives the errors, warnings and progress of an operation, always on the thread that started it.</summary>
internal interface IReporter
{
    /// <summary>Signalled, from any thread, when the user stops the command.</summary>
    CancellationToken Cancellation { get; }

    /// <summary>Reports an error in one row. The operation continues, unless this method throws.</summary>
    /// <param name="error">The error.</param>
    /// <param name="row">The row, or the piped object that was not a row.</param>
    void RowError(GridException error, object? row = null);

    /// <summary>Warns of a result or an output.</summary>
    void Warn(string message);

    /// <summary>Warns of the input.</summary>
    void Warn(Doubt doubt);

    /// <summary>Reports a choice that was made, for -Verbose.</summary>
    void Verbose(string message);

    void Progress(string file, long rows, double fractionRead);
}

internal static class Reporters
{
    public static void Warn(this IReporter reporter, DoubtId id, string message) =>
        reporter.Warn(new Doubt(id, message));
}
