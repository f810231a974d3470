using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace EqualAreaGrid.PowerShell;

/// <summary>What every cmdlet shares: Core's faults become terminating errors, its reports go to the streams, and Ctrl+C reaches it.</summary>
public abstract class GridCmdlet : PSCmdlet, IReporter, IDisposable
{
    private const int ProgressId = 1992,
        MillisecondsBetweenProgress = 400;

    private readonly CancellationTokenSource _stop = new();
    private Stopwatch? _sinceProgress;
    private ProgressRecord? _progress;

    CancellationToken IReporter.Cancellation => _stop.Token;

    private protected IReporter Reporter => this;

    public void Dispose()
    {
        Dispose(disposing: true);
        GC.SuppressFinalize(this);
    }

    void IReporter.RowFault(GridException fault) => WriteError(fault.ToRecord());

    void IReporter.Warn(string message) => WriteWarning(message);

    void IReporter.Explain(string message) => WriteVerbose(message);

    /// <summary>Work that is over in a moment shows no bar at all.</summary>
    void IReporter.Progress(string file, long rows, double share)
    {
        if ((_sinceProgress ??= Stopwatch.StartNew()).ElapsedMilliseconds >= MillisecondsBetweenProgress)
        {
            WriteProgress(
                _progress = new(ProgressId, "Reading " + Path.GetFileName(file), Invariant($"{rows:N0} rows"))
                {
                    PercentComplete = (int)(100 * share),
                }
            );
            _sinceProgress.Restart();
        }
    }

    protected virtual void Dispose(bool disposing) => _stop.Dispose();

    protected sealed override void BeginProcessing() => Guard(static cmdlet => cmdlet.Begin());

    protected sealed override void ProcessRecord() => Guard(static cmdlet => cmdlet.Process());

    protected sealed override void EndProcessing() =>
        Guard(static cmdlet =>
        {
            cmdlet.End();
            if (cmdlet._progress is { } progress)
            {
                progress.RecordType = ProgressRecordType.Completed;
                cmdlet.WriteProgress(progress);
            }
        });

    protected sealed override void StopProcessing() => _stop.Cancel();

    private protected virtual void Begin() { }

    private protected virtual void Process() { }

    private protected virtual void End() { }

    private protected void WriteAll<T>(IEnumerable<T> results)
    {
        foreach (var result in results)
        {
            WriteObject(result);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void Guard(Action<GridCmdlet> step)
    {
        try
        {
            step(this);
        }
        catch (GridException fault)
        {
            ThrowTerminatingError(fault.ToRecord());
        }
        catch (OperationCanceledException)
        {
            throw new PipelineStoppedException();
        }
    }
}
