using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>
/// The way that every row with a position travels: into a batch, which finds its cell; past the tally; and to
/// <see cref="Take"/>. That last step is in order and on one thread, so a file and a pipeline agree bit for bit.
/// </summary>
internal abstract class Binner(BinningPlan plan, IReporter reporter) : IRowTaker
{
    private readonly StatedUnits _units = new(reporter);
    private Pipeline? _pipeline;
    private long _pipedRows;
    private bool _warnedOfAbsence;

    public Tally Tally { get; } = new(plan.Grid, reporter);

    protected BinningPlan Plan => plan;

    protected IReporter Reporter => reporter;

    /// <summary>The columns to read as numbers, beside the position.</summary>
    protected virtual IEnumerable<Wanted> Values => [];

    /// <summary>The columns to read as text.</summary>
    protected virtual IEnumerable<Wanted> Labels => [];

    /// <summary>The column that will be added to each row, if any.</summary>
    protected virtual string? NewColumn => null;

    public static GridException ColumnExists(string name) =>
        new(ErrorId.ColumnExists, $"The rows already have a column {Text.Quoted(name)}. Name the new one with -As.");

    [MethodImpl(Hot.Loop)]
    public void Add(INamedRow row)
    {
        if (_pipeline is null || !_pipeline.Row.MoveTo(row))
        {
            _pipeline = PipelineFor(row);
        }

        var batch = _pipeline.Batch;
        if (_pipedRows < _pipeline.FirstRow + HeaderFinder.SampleSize)
        {
            batch.Reader = batch.Reader.Learn(_pipeline.TextIn);
        }

        if (_pipeline.Row.Absent is { } absent)
        {
            WarnOfAbsence(absent);
        }

        batch.Fill(_pipeline.Row);
        Tally.Add(batch, file: null, _pipedRows++);
        Take(batch);
    }

    public virtual void AddFile(string path)
    {
        using var source = Open(path);
        AddFile(source);
    }

    public virtual void Complete() => Tally.Close();

    /// <summary>A batch for the rows of a source, or for those of the pipeline if the source is null.</summary>
    protected virtual RowBatch NewBatch(RowReader reader, Source? source) => new(reader);

    protected abstract void Take(RowBatch batch);

    protected Source Open(string path)
    {
        var request = new SourceRequest(path, plan.Files, plan.PositionIn, reporter)
        {
            Named = [.. plan.Finder.Named, .. Values.Concat(Labels).Select(wanted => wanted.Name)],
            WantsWholeRows = NewColumn is not null,
        };
        return SourceFormats.Open(request);
    }

    protected void AddFile(Source source)
    {
        var reader = ReaderFor(source);
        foreach (string?[] fields in source.Sample)
        {
            reader = reader.Learn(column => fields[column]);
        }

        reporter.Explain($"{source.Path}: {source.Description}; {reader.Description}.");
        _units.Check(source.Path, reader, wholeRows: NewColumn is not null);

        long rows = 0;
        foreach (var batch in source.Read(() => NewBatch(reader, source)))
        {
            Tally.Add(batch, source.Path, rows);
            Take(batch);
            rows += batch.Count;
        }
    }

    protected RowReader ReaderFor(Source source)
    {
        try
        {
            return ReaderFor(source.Columns);
        }
        catch (GridException fault)
        {
            throw fault.At(source.Path);
        }
    }

    private RowReader ReaderFor(Column[] columns)
    {
        if (NewColumn is { } added && columns.Any(column => Text.SameName(column.Name, added)))
        {
            throw ColumnExists(added);
        }

        return RowReader.For(plan, columns, Values, Labels);
    }

    /// <summary>
    /// The first row sets the columns. A later row sets them anew if it names its position otherwise.
    /// If it has none, its position is missing.
    /// </summary>
    private Pipeline PipelineFor(INamedRow row)
    {
        var columns = Column.AllOf(row);
        if (_pipeline is not null && plan.PositionIn(columns).Length == 0)
        {
            return _pipeline;
        }

        var reader = ReaderFor(columns);
        int[] position = [reader.First.Index, reader.Second.Index];
        int[] others = [.. reader.Values.Select(value => value.Index), .. reader.Labels];
        var piped = new PipedRow(columns, position, others);
        piped.MoveTo(row);
        reporter.Explain(Invariant($"From row {_pipedRows + 1}, {reader.Description}."));
        return new Pipeline(piped, NewBatch(reader, source: null), _pipedRows);
    }

    private void WarnOfAbsence(string column)
    {
        if (!_warnedOfAbsence)
        {
            _warnedOfAbsence = true;
            reporter.Warn(
                Invariant($"Row {_pipedRows + 1} has no column {Text.Quoted(column)}. ")
                    + "It counts as missing, there and in any other such row."
            );
        }
    }

    /// <summary>How piped rows are read, from one of them on.</summary>
    private sealed record Pipeline(PipedRow Row, RowBatch Batch, long FirstRow)
    {
        public string? TextIn(int column) => Row.ValueOf(0, column) as string;
    }
}
