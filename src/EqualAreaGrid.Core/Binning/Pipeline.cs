using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>
/// Fits a reader to piped rows, which may each have other properties. The first row that shows all that is needed sets
/// the columns, and those before it wait. A later row sets them anew if it names its position otherwise.
/// </summary>
/// <param name="plan">The plan.</param>
/// <param name="readerFor">Fits the plan to columns, or throws.</param>
/// <param name="start">Gives the batch for rows that a reader reads.</param>
/// <param name="take">Takes each row's batch when it is filled.</param>
/// <param name="reporter">Gets the warnings.</param>
internal sealed class Pipeline(
    BinningPlan plan,
    Func<BinningPlan, Column[], Sample, RowReader> readerFor,
    Func<RowReader, RowBatch> start,
    Action<RowBatch> take,
    IReporter reporter
)
{
    /// <summary>The rows that may wait for a column to appear.</summary>
    private const int MostWithoutColumns = 1000;

    /// <summary>The rows that may wait for a date that shows whether the day or the month comes first.</summary>
    private const int MostWithUnsettledDates = 100_000;

    private readonly List<INamedRow> _waiting = [];
    private NestedColumns _seen = new();
    private GridException? _lack;
    private Fitted? _unsettled;
    private Fitted? _fitted;
    private long _learnUntil;
    private bool _warnedOfAbsence;

    /// <summary>How many rows have been taken.</summary>
    public long Rows { get; private set; }

    [MethodImpl(Hot.Loop)]
    public void Add(INamedRow row)
    {
        if (_fitted is null)
        {
            Wait(row);
            return;
        }

        if (!_fitted.Row.MoveTo(row) || _fitted.IsProvisional)
        {
            RefitTo(row);
        }

        Take();
    }

    /// <summary>Lets no row wait any longer.</summary>
    public void Flush()
    {
        if (_waiting.Count > 0)
        {
            Release(_unsettled ?? throw _lack!);
        }
    }

    private static string?[] TextsOf(INamedRow row, string[][] paths) =>
        Array.ConvertAll(paths, path => NestedColumns.TryGet(row, path, out object? value) ? SampleText(value) : null);

    /// <summary>Numbers and lists count too, as they would be written.</summary>
    private static string? SampleText(object? value) =>
        value switch
        {
            string or IConvertible and not DateTime => Text.Of(value),
            byte[] => "POINT (0 0)",
            System.Collections.IList => $"[{Text.Of(value)}]",
            _ => null,
        };

    private void Wait(INamedRow row)
    {
        _waiting.Add(row);
        var fitted = _unsettled is null ? TryFit(row) : Settled(_unsettled, row);
        _unsettled = fitted;
        if (fitted is not null && !fitted.AwaitsDateOrder)
        {
            Release(fitted);
        }
        else if (_waiting.Count >= (fitted is null ? MostWithoutColumns : MostWithUnsettledDates))
        {
            Flush();
        }
    }

    /// <summary>
    /// Nested fields are looked at only if the row's own will not do, since their getters may be slow.
    /// </summary>
    private Fitted? TryFit(INamedRow row)
    {
        int before = _seen.Count;
        _seen.AddTopOf(row);
        var fitted = _seen.Count > before ? TryFit(row, _seen) : null;
        if (fitted is null)
        {
            before = _seen.Count;
            _seen.AddAllOf(row);
            fitted = _seen.Count > before || _lack is null ? TryFit(row, _seen) : null;
        }

        return fitted;
    }

    private Fitted? TryFit(INamedRow row, NestedColumns columns)
    {
        try
        {
            return Fit(plan, row, columns);
        }
        catch (GridException lack) when (lack.Id == ErrorId.ColumnNotFound)
        {
            _lack = lack;
            return null;
        }
    }

    private Fitted Fit(BinningPlan with, INamedRow row, NestedColumns columns)
    {
        string[][] paths = columns.Paths;
        var sample = new Sample([TextsOf(row, paths)]);
        var reader = readerFor(with, columns.Columns, sample);
        int[] position = [reader.First.Index, reader.Second.Index];
        return new Fitted(reader, new PipedRow(reader.Columns, paths, position, [.. reader.OtherIndexes]))
        {
            AwaitsDateOrder = reader.Times.Any(time => time.IsUnsettledBy(sample)),
            IsProvisional = sample.Of(reader.First.Index).Count == 0 && Rows + _waiting.Count < Source.SampleSize,
        };
    }

    private Fitted Settled(Fitted unsettled, INamedRow row)
    {
        unsettled.Row.MoveTo(row);
        var order = DateOrders.ShownIn(unsettled.Row, unsettled.Reader);
        return order == DateOrder.Unknown ? unsettled : Fit(plan with { DateOrder = order }, row, _seen);
    }

    private void Release(Fitted fitted)
    {
        Use(fitted);
        foreach (var row in _waiting)
        {
            fitted.Row.MoveTo(row);
            Take();
        }

        _waiting.Clear();
    }

    /// <summary>A row that names no position keeps the columns as they are, and so has its position missing.</summary>
    private void RefitTo(INamedRow row)
    {
        var own = new NestedColumns();
        own.AddTopOf(row);
        if (plan.PositionIn(own.Columns).Length == 0 || _fitted!.Row.IsNested)
        {
            own.AddAllOf(row);
        }

        if (plan.PositionIn(own.Columns).Length > 0 && TryFit(row, own) is { } fitted)
        {
            _seen = own;
            Use(fitted);
            fitted.Row.MoveTo(row);
        }
        else if (plan.SurelyNamesPosition(own.Columns) && !_fitted!.IsProvisional)
        {
            throw _lack!;
        }
    }

    private void Use(Fitted fitted)
    {
        reporter.Explain(Invariant($"From row {Rows + 1}, {fitted.Reader.Description}."));
        fitted.Batch = start(fitted.Reader);
        _fitted = fitted;
        _learnUntil = Rows + Source.SampleSize;
    }

    [MethodImpl(Hot.Loop)]
    private void Take()
    {
        var (_, row) = _fitted!;
        var batch = _fitted.Batch;
        if (Rows < _learnUntil)
        {
            batch.Reader = batch.Reader.Learn(_fitted.TextIn);
        }

        if (row.Absent is { } absent && !_warnedOfAbsence)
        {
            _warnedOfAbsence = true;
            reporter.Warn(
                Invariant($"Row {Rows + 1} has no column {Text.Quoted(absent)}. ")
                    + "It counts as missing, there and in any other such row."
            );
        }

        batch.Fill(row);
        take(batch);
        Rows++;
    }

    /// <summary>How piped rows are read, from one of them on.</summary>
    private sealed record Fitted(RowReader Reader, PipedRow Row)
    {
        public RowBatch Batch { get; set; } = null!;

        public bool AwaitsDateOrder { get; init; }

        /// <summary>Whether it was fitted to a row with blank coordinates, which shows none of their habits.</summary>
        public bool IsProvisional { get; init; }

        public string? TextIn(int column) => Row.ValueOf(0, column) as string;
    }
}
