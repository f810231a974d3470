using System.Runtime.CompilerServices;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Measuring;

/// <summary>What to measure in each cell, beside the count.</summary>
internal sealed record Measures(
    string[] Properties,
    string[] GroupBy,
    string? Weight = null,
    bool Median = false,
    bool IncludeEmpty = false,
    bool CaseSensitive = false
);

/// <summary>Gathers per-cell statistics as rows go by.</summary>
internal sealed class CellMeasurer : Binner
{
    private readonly Measures _measures;
    private readonly Action<Statistic> _emit;
    private readonly Groups _groups;
    private readonly CellTotals _totals;
    private string[] _properties,
        _groupNames;
    private bool _named;

    public CellMeasurer(BinningPlan plan, IReporter reporter, Measures measures, Action<Statistic> emit)
        : base(plan, reporter)
    {
        if (measures.Median && measures.Properties.Length == 0)
        {
            throw new GridException(ErrorId.InvalidArgument, $"-Median needs a -Property to take the median of.");
        }

        (_measures, _emit, _properties, _groupNames) = (measures, emit, measures.Properties, measures.GroupBy);
        _groups = new(_groupNames.Length, measures.CaseSensitive);
        _totals = new(plan.Grid, measures, _groups);
        RequireRoomForEmpty();
    }

    protected override IEnumerable<Wanted> Values =>
        [
            .. _measures.Properties.Select(name => new Wanted(name, "Property")),
            .. _measures.Weight is { } weight ? [new(weight, "Weight")] : Array.Empty<Wanted>(),
        ];

    protected override IEnumerable<Wanted> Labels => _measures.GroupBy.Select(name => new Wanted(name, "GroupBy"));

    public override void Complete()
    {
        RequireRoomForEmpty();
        _totals.Flush();
        var layout = new StatisticLayout(
            _groupNames,
            _properties.Length > 0,
            _measures.Weight is not null,
            _measures.Median
        );
        if (_measures.IncludeEmpty)
        {
            EmitEveryCell(layout);
        }
        else
        {
            EmitOccupied(layout);
        }

        base.Complete();
    }

    protected override RowBatch NewBatch(RowReader reader, Source? source)
    {
        if (!_named)
        {
            // Results spell the columns as the input does.
            (_named, _groupNames) = (true, Array.ConvertAll(reader.Labels, column => reader.Columns[column].Name));
            _properties = [.. reader.Values.Take(_properties.Length).Select(column => column.Name)];
            Array.ForEach(_groupNames, name => StatisticLayout.RequireGroup(name, Plan.Grid));
            if (
                _properties.Distinct().Count() < _properties.Length
                || _groupNames.Distinct().Count() < _groupNames.Length
            )
            {
                throw new GridException(ErrorId.InvalidArgument, $"-Property or -GroupBy names the same column twice.");
            }
        }

        return new ValueBatch(reader, reader.Values.Length, _measures.Weight is not null);
    }

    [MethodImpl(Hot.Loop)]
    protected override void Take(RowBatch batch) => _totals.Add((ValueBatch)batch);

    [MethodImpl(Hot.Loop)]
    private void EmitOccupied(StatisticLayout layout)
    {
        int[] slots = _totals.Slots.InOrder(_groups);
        for (int i = 0; i < slots.Length; i++)
        {
            _totals.Prefetch(slots[Math.Min(i + Cache.Ahead, slots.Length - 1)]);
            Emit(layout, _totals.Slots[slots[i]], slots[i]);
        }
    }

    private void EmitEveryCell(StatisticLayout layout)
    {
        int[] groups = _groups.InOrder();
        foreach (long cell in Plan.Grid.AllCells())
        {
            foreach (int group in groups)
            {
                Emit(layout, new(cell, group), _totals.Slots.SlotOf(new(cell, group)));
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private void Emit(StatisticLayout layout, SlotTable.Pair pair, int slot)
    {
        var (cell, rows) = (Plan.Grid.GetCell(pair.Cell), _totals.Slots.RowsIn(slot));
        for (int p = 0; p < Math.Max(1, _properties.Length); p++)
        {
            _emit(
                new(
                    layout,
                    cell,
                    _groups[pair.Group],
                    rows,
                    layout.HasValues ? _properties[p] : null,
                    _totals[p]?[slot] ?? default,
                    _totals[p]?.MedianOf(slot)
                )
            );
        }
    }

    private void RequireRoomForEmpty() =>
        Size.RequireFew(
            _measures.IncludeEmpty ? (double)Plan.Grid.CellCount * Math.Max(1, _groups.Count) : 0,
            "-IncludeEmpty",
            "Measure-GridCoverage counts empty cells without listing them."
        );
}
