using System.Runtime.CompilerServices;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Tables;

namespace EqualAreaGrid.Statistics;

/// <summary>What to measure in each cell, beside the count.</summary>
internal sealed record Measures(string[] Properties, string[] GroupBy, string? Weight = null, bool Median = false, bool IncludeEmpty = false, bool CaseSensitive = false);

/// <summary>Gathers per-cell statistics as rows go by. Only a median needs the values kept.</summary>
internal sealed class CellMeasurer : Binner
{
    private readonly Measures _measures;
    private readonly Action<Statistic> _emit;
    private readonly SlotTable _slots = new();
    private readonly Groups _groups;

    /// <summary>The moments in a slot: one for each property, or one for a weight alone.</summary>
    private readonly int _stride;

    private Moments[] _moments = [];
    private List<double>?[] _kept = [];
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
        (_groups, _stride) = (new(_groupNames.Length, measures.CaseSensitive), Math.Max(_properties.Length, measures.Weight is null ? 0 : 1));
        RequireRoomForEmpty();
    }

    protected override IEnumerable<Wanted> Values =>
        [.. _measures.Properties.Select(name => new Wanted(name, "Property")), .. _measures.Weight is { } weight ? [new(weight, "Weight")] : Array.Empty<Wanted>()];

    protected override IEnumerable<Wanted> Labels => _measures.GroupBy.Select(name => new Wanted(name, "GroupBy"));

    public override void Complete()
    {
        RequireRoomForEmpty();
        var layout = new StatisticLayout(_groupNames, _properties.Length > 0, _measures.Weight is not null, _measures.Median);
        foreach (var (number, rows, group, slot) in _measures.IncludeEmpty ? EveryCell() : _slots.InOrder(_groups.Ranks()))
        {
            var cell = Plan.Grid.GetCell(number);
            for (int p = 0; p < Math.Max(1, _properties.Length); p++)
            {
                bool has = rows > 0 && _stride > 0;
                double? median = has && _measures.Median ? MedianOf(_kept[slot * _stride + p]) : null;
                _emit(new(layout, cell, _groups[group], rows, layout.HasValues ? _properties[p] : null, has ? _moments[slot * _stride + p] : default, median));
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

        return new ValueBatch(_measures.Weight is not null);
    }

    [MethodImpl(Hot.Loop)]
    protected override void Take(RowBatch batch)
    {
        // Short loops, one for each table: the processor then waits for several rows' cache misses at once.
        var rows = (ValueBatch)batch;
        long[] slots = rows.Cells;
        for (int row = 0, labels = _groupNames.Length; row < rows.Count; row++)
        {
            slots[row] = rows.Cells[row] < 0 ? -1 : _slots.CountRow(rows.Cells[row], labels == 0 ? 0 : _groups.NumberOf(rows.Labels, row * labels));
        }

        if (_slots.Count * _stride > _moments.Length)
        {
            Array.Resize(ref _moments, _slots.Count * _stride * 3 / 2);
            Array.Resize(ref _kept, _measures.Median ? _moments.Length : 0);
        }

        double[] values = rows.Values;
        for (int p = 0, properties = _properties.Length, width = rows.Reader.Values.Length; p < _stride; p++)
        {
            for (int row = 0; row < rows.Count; row++)
            {
                Add(slots[row] * _stride + p, p < properties ? values[row * width + p] : 0, width > properties ? values[row * width + properties] : double.NaN);
            }
        }
    }

    private static double? MedianOf(List<double>? values)
    {
        values?.Sort();
        return values?[(values.Count - 1) / 2] / 2 + values?[values.Count / 2] / 2;
    }

    [MethodImpl(Hot.Inline)]
    private void Add(long index, double value, double weight)
    {
        if (index < 0 || double.IsNaN(value))
        {
            return;
        }

        ref var moments = ref _moments[index];
        moments.Add(value);
        if (!double.IsNaN(weight))
        {
            moments.Weigh(value, weight);
        }

        if (_kept.Length > 0)
        {
            (_kept[index] ??= []).Add(value);
        }
    }

    private IEnumerable<SlotTable.Entry> EveryCell()
    {
        int[] groups = _groups.InOrder();
        return Plan.Grid.AllCells().SelectMany(cell => groups.Select(group => _slots.Find(cell, group) with { Cell = cell, Group = group }));
    }

    private void RequireRoomForEmpty() =>
        Size.RequireFew(_measures.IncludeEmpty ? (double)Plan.Grid.CellCount * Math.Max(1, _groups.Count) : 0, "-IncludeEmpty", "Measure-GridCoverage counts empty cells without listing them.");
}
