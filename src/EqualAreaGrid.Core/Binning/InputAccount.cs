namespace EqualAreaGrid.Binning;

/// <summary>
/// The one account of a command's input: what became of each row, the choices that were made, and the doubts. Sources,
/// readers and checks all report to it, and the user's errors, warnings and verbose output come from it.
/// </summary>
internal sealed class InputAccount : IReporter
{
    private readonly IReporter _user;
    private readonly HashSet<Doubt> _doubts = [];

    public InputAccount(Grid grid, IReporter user)
    {
        _user = user;
        Rows = new RowDiagnostics(grid, this);
    }

    public RowDiagnostics Rows { get; }

    public CancellationToken Cancellation => _user.Cancellation;

    public void RowError(GridException error, object? row = null) => _user.RowError(error, row);

    public void Warn(string message) => _user.Warn(message);

    /// <summary>A doubt that many files or rows raise is told once.</summary>
    public void Warn(Doubt doubt)
    {
        if (_doubts.Add(doubt))
        {
            _user.Warn(doubt);
        }
    }

    public void Warn(IEnumerable<Doubt?> doubts)
    {
        foreach (var doubt in doubts.OfType<Doubt>())
        {
            Warn(doubt);
        }
    }

    public void Verbose(string message) => _user.Verbose(message);

    public void Progress(string file, long rows, double fractionRead) => _user.Progress(file, rows, fractionRead);
}
