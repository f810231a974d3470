using System.Diagnostics;
using System.Runtime.CompilerServices;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.PowerShell;

/// <summary>
/// The base of every cmdlet. It turns Core's exceptions into terminating errors, sends Core's reports to PowerShell's
/// streams, and cancels the work on Ctrl+C.
/// </summary>
public abstract class GridCmdlet : PSCmdlet, IReporter, IDisposable
{
    private const int ProgressId = 1992;
    private const int MillisecondsBetweenProgress = 400;

    private readonly CancellationTokenSource _stop = new();
    private readonly Stopwatch _sinceProgress = new();
    private readonly List<IDisposable> _disposables = [];
    private ProgressRecord? _progress;

    CancellationToken IReporter.Cancellation => _stop.Token;

    private protected IReporter Reporter => this;

    private protected InputObjectAdapter InputAdapter => field ??= new InputObjectAdapter(this);

    public void Dispose()
    {
        Dispose(disposing: true);
        GC.SuppressFinalize(this);
    }

    void IReporter.RowError(GridException error, object? row)
    {
        object? target = row is INamedRow named ? named.Origin ?? CustomObjects.Create(named.Fields) : row;
        WriteError(error.ToRecord(target));
    }

    void IReporter.Warn(string message) => WriteWarning(Text.Printable(message));

    void IReporter.Warn(Doubt doubt) => this.WriteWarning(doubt.Id.ToString(), Text.Printable(doubt.Message));

    void IReporter.Verbose(string message) => WriteVerbose(Text.Printable(message));

    /// <summary>Updates the progress bar at intervals. Work that ends within the first shows no bar.</summary>
    void IReporter.Progress(string file, long rows, double fractionRead)
    {
        _sinceProgress.Start();
        if (_sinceProgress.ElapsedMilliseconds < MillisecondsBetweenProgress)
        {
            return;
        }

        _progress = new ProgressRecord(
            ProgressId,
            "Reading " + Text.Printable(Path.GetFileName(file)),
            Invariant($"{rows:N0} rows")
        )
        {
            PercentComplete = (int)(100 * fractionRead),
        };
        WriteProgress(_progress);
        _sinceProgress.Restart();
    }

    protected virtual void Dispose(bool disposing)
    {
        foreach (var resource in _disposables)
        {
            resource.Dispose();
        }

        _stop.Dispose();
    }

    protected sealed override void BeginProcessing() => RunGuarded(static cmdlet => cmdlet.Begin());

    protected sealed override void ProcessRecord() => RunGuarded(static cmdlet => cmdlet.Process());

    protected sealed override void EndProcessing()
    {
        RunGuarded(static cmdlet => cmdlet.End());
        CloseProgress();
    }

    protected sealed override void StopProcessing() => _stop.Cancel();

    private protected virtual void Begin() { }

    private protected virtual void Process() { }

    private protected virtual void End() { }

    /// <summary>Disposes of a resource with the cmdlet, even after an error or Ctrl+C.</summary>
    private protected T RegisterForDisposal<T>(T resource)
        where T : IDisposable
    {
        _disposables.Add(resource);
        return resource;
    }

    private protected void WriteAll<T>(IEnumerable<T> results)
    {
        foreach (var result in results)
        {
            WriteObject(result);
        }
    }

    /// <summary>Memory mostly goes to the cells, groups, rows and values that the user asked for.</summary>
    private static GridException OutOfMemoryError(OutOfMemoryException cause) =>
        new(
            ErrorId.LimitExceeded,
            $"The work needs more memory than this process may have.",
            "Use a coarser grid or fewer groups, write to a file with -OutFile, or take the rows in parts.",
            cause
        );

    /// <summary>After Ctrl+C nothing may be written, and the host removes the bar itself.</summary>
    private void CloseProgress()
    {
        if (_progress is not null && !Stopping)
        {
            _progress.RecordType = ProgressRecordType.Completed;
            WriteProgress(_progress);
            _progress = null;
        }
    }

    [MethodImpl(Hot.Loop)]
    private void RunGuarded(Action<GridCmdlet> step)
    {
        try
        {
            step(this);
        }
        catch (Exception error)
        {
            CloseProgress();
            if (error is OperationCanceledException)
            {
                throw new PipelineStoppedException();
            }

            if (AsGridException(error) is { } gridError)
            {
                ThrowTerminatingError(gridError.ToRecord());
            }

            throw;
        }
    }

    private static GridException? AsGridException(Exception error) =>
        error.GetBaseException() is OutOfMemoryException cause ? OutOfMemoryError(cause) : error as GridException;
}
