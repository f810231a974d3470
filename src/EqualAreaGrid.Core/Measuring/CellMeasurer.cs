using System.Runtime.CompilerServices;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Measuring;

/// <summary>Accumulates statistics for each cell as rows arrive, and returns them as a cell table.</summary>
internal sealed class CellMeasurer : Binner<ValueBatch>
{
    /// <summary>
    /// Rows are buffered until there are this many, so that their totals can be prefetched. On a fine grid, a cache
    /// miss for each row would take longer than all the rest.
    /// </summary>
    private const int MinRowsPerFlush = 1024;

    private readonly Measures _measures;
    private readonly ColumnSelection _selection;
    private readonly GroupDictionary _groups;
    private readonly LabelDictionary[] _countedLabels;
    private readonly FillValueCheck[] _fillChecks;
    private readonly SlotTable _slots;
    private readonly SlottedRows _pending;
    private readonly List<IAccumulator> _accumulators;

    /// <summary>The cells to list even if empty; null unless both -IncludeEmpty and -Region are given.</summary>
    private readonly long[]? _regionCells;

    /// <summary>The plan of the first input, whose spelling of column names the result uses.</summary>
    private BoundPlan? _firstBound;

    public CellMeasurer(BinningPlan plan, IReporter reporter, Measures measures)
        : base(plan, reporter)
    {
        _selection = MeasuredColumns.Of(measures);
        _measures = measures;
        _groups = new GroupDictionary([.. GroupNames().Select(_ => new LabelDictionary(measures.CaseSensitive))]);
        _countedLabels =
        [
            .. MeasuredColumns
                .Counted(measures)
                .Select(_ => new LabelDictionary(measures.CaseSensitive) { IsMissing = IsMissing }),
        ];
        _fillChecks = [.. _selection.Values.Select(_ => new FillValueCheck())];
        _slots = new SlotTable(plan.Grid);
        _pending = new SlottedRows(_fillChecks.Length, _countedLabels.Length);
        _accumulators = AccumulatorList.For(measures, plan.Grid, _countedLabels);
        _regionCells = measures.IncludeEmpty
            ? plan.Region?.FindCells(plan.Grid, "-IncludeEmpty", reporter.Cancellation)
            : null;
        RequireRoomForEmpty();

        bool IsMissing(string label) => MissingValues.IsMissing(label, plan.MissingValues);
    }

    /// <summary>If set, <see cref="Complete"/> passes it the result, before the closing warnings.</summary>
    public Action<CellTable>? OnResult { get; init; }

    protected override ColumnSelection Selection => _selection;

    public override void AddFile(string path)
    {
        JitWarmup.Begin();
        base.AddFile(path);
    }

    public override void Complete()
    {
        OnResult?.Invoke(Table());
        base.Complete();
        Account.Warn(
            _firstBound?.Values.Zip(_fillChecks, (column, check) => check.DoubtAbout(column.Name, "row")) ?? []
        );
    }

    /// <summary>The result. No more rows may be added after this.</summary>
    public CellTable Table()
    {
        EndInput();
        RequireRoomForEmpty();
        Flush();

        string[] properties = PropertyNames();
        int entriesPerSlot = Math.Max(1, properties.Length);
        int[] ranks = _groups.Ranks();
        var occupied = _slots.InOrder(ranks);
        var listed = _measures.IncludeEmpty ? WithEmpty(occupied, ranks) : occupied;
        var rows = new ResultRows(listed, entriesPerSlot);

        var groups = StatisticTable.GroupColumns(GroupNames(), _groups, rows);
        Func<int, string>? propertyAt = properties.Length == 0 ? null : row => properties[rows.PropertyIndexAt(row)];
        var table = StatisticTable.Of(Plan.Grid, rows, groups, propertyAt, _accumulators, Account);
        return _firstBound?.Axes.Second == Axis.RightAscension ? table.AsCelestial() : table;
    }

    protected override ValueBatch NewBatch(BoundPlan bound, Source? source)
    {
        if (_firstBound is null)
        {
            _firstBound = bound;
            StatisticTable.RequireGroupNames(GroupByNames(), Plan.Grid, [.. AccumulatorList.OptionalNames(_measures)]);
            StatisticTable.RequireDistinct(PropertyNames());
        }

        return new ValueBatch(
            bound,
            _measures,
            mayGroupByCell: _accumulators.TrueForAll(one => one is IRowsByCellAccumulator)
        );
    }

    [MethodImpl(Hot.Loop)]
    protected override void Accept(ValueBatch batch)
    {
        if (batch.RowsByCell is { } rowsByCell)
        {
            AcceptByCell(batch, rowsByCell);
            return;
        }

        batch.AppendTo(_pending, _groups, _countedLabels);
        if (_pending.Count >= MinRowsPerFlush)
        {
            Flush();
        }
    }

    private void AcceptByCell(ValueBatch batch, RowsByCell rowsByCell)
    {
        Flush();
        batch.AppendCellsTo(_pending, _groups);
        _slots.Assign(_pending, _groups.Count);
        foreach (var accumulator in _accumulators.Cast<IRowsByCellAccumulator>())
        {
            accumulator.Add(_pending, rowsByCell, batch.InterleavedValues);
        }

        for (int i = 0; i < _fillChecks.Length; i++)
        {
            _fillChecks[i].Add(batch.InterleavedValues[i], cells: null, rowsByCell.InterleavedRows.Length);
        }

        _pending.Clear();
    }

    private void Flush()
    {
        _slots.Assign(_pending, _groups.Count);
        foreach (var accumulator in _accumulators)
        {
            accumulator.Add(_pending);
        }

        for (int i = 0; i < _fillChecks.Length; i++)
        {
            _fillChecks[i].Add(_pending.Values[i], _pending.Cells, _pending.Count);
        }

        _pending.Clear();
    }

    private Slot[] WithEmpty(Slot[] occupied, int[] ranks)
    {
        if (_regionCells is not { } cells)
        {
            return ResultRows.WithEmpty(occupied, Plan.Grid, ranks);
        }

        int unlisted = occupied
            .Select(slot => slot.Cell)
            .Where(cell => Array.BinarySearch(cells, cell) < 0)
            .Distinct()
            .Count();
        if (unlisted > 0)
        {
            Account.Warn(
                "-IncludeEmpty lists the cells whose centres are in -Region. "
                    + $"That leaves out the rows of {Text.Count(unlisted, "cell")} on its edge."
            );
        }

        return ResultRows.WithEmpty(occupied, cells, ranks);
    }

    private string[] GroupNames() =>
        _measures.Period is null ? GroupByNames() : [.. GroupByNames(), ResultNames.Period];

    private string[] GroupByNames() =>
        _firstBound is { } bound
            ? [.. bound.Labels.Take(_measures.GroupBy.Count).Select(column => bound.Columns[column.Index].Name)]
            : [.. _measures.GroupBy];

    private string[] PropertyNames() =>
        _firstBound is { } bound
            ? [.. bound.Values.Take(_measures.Properties.Count).Select(column => column.Name)]
            : [.. _measures.Properties];

    private void RequireRoomForEmpty()
    {
        if (_measures.IncludeEmpty)
        {
            ResultRows.RequireRoomForEmpty(_regionCells?.Length ?? Plan.Grid.CellCount, _groups.Count);
        }
    }
}
