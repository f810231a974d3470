using EqualAreaGrid.Binning;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Writers;

/// <summary>
/// Writes each input row to a file, with its cell number. Input files are not read until <see cref="Complete"/>, so
/// that the header can have the columns of them all.
/// </summary>
internal abstract class NumberedRowWriter<TBatch>(
    BinningPlan plan,
    IReporter reporter,
    CellNumberColumn newColumn,
    OutputFile output
) : Binner<TBatch>(plan, reporter)
    where TBatch : RowBatch
{
    private readonly List<string> _paths = [];
    private bool _hasBegun;

    protected UnionHeader Header { get; } = new();

    protected OutputFile Output => output;

    protected IReadOnlyList<string> Paths => _paths;

    protected sealed override CellNumberColumn NewColumn => newColumn;

    public override void AddFile(string path) => _paths.Add(path);

    public override void Complete()
    {
        if (_paths.Count > 0)
        {
            AddFiles();
        }

        if (!_hasBegun)
        {
            Account.Warn("No rows or files came in, so the file of -OutFile is left as it was.");
            return;
        }

        End();
        output.Complete();
        base.Complete();
    }

    /// <summary>Writes whatever comes before the rows.</summary>
    /// <param name="titles">The column titles, with the new columns last.</param>
    /// <param name="first">The first input file; null if the rows are piped.</param>
    protected abstract void Begin(string[] titles, Source? first);

    /// <summary>Writes whatever follows the rows.</summary>
    protected virtual void End() { }

    protected abstract TBatch NewWritingBatch(BoundPlan bound, Source? source);

    protected virtual void CopyRows(Source source) => AddFile(source);

    protected virtual string[] TitlesOf(BoundPlan bound, Source? source) =>
        Array.ConvertAll(bound.Columns, column => column.Name);

    protected sealed override TBatch NewBatch(BoundPlan bound, Source? source)
    {
        if (!_hasBegun)
        {
            AddColumns(bound, source);
            BeginWith(source);
        }

        Header.RequireOneUnit(bound);
        return NewWritingBatch(bound, source);
    }

    /// <summary>The first file is opened only once, so that it may be a pipe.</summary>
    private void AddFiles()
    {
        using var first = Open(_paths[0]);
        if (!_hasBegun)
        {
            AddColumns(Bind(first), first);
            foreach (string path in _paths.Skip(1))
            {
                Account.Cancellation.ThrowIfCancellationRequested();
                using var other = Open(path);
                AddColumns(Bind(other), other);
            }

            BeginWith(first);
        }

        CopyRows(first);
        foreach (string path in _paths.Skip(1))
        {
            using var other = Open(path);
            CopyRows(other);
        }
    }

    private void AddColumns(BoundPlan bound, Source? source) => Header.Add(bound, TitlesOf(bound, source));

    private void BeginWith(Source? first)
    {
        Begin([.. Header.Titles, .. newColumn.Names], first);
        _hasBegun = true;
    }
}
