using System.Runtime.CompilerServices;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Tables;

namespace EqualAreaGrid.Statistics;

/// <summary>What to measure in each cell, beside the count.</summary>
internal sealed record Measures(string[] Properties, string[] GroupBy, string? Weight = null, bool Median = false, bool IncludeEmpty = false, bool CaseSensitive = false);

/// <summary>Gathers per-cell statistics as rows go by.</summary>
internal sealed class CellMeasurer : Binner
{
    private readonly Measures _measures;
    private readonly Action<Statistic> _emit;
    private readonly SlotTable _slots;
    private readonly Groups _groups;

    /// <summary>One for each property, or one for a weight alone.</summary>
    private readonly ValueTotals[] _totals;

    private int[] _groupOfRow = [], _slotOfRow = [];
    private string[] _properties, _groupNames;
    private bool _named;

    public CellMeasurer(BinningPlan plan, IReporter reporter, Measures measures, Action<Statistic> emit)
        : base(plan, reporter)
    {
        if (measures.Median && measures.Properties.Length == 0)
        {
            throw new GridException(ErrorId.InvalidArgument, $"-Median needs a -Property to take the median of.");
        }

        (_measures, _emit, _properties, _groupNames) = (measures, emit, measures.Properties, measures.GroupBy);
        (_groups, _slots) = (new(_groupNames.Length, measures.CaseSensitive), new(plan.Grid, grouped: _groupNames.Length > 0));
        _totals = new ValueTotals[Math.Max(_properties.Length, measures.Weight is null ? 0 : 1)];
        for (int p = 0; p < _totals.Length; p++)
        {
            _totals[p] = new(measures.Median);
        }

        RequireRoomForEmpty();
    }

    protected override IEnumerable<Wanted> Values =>
        [.. _measures.Properties.Select(name => new Wanted(name, "Property")), .. _measures.Weight is { } weight ? [new(weight, "Weight")] : Array.Empty<Wanted>()];

    protected override IEnumerable<Wanted> Labels => _measures.GroupBy.Select(name => new Wanted(name, "GroupBy"));

    public override void Complete()
    {
        RequireRoomForEmpty();
        var layout = new StatisticLayout(_groupNames, _properties.Length > 0, _measures.Weight is not null, _measures.Median);
        if (_measures.IncludeEmpty)
        {
            EmitEveryCell(layout);
        }
        else
        {
            foreach (int slot in _slots.InOrder(_groups))
            {
                Emit(layout, _slots[slot], slot);
            }
        }

        base.Complete();
    }

    protected override RowBatch NewBatch(RowReader reader, TableLayout? layout)
    {
        if (!_named)
        {
            // Results spell the columns as the input does.
            (_named, _groupNames) = (true, Array.ConvertAll(reader.Labels, column => reader.Columns[column].Name));
            _properties = [.. reader.Values.Take(_properties.Length).Select(column => column.Name)];
            Array.ForEach(_groupNames, name => StatisticLayout.RequireGroup(name, Plan.Grid));
            if (_properties.Distinct().Count() < _properties.Length || _groupNames.Distinct().Count() < _groupNames.Length)
            {
                throw new GridException(ErrorId.InvalidArgument, $"-Property or -GroupBy names the same column twice.");
            }
        }

        return new ValueBatch(reader.Values.Length, _measures.Weight is not null);
    }

    [MethodImpl(Hot.Loop)]
    protected override void Take(RowBatch batch)
    {
        var rows = (ValueBatch)batch;
        Buffers.Reserve(ref _groupOfRow, rows.Count);
        Buffers.Reserve(ref _slotOfRow, rows.Count);
        for (int row = 0, labels = _groupNames.Length; labels > 0 && row < rows.Count; row++)
        {
            _groupOfRow[row] = rows.Cells[row] < 0 ? 0 : _groups.NumberOf(rows.Labels, row * labels);
        }

        _slots.CountRows(rows.Count, rows.Cells, _groupOfRow, _slotOfRow);
        for (int p = 0; p < _totals.Length; p++)
        {
            // A weight alone is the only column, so it stands in for the values too.
            _totals[p].Reserve(_slots.Count);
            _totals[p].Add(rows.Count, _slotOfRow, rows.Values[p], _measures.Weight is null ? null : rows.Values[^1]);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void Emit(StatisticLayout layout, SlotTable.Pair pair, int slot)
    {
        var cell = Plan.Grid.GetCell(pair.Cell);
        for (int p = 0; p < Math.Max(1, _properties.Length); p++)
        {
            var totals = p < _totals.Length ? _totals[p] : null;
            _emit(new(layout, cell, _groups[pair.Group], _slots.RowsIn(slot), layout.HasValues ? _properties[p] : null, totals?[slot] ?? default, totals?.MedianOf(slot)));
        }
    }

    private void EmitEveryCell(StatisticLayout layout)
    {
        int[] groups = _groups.InOrder();
        foreach (long cell in Plan.Grid.AllCells())
        {
            foreach (int group in groups)
            {
                Emit(layout, new(cell, group), _slots.SlotOf(new(cell, group)));
            }
        }
    }

    private void RequireRoomForEmpty() =>
        Size.RequireFew(_measures.IncludeEmpty ? (double)Plan.Grid.CellCount * Math.Max(1, _groups.Count) : 0, "-IncludeEmpty", "Measure-GridCoverage counts empty cells without listing them.");
}
