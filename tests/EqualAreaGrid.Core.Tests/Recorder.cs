namespace EqualAreaGrid.Tests;

/// <summary>Keeps all that is reported.</summary>
internal sealed class Recorder : IReporter
{
    public CancellationToken Cancellation { get; set; }

    public List<GridException> Errors { get; } = [];

    public List<string> Warnings { get; } = [];

    public List<DoubtId> Doubts { get; } = [];

    public List<string> Explanations { get; } = [];

    public Action<double> OnProgress { get; set; } = _ => { };

    public void RowError(GridException error, object? row) => Errors.Add(error);

    public void Warn(string message) => Warnings.Add(message);

    public void Warn(Doubt doubt)
    {
        Warnings.Add(doubt.Message);
        Doubts.Add(doubt.Id);
    }

    public void Verbose(string message) => Explanations.Add(message);

    public void Progress(string file, long rows, double fractionRead) => OnProgress(fractionRead);
}
