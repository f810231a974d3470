namespace EqualAreaGrid.Sources;

/// <summary>What one thread makes of one batch after another.</summary>
internal interface IBatchConsumer
{
    void Consume(IBatch batch);
}

/// <summary>An open file, as named columns and batches of rows. It knows nothing of grids.</summary>
internal abstract class Source(SourceRequest request) : IDisposable
{
    /// <summary>How many of the first rows show an input's habits, such as its decimal mark.</summary>
    public const int SampleSize = 100;

    public string Path => request.Path;

    public abstract Column[] Columns { get; }

    /// <summary>
    /// The text of the first sound rows, by which the decimal mark is judged. Typed columns need none.
    /// </summary>
    public virtual IReadOnlyList<string?[]> Sample => [];

    /// <summary>What was worked out about the file, for -Verbose.</summary>
    public abstract string Description { get; }

    protected SourceRequest Request => request;

    /// <summary>How much has been read, from 0 to 1.</summary>
    protected abstract double FractionRead { get; }

    /// <summary>
    /// Fills readers on all cores, and gives them in the file's order. Each is reused once the next is asked for.
    /// </summary>
    public IEnumerable<TConsumer> Read<TConsumer>(Func<TConsumer> newConsumer)
        where TConsumer : IBatchConsumer
    {
        long rows = 0;
        foreach (var (consumer, count) in ReadBatches(() => newConsumer()))
        {
            request.Reporter.Cancellation.ThrowIfCancellationRequested();
            yield return (TConsumer)consumer;
            rows += count;
            request.Reporter.Progress(Path, rows, FractionRead);
        }
    }

    public abstract void Dispose();

    /// <summary>Each filled reader in order, with the number of rows that it was given.</summary>
    protected abstract IEnumerable<(IBatchConsumer Reader, int Rows)> ReadBatches(Func<IBatchConsumer> newConsumer);
}
