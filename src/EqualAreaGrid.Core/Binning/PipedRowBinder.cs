using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>
/// Binds the plan to piped rows, which may each have different properties. Rows are buffered until all the needed
/// columns have been seen. The plan is bound again if a later row has its position in other columns.
/// </summary>
/// <param name="plan">The plan.</param>
/// <param name="bind">Binds the plan to columns, or throws.</param>
/// <param name="newBatch">Creates the batch for a bound plan.</param>
/// <param name="process">Processes the batch, once it holds a row.</param>
/// <param name="reporter">Receives the warnings.</param>
internal sealed class PipedRowBinder<TBatch>(
    BinningPlan plan,
    Func<BinningPlan, Column[], TextSample, BoundPlan> bind,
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
    private Binding? _awaitingDateOrder;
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
            ProcessBuffered(_awaitingDateOrder ?? throw _bindError!);
        }
    }

    private static string?[] TextsOf(INamedRow row, string[][] paths) =>
        Array.ConvertAll(paths, path => NestedColumns.TryGet(row, path, out object? value) ? SampleText(value) : null);

    /// <summary>Numbers and lists are sampled too, as the text that they would be written as.</summary>
    private static string? SampleText(object? value) =>
        value switch
        {
            string or IConvertible and not DateTime => Text.Of(value),
            byte[] => "POINT (0 0)",
            System.Collections.IList => $"[{Text.Of(value)}]",
            _ => null,
        };

    private void Buffer(INamedRow row)
    {
        _buffered.Add(row);
        var binding = _awaitingDateOrder is null ? TryBind(row) : RebindIfDateOrderShows(_awaitingDateOrder, row);
        _awaitingDateOrder = binding;
        if (binding is not null && !binding.AwaitsDateOrder)
        {
            ProcessBuffered(binding);
        }
        else if (_buffered.Count >= (binding is null ? MaxRowsAwaitingColumns : MaxRowsAwaitingDateOrder))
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
        var sample = new TextSample([TextsOf(row, paths)]);
        var bound = bind(planToBind, columns.Columns, sample);
        int[] position = [bound.First.Index, bound.Second.Index];
        return new Binding(bound, new SingleRowBatch(bound.Columns, paths, position, [.. bound.OtherIndexes]))
        {
            AwaitsDateOrder = bound.Times.Any(time => time.NeedsDateOrder(sample)),
            IsProvisional =
                sample.FieldsOf(bound.First.Index).Count == 0 && RowCount + _buffered.Count < Source.SampleSize,
        };
    }

    private Binding RebindIfDateOrderShows(Binding binding, INamedRow row)
    {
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
        _inferUntilRow = RowCount + Source.SampleSize;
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

        public bool AwaitsDateOrder { get; init; }

        /// <summary>Whether the row had blank coordinates, which say nothing of how the others are written.</summary>
        public bool IsProvisional { get; init; }

        public string? TextIn(int column) => Row.ValueOf(0, column) as string;
    }
}
