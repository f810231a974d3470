namespace EqualAreaGrid;

/// <summary>How long work talks to its user. Every call comes on the thread that started the work.</summary>
internal interface IReporter
{
    /// <summary>Set, from any thread, when the user has had enough.</summary>
    CancellationToken Cancellation { get; }

    /// <summary>A fault in one row. The work goes on, unless this throws.</summary>
    /// <param name="error">The fault.</param>
    /// <param name="row">The row, or what was piped in its place.</param>
    void RowError(GridException error, object? row = null);

    void Warn(string message);

    /// <summary>What was decided, for those who ask.</summary>
    void Verbose(string message);

    void Progress(string file, long rows, double fractionRead);
}
