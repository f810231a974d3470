namespace EqualAreaGrid.Sources;

/// <summary>What one thread makes of one batch after another.</summary>
internal interface IBatchConsumer
{
    void Consume(IBatch batch);
}

/// <summary>A file to open, and what is wanted from it.</summary>
/// <param name="Path">The file.</param>
/// <param name="Options">What the user said about it.</param>
/// <param name="KeysIn">
/// The columns that the caller cannot do without, such as a position, if they are among these; otherwise none.
/// It tells a header from a title.
/// </param>
/// <param name="Reporter">Gets the source's warnings and progress.</param>
internal sealed record SourceRequest(
    string Path,
    TableOptions Options,
    Func<Column[], int[]> KeysIn,
    IReporter Reporter
)
{
    /// <summary>
    /// The columns that the user named. A source whose fields may first appear late must look out for these.
    /// </summary>
    public IReadOnlyList<string> NamedColumns { get; init; } = [];

    /// <summary>
    /// Whether a line names the keys beyond doubt. Such a line is the header, though an earlier one might do.
    /// </summary>
    public Func<Column[], bool>? SurelyHasKeys { get; init; }

    /// <summary>
    /// Whether whole rows will be taken, so that every field counts, and not just the keys and those named.
    /// </summary>
    public bool NeedsAllColumns { get; init; }

    /// <summary>Those of the named columns whose values are summed, so that repeating them would matter.</summary>
    public IReadOnlyList<string> MeasuredColumns { get; init; } = [];

    /// <summary>Whether each row needs a time, though its column may not have been named.</summary>
    public bool NeedsTime { get; init; }

    /// <summary>The keys in a file of arrays, for a caller that can work out cells from their axes or bins.</summary>
    public Func<Column[], int[]>? KeysInArrays { get; init; }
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
