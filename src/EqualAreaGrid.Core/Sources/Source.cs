namespace EqualAreaGrid.Sources;

/// <summary>Processes one batch after another, on a worker thread.</summary>
internal interface IBatchConsumer
{
    void Consume(IBatch batch);
}

/// <summary>An open file, as named columns and batches of rows. It knows nothing of grids.</summary>
internal abstract class Source(SourceRequest request) : IDisposable
{
    public string Path => request.Path;

    /// <inheritdoc cref="SourceRequest.OuterPath"/>
    public string OuterPath => request.OuterPath;

    public abstract Column[] Columns { get; }

    /// <summary>The first rows. It is valid only until <see cref="Read"/> is called.</summary>
    public abstract Sample Sample { get; }

    /// <summary>Whether the format has types of its own, so that a field of text is meant as text, even 12.</summary>
    public virtual bool HasTypedFields => true;

    /// <summary>What was detected about the file, for -Verbose.</summary>
    public abstract string Description { get; }

    protected SourceRequest Request => request;

    protected abstract double FractionRead { get; }

    /// <summary>
    /// Passes each batch to a consumer on a worker thread, and yields the consumers in the file's order. Each is reused
    /// as soon as the caller asks for the next.
    /// </summary>
    public IEnumerable<TConsumer> Read<TConsumer>(Func<TConsumer> newConsumer)
        where TConsumer : IBatchConsumer
    {
        Func<IBatchConsumer> create = AdjustedBatch.IsNeededFor(Columns)
            ? () => new AdjustedBatch(Columns, newConsumer())
            : () => newConsumer();
        long rows = 0;
        foreach (var (consumer, count) in ReadBatches(create))
        {
            request.Reporter.Cancellation.ThrowIfCancellationRequested();
            yield return (TConsumer)(consumer is AdjustedBatch adjusted ? adjusted.Consumer : consumer);
            rows += count;
            request.Reporter.Progress(Path, rows, FractionRead);
        }
    }

    public abstract void Dispose();

    /// <summary>Yields each consumer in order, with the number of rows in its batch.</summary>
    protected abstract IEnumerable<(IBatchConsumer Consumer, int Rows)> ReadBatches(Func<IBatchConsumer> newConsumer);
}
