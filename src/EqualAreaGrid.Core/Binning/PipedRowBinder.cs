using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>
/// Binds the plan to piped rows, which may each have different properties. Rows are buffered until all the needed
/// columns have been seen, and as much of them as their formats depend on. The plan is bound again if a later row has
/// its position in other columns.
/// </summary>
/// <param name="plan">The plan.</param>
/// <param name="bind">Binds the plan to columns, or throws.</param>
/// <param name="newBatch">Creates the batch for a bound plan.</param>
/// <param name="process">Processes the batch, once it holds a row.</param>
/// <param name="reporter">Receives the warnings.</param>
internal sealed class PipedRowBinder<TBatch>(
    BinningPlan plan,
    Func<BinningPlan, Column[], Sample, BoundPlan> bind,
    Func<BoundPlan, TBatch> newBatch,
    Action<TBatch> process,
    IReporter reporter
)
    where TBatch : RowBatch
{
    /// <summary>How many rows may be buffered until a needed column appears.</summary>
    private const int MaxRowsAwaitingColumns = 1000;

    /// <summary>How many rows may be buffered until a date shows whether the day or the month comes first.</summary>
    private const int MaxRowsAwaitingDateOrder = 100_000;

    private readonly List<INamedRow> _buffered = [];
    private NestedColumns _seenColumns = new();
    private GridException? _bindError;

    /// <summary>A binding that is not used yet, since it awaits the sample or the date order.</summary>
    private Binding? _waiting;

    /// <summary>The first rows, if a binding had to wait for them. Otherwise each binding samples one row.</summary>
    private INamedRow[] _sampleRows = [];
    private Binding? _binding;
    private long _inferUntilRow;
    private bool _warnedOfAbsentColumn;

    /// <summary>How many rows have been processed.</summary>
    public long RowCount { get; private set; }

    [MethodImpl(Hot.Loop)]
    public void Add(INamedRow row)
    {
        if (_binding is null)
        {
            Buffer(row);
            return;
        }

        if (!_binding.Row.MoveTo(row) || _binding.IsProvisional)
        {
            RebindTo(row);
        }

        ProcessCurrentRow();
    }

    /// <summary>Processes the buffered rows, or throws if a needed column never appeared.</summary>
    public void Flush()
    {
        if (_buffered.Count > 0)
        {
            ProcessBuffered(WithFullSample(_waiting ?? throw _bindError!));
        }
    }

    private void Buffer(INamedRow row)
    {
        _buffered.Add(row);
        var binding = _waiting is null ? TryBind(row) : RebindIfMoreIsKnown(_waiting, row);
        _waiting = binding;
        if (binding is { AwaitsSample: false, AwaitsDateOrder: false })
        {
            ProcessBuffered(binding);
            return;
        }

        _buffered[^1] = new RowSnapshot(row);
        if (_buffered.Count >= (binding is null ? MaxRowsAwaitingColumns : MaxRowsAwaitingDateOrder))
        {
            Flush();
        }
    }

    /// <summary>
    /// Nested fields are looked at only if the row's own will not do, since their getters may be slow.
    /// </summary>
    private Binding? TryBind(INamedRow row)
    {
        int before = _seenColumns.Count;
        _seenColumns.AddTopLevelFields(row);
        var binding = _seenColumns.Count > before ? TryBind(row, _seenColumns) : null;
        if (binding is null)
        {
            before = _seenColumns.Count;
            _seenColumns.AddAllFields(row);
            binding = _seenColumns.Count > before || _bindError is null ? TryBind(row, _seenColumns) : null;
        }

        return binding;
    }

    private Binding? TryBind(INamedRow row, NestedColumns columns)
    {
        try
        {
            return Bind(plan, row, columns);
        }
        catch (GridException error) when (error.Id == ErrorId.ColumnNotFound)
        {
            _bindError = error;
            return null;
        }
    }

    private Binding Bind(BinningPlan planToBind, INamedRow row, NestedColumns columns)
    {
        string[][] paths = columns.Paths;
        var header = columns.Columns;
        INamedRow[] rows = [.. _sampleRows.Take(Sample.MaxRows - 1), row];
        var sample = new Sample(header, rows.Length, (index, column) => ValueAt(rows[index], paths[column]));
        var bound = bind(planToBind, header, sample);
        int[] position = [bound.First.Index, bound.Second.Index];
        return new Binding(bound, new SingleRowBatch(bound.Columns, paths, position, [.. bound.OtherIndexes]))
        {
            AwaitsSample = bound.NeedsFullSample && _sampleRows.Length == 0,
            AwaitsDateOrder = bound.Times.Any(time => time.NeedsDateOrder),
            IsProvisional =
                sample.ValuesOf(bound.First.Index).Count == 0 && RowCount + _buffered.Count < Sample.MaxRows,
        };
    }

    private static object? ValueAt(INamedRow row, string[] path) =>
        NestedColumns.TryGet(row, path, out object? value) ? value : null;

    /// <summary>Binds again to the buffered rows as a sample, if the binding awaits one.</summary>
    private Binding WithFullSample(Binding binding)
    {
        if (!binding.AwaitsSample)
        {
            return binding;
        }

        _sampleRows = [.. _buffered.Take(Sample.MaxRows)];
        return Bind(plan, _buffered[^1], _seenColumns);
    }

    private Binding RebindIfMoreIsKnown(Binding binding, INamedRow row)
    {
        if (binding.AwaitsSample)
        {
            bool isFull = _buffered.Count >= Sample.MaxRows;
            return isFull ? WithFullSample(binding) : binding;
        }
        binding.Row.MoveTo(row);
        var order = DateOrderDetector.Detect(binding.Row, binding.BoundPlan);
        return order == DateOrder.Unknown ? binding : Bind(plan with { DateOrder = order }, row, _seenColumns);
    }

    private void ProcessBuffered(Binding binding)
    {
        Use(binding);
        foreach (var row in _buffered)
        {
            binding.Row.MoveTo(row);
            ProcessCurrentRow();
        }

        _buffered.Clear();
    }

    /// <summary>
    /// Binds to a row's own columns. A row that names no position keeps the binding, and its position is missing.
    /// </summary>
    private void RebindTo(INamedRow row)
    {
        var columns = new NestedColumns();
        columns.AddTopLevelFields(row);
        if (plan.Finder.FindKeys(columns.Columns).Length == 0 || _binding!.Row.IsNested)
        {
            columns.AddAllFields(row);
        }

        if (plan.Finder.FindKeys(columns.Columns).Length > 0 && TryBind(row, columns) is { } binding)
        {
            _seenColumns = columns;
            Use(binding);
            binding.Row.MoveTo(row);
        }
        else if (plan.HasNamedPosition(columns.Columns) && !_binding!.IsProvisional)
        {
            throw _bindError!;
        }
    }

    private void Use(Binding binding)
    {
        reporter.Verbose(Invariant($"From row {RowCount + 1}, {binding.BoundPlan.Description}."));
        binding.Batch = newBatch(binding.BoundPlan);
        _binding = binding;
        _inferUntilRow = RowCount + Sample.MaxRows;
    }

    [MethodImpl(Hot.Loop)]
    private void ProcessCurrentRow()
    {
        var (_, row) = _binding!;
        var batch = _binding.Batch;
        if (RowCount < _inferUntilRow)
        {
            batch.BoundPlan = batch.BoundPlan.InferDecimalMark(_binding.TextIn);
        }

        if (row.AbsentColumn is { } absent && !_warnedOfAbsentColumn)
        {
            _warnedOfAbsentColumn = true;
            reporter.Warn(
                DoubtId.AbsentColumn,
                Invariant($"Row {RowCount + 1} has no column {Text.Quoted(absent)}. ")
                    + "It counts as missing, there and in any other such row."
            );
        }

        batch.Consume(row);
        process(batch);
        RowCount++;
    }

    /// <summary>The bound plan and the batch for piped rows, until the plan is bound again.</summary>
    private sealed record Binding(BoundPlan BoundPlan, SingleRowBatch Row)
    {
        public TBatch Batch { get; set; } = null!;

        public bool AwaitsSample { get; init; }

        public bool AwaitsDateOrder { get; init; }

        /// <summary>Whether the row had blank coordinates, which say nothing of how the others are written.</summary>
        public bool IsProvisional { get; init; }

        public string? TextIn(int column) => Row.ValueOf(0, column) as string;
    }
}
