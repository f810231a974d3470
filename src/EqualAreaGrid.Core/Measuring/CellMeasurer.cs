using System.Runtime.CompilerServices;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Measuring;

/// <summary>Gathers per-cell statistics as rows go by, and gives them as a cell table.</summary>
internal sealed class CellMeasurer : Binner
{
    /// <summary>
    /// Rows wait until there are this many. The totals of a fine grid are not in the cache, and fetching them one by one
    /// would take longer than all the rest.
    /// </summary>
    private const int Enough = 1024;

    private readonly Measures _measures;
    private readonly Groups _groups;
    private readonly SlotTable _slots;
    private readonly SlottedRows _waiting;
    private readonly List<IAccumulator> _accumulators;

    /// <summary>Results spell the columns as the first input does.</summary>
    private RowReader? _firstReader;

    public CellMeasurer(BinningPlan plan, IReporter reporter, Measures measures)
        : base(plan, reporter)
    {
        if (measures.Median && measures.Properties.Count == 0)
        {
            throw new GridException(ErrorId.InvalidArgument, $"-Median needs a -Property to take the median of.");
        }

        _measures = measures;
        _groups = new Groups([.. measures.GroupBy.Select(_ => new Labels(measures.CaseSensitive))]);
        _slots = new SlotTable(plan.Grid);
        _waiting = new SlottedRows(Values.Count());
        _accumulators = AccumulatorsFor(measures, plan.Grid);
        RequireRoomForEmpty();
    }

    protected override IEnumerable<Wanted> Values
    {
        get
        {
            List<Wanted> wanted = [.. _measures.Properties.Select(name => new Wanted(name, "Property"))];
            if (_measures.Weight is { } weight)
            {
                wanted.Add(new Wanted(weight, "Weight"));
            }

            return wanted;
        }
    }

    protected override IEnumerable<Wanted> Labels => _measures.GroupBy.Select(name => new Wanted(name, "GroupBy"));

    /// <summary>The result. No more rows may be added after this.</summary>
    public CellTable Table()
    {
        RequireRoomForEmpty();
        Flush();

        string[] properties = PropertyNames();
        int lanes = Math.Max(1, properties.Length);
        int[] ranks = _groups.Ranks();
        var occupied = _slots.InOrder(ranks);
        var listed = _measures.IncludeEmpty ? ResultRows.WithEmpty(occupied, Plan.Grid, ranks) : occupied;
        var rows = new ResultRows(listed, lanes);

        var groups = StatisticTable.GroupColumns(GroupNames(), _groups, rows);
        Func<int, string>? propertyAt = properties.Length == 0 ? null : row => properties[rows.LaneAt(row)];
        return StatisticTable.Of(Plan.Grid, rows, groups, propertyAt, _accumulators, Reporter);
    }

    protected override RowBatch NewBatch(RowReader reader, Source? source)
    {
        if (_firstReader is null)
        {
            _firstReader = reader;
            StatisticTable.RequireGroupNames(GroupNames(), Plan.Grid);
            StatisticTable.RequireDistinct(PropertyNames());
        }

        return new ValueBatch(reader, weighted: _measures.Weight is not null);
    }

    [MethodImpl(Hot.Loop)]
    protected override void Take(RowBatch batch)
    {
        ((ValueBatch)batch).AppendTo(_waiting, _groups);
        if (_waiting.Count >= Enough)
        {
            Flush();
        }
    }

    private static List<IAccumulator> AccumulatorsFor(Measures measures, Grid grid)
    {
        int properties = measures.Properties.Count;
        List<IAccumulator> accumulators = [new CountAccumulator(grid)];
        if (properties > 0)
        {
            accumulators.Add(new MomentsAccumulator(properties));
        }

        if (measures.Median)
        {
            accumulators.Add(new MedianAccumulator(properties));
        }

        if (measures.Weight is not null)
        {
            accumulators.Add(new WeightAccumulator(properties));
        }

        return accumulators;
    }

    private void Flush()
    {
        _slots.Assign(_waiting, _groups.Count);
        foreach (var accumulator in _accumulators)
        {
            accumulator.Add(_waiting);
        }

        _waiting.Clear();
    }

    private string[] GroupNames() =>
        _firstReader is { } reader
            ? Array.ConvertAll(reader.Labels, column => reader.Columns[column].Name)
            : [.. _measures.GroupBy];

    private string[] PropertyNames() =>
        _firstReader is { } reader
            ? [.. reader.Values.Take(_measures.Properties.Count).Select(column => column.Name)]
            : [.. _measures.Properties];

    private void RequireRoomForEmpty()
    {
        if (_measures.IncludeEmpty)
        {
            double cells = (double)Plan.Grid.CellCount * Math.Max(1, _groups.Count);
            Size.RequireFew(cells, "-IncludeEmpty", "Measure-GridCoverage counts empty cells without listing them.");
        }
    }
}
