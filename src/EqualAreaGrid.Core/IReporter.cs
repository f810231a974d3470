namespace EqualAreaGrid;

/// <summary>How long work talks to its user. Every call comes on the thread that started the work.</summary>
internal interface IReporter
{
    /// <summary>Set, from any thread, when the user has had enough.</summary>
    CancellationToken Cancellation { get; }

    /// <summary>A fault in one row. The work goes on, unless this throws.</summary>
    void RowFault(GridException fault);

    void Warn(string message);

    /// <summary>What was decided, for those who ask.</summary>
    void Explain(string message);

    void Progress(string file, long rows, double share);
}
