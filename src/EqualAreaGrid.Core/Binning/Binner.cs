using System.Runtime.CompilerServices;
using EqualAreaGrid.Columns;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Tables;

namespace EqualAreaGrid.Binning;

/// <summary>
/// The way that every row travels, piped or from a file: into a batch, which finds its cell; past the tally; and to
/// <see cref="Take"/>, always in order and on one thread. So a file and a pipeline give the same answer, bit for bit.
/// </summary>
internal abstract class Binner(BinningPlan plan, IReporter reporter)
{
    private readonly StatedUnits _units = new(reporter);
    private RowBatch? _pipedBatch;
    private PipedRow? _piped;
    private long _pipedRows,
        _learnUntil;
    private bool _warnedOfAbsence;

    public Tally Tally { get; } = new(plan.Grid, reporter);

    protected BinningPlan Plan => plan;

    protected IReporter Reporter => reporter;

    protected virtual IEnumerable<Wanted> Values => [];

    protected virtual IEnumerable<Wanted> Labels => [];

    /// <summary>The column that will be added to each row, if any.</summary>
    protected virtual string? NewColumn => null;

    [MethodImpl(Hot.Loop)]
    public void Add(INamedRow row)
    {
        if (_piped?.MoveTo(row) != true)
        {
            FitPipeline(row);
        }

        var (batch, piped) = (_pipedBatch!, _piped!);
        batch.Reader = _pipedRows < _learnUntil ? batch.Reader.Learn(piped.StringAt) : batch.Reader;
        if (piped.Absent is { } absent && !_warnedOfAbsence)
        {
            _warnedOfAbsence = true;
            reporter.Warn(
                Invariant(
                    $"Row {_pipedRows + 1} has no column {Text.Quoted(absent)}. It counts as missing, there and in any other such row."
                )
            );
        }

        batch.Fill(piped);
        Tally.Add(batch, null, _pipedRows++);
        Take(batch);
    }

    public virtual void AddFile(string path)
    {
        using var file = plan.Open(path);
        AddFile(file);
    }

    public virtual void Complete() => Tally.Close();

    public static GridException ColumnExists(string name) =>
        new(ErrorId.ColumnExists, $"The rows already have a column {Text.Quoted(name)}. Name the new one with -As.");

    /// <summary>A batch for rows from a file, or from the pipeline if the layout is null.</summary>
    protected virtual RowBatch NewBatch(RowReader reader, TableLayout? layout) => new();

    protected abstract void Take(RowBatch batch);

    protected void AddFile(TableFile file)
    {
        var (path, layout) = (file.Path, file.Layout);
        var reader = layout.Sample.Aggregate(ReaderFor(file), (known, fields) => known.Learn(column => fields[column]));
        reporter.Explain(
            $"{path}: {file.Source.Description}; fields split at {layout.Dialect.Name}; {layout.Description}; {reader.Description}."
        );
        if (layout.Doubt is not null)
        {
            reporter.Warn($"{path}: {layout.Doubt}");
        }

        _units.Check(path, reader, wholeRows: NewColumn is not null);
        long rows = 0;
        foreach (var batch in file.Read(() => BatchFor(reader, layout)))
        {
            reporter.Cancellation.ThrowIfCancellationRequested();
            Tally.Add(batch, path, rows);
            Take(batch);
            rows += batch.Count;
            reporter.Progress(path, rows, file.Source.Share);
        }

        if (file.Source.Fallback.LooksForeign)
        {
            reporter.Warn(
                $"{path} is not UTF-8, and was read as Windows-1252, which may have garbled its text. Name its encoding with -Encoding."
            );
        }
    }

    protected RowReader ReaderFor(TableFile file)
    {
        try
        {
            return ReaderFor(file.Layout.Columns);
        }
        catch (GridException fault)
        {
            throw fault.At(file.Path);
        }
    }

    private RowReader ReaderFor(Column[] columns) =>
        NewColumn is { } added
        && columns.Any(column => string.Equals(column.Name, added, StringComparison.OrdinalIgnoreCase))
            ? throw ColumnExists(added)
            : RowReader.For(plan, columns, Values, Labels);

    private RowBatch BatchFor(RowReader reader, TableLayout? layout)
    {
        var batch = NewBatch(reader, layout);
        batch.Reader = reader;
        return batch;
    }

    /// <summary>The first row sets the columns. A later row sets them anew if it names its position otherwise; if it has none, that is missing.</summary>
    private void FitPipeline(INamedRow row)
    {
        var columns = Column.AllOf(row);
        if (_piped is null || plan.Finder.BestIn(columns).Count > 0)
        {
            var reader = ReaderFor(columns);
            (_pipedBatch, _piped, _learnUntil) = (
                BatchFor(reader, null),
                new(reader),
                _pipedRows + HeaderFinder.SampleSize
            );
            _piped.MoveTo(row);
            reporter.Explain(Invariant($"From row {_pipedRows + 1}, {reader.Description}."));
        }
    }
}
