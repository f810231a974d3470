using System.Data;
using System.Runtime.CompilerServices;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>
/// The path of every row with a position. A worker thread finds the cells of a batch; then its errors are reported, the
/// input checks see it, and <see cref="Accept"/> gets it. Those last steps run in input order on one thread, so a file
/// and a pipeline agree bit for bit.
/// </summary>
/// <typeparam name="TBatch">The kind of batch that worker threads fill for this binner.</typeparam>
internal abstract class Binner<TBatch> : IBinner, IDataReaderConsumer
    where TBatch : RowBatch
{
    private readonly UnitCheck _unitCheck;
    private readonly InputChecks _checks;

    protected Binner(BinningPlan plan, IReporter reporter)
    {
        Plan = plan;
        Account = new InputAccount(plan.Grid, reporter);
        _unitCheck = new UnitCheck(Account);
        _checks = new InputChecks(Account);
    }

    public InputAccount Account { get; }

    protected BinningPlan Plan { get; }

    /// <summary>The columns to read, beside the position.</summary>
    protected virtual ColumnSelection Selection => ColumnSelection.Empty;

    /// <summary>The column that will be added to each row, if any.</summary>
    protected virtual CellNumberColumn? NewColumn => null;

    private PipedRowBinder<TBatch> PipedBinder =>
        field ??= new PipedRowBinder<TBatch>(Plan, Bind, StartPipedRows, ProcessPipedRow, Account);

    public bool HasPositionIn(Column[] columns) => Plan.HasNamedPosition(columns);

    [MethodImpl(Hot.Loop)]
    public void Add(INamedRow row) => PipedBinder.Add(row);

    public virtual void AddFile(string path)
    {
        using var source = Open(path);
        AddFile(source);
    }

    public void Add(IDataReader rows)
    {
        using var source = new DataReaderSource(RequestFor("The table", Account), rows);
        AddFile(source);
    }

    public void EndInput() => PipedBinder.Flush();

    public virtual void Complete()
    {
        Account.Rows.Complete();
        _checks.Complete();
    }

    /// <summary>Creates a batch for the rows of a source, or for piped rows if the source is null.</summary>
    protected abstract TBatch NewBatch(BoundPlan bound, Source? source);

    /// <summary>Does the command's work with a batch. It is called in input order, on the calling thread.</summary>
    protected abstract void Accept(TBatch batch);

    protected Source Open(string path) => SourceFormats.Open(RequestFor(path, Account));

    protected void AddFile(Source source)
    {
        EndInput();
        var bound = WithDateOrder(Bind(source), source);
        var sample = source.Sample;
        for (int row = 0; row < sample.RowCount; row++)
        {
            bound = bound.InferDecimalMark(column => sample.StringAt(row, column));
        }

        Account.Verbose($"{source.Path}: {source.Description}; {bound.Description}.");
        _unitCheck.Check(source.Path, bound, allColumns: NewColumn is not null);
        _checks.Start(bound);
        if (NewColumn is not null)
        {
            // Every column is passed on.
            Account.Warn(source.Columns.Select(column => column.Caveat));
        }

        var locationCache = new LocationCache();
        long rows = 0;
        foreach (var batch in source.Read(NewCachingBatch))
        {
            Process(batch, source.Path, rows);
            rows += batch.Count;
        }

        TBatch NewCachingBatch()
        {
            var batch = NewBatch(bound, source);
            batch.LocationCache = locationCache;
            return batch;
        }
    }

    protected BoundPlan Bind(Source source) => Bind(Plan, source);

    private BoundPlan Bind(BinningPlan planToBind, Source source)
    {
        try
        {
            return Bind(planToBind, source.Columns, source.Sample);
        }
        catch (GridException error)
        {
            throw error.WithLocation(source.Path);
        }
    }

    private BoundPlan Bind(BinningPlan planToBind, Column[] columns, Sample sample)
    {
        foreach (var column in columns)
        {
            if (NewColumn is { } added)
            {
                added.RequireNoClash(column.Name);
                column.RequireReadable();
            }
        }

        return BoundPlan.Bind(planToBind, columns, sample, Selection);
    }

    /// <summary>
    /// If the sample does not show whether the day or the month comes first, searches the rest of the file.
    /// </summary>
    private BoundPlan WithDateOrder(BoundPlan bound, Source source)
    {
        if (!bound.Times.Any(time => time.NeedsDateOrder) || !Pipes.CanReadTwice(source.OuterPath))
        {
            return bound;
        }

        using var again = SourceFormats.Open(RequestFor(source.OuterPath, new QuietReporter(Account)));
        return Bind(Plan with { DateOrder = DateOrderDetector.Detect(again, bound) }, source);
    }

    private SourceRequest RequestFor(string path, IReporter sourceReporter)
    {
        return new SourceRequest(path, Plan.TableOptions, Plan.Finder, sourceReporter)
        {
            NamedColumns = Plan.NamedColumns(Selection),
            MeasuredColumns = Selection.MeasuredColumns,
            NeedsTime = Selection.Time is not null,
            MayBeTime = Selection.Time is { Name: null } ? TimeColumnFinder.MayBeTime : null,
            NeedsAllColumns = NewColumn is not null,
        };
    }

    private TBatch StartPipedRows(BoundPlan bound)
    {
        _checks.Start(bound);
        return NewBatch(bound, source: null);
    }

    [MethodImpl(Hot.Loop)]
    private void ProcessPipedRow(TBatch batch) => Process(batch, file: null, PipedBinder.RowCount);

    [MethodImpl(Hot.Inline)]
    private void Process(TBatch batch, string? file, long rowsBefore)
    {
        Account.Rows.Add(batch, file, rowsBefore);
        _checks.Add(batch);
        Accept(batch);
    }
}
