using System.Globalization;
using System.Runtime.CompilerServices;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Measuring;

namespace EqualAreaGrid.Operations;

/// <summary>The columns that runs must have in common to be merged.</summary>
internal sealed record MergeLayout(string[] Groups, bool HasValues, bool HasWeight)
{
    /// <summary>The measured properties, in order and exactly spelt; empty if they are not known in advance.</summary>
    public string[] Properties { get; init; } = [];

    /// <summary>The statistics that cannot be merged, and are passed through unchanged.</summary>
    public string[] Precomputed { get; init; } = [];

    /// <summary>The columns that identify a row within a cell: the groups, then Property if there are values.</summary>
    public string[] Keys => HasValues ? [.. Groups, ResultNames.Property] : Groups;

    public string[] DefiningNames => HasWeight ? [.. Keys, ResultNames.WeightSum] : Keys;
}

/// <summary>The statistics merged so far.</summary>
internal sealed class MergedTotals
{
    private readonly Grid _grid;
    private readonly GroupDictionary _groups;
    private readonly SlotTable _slots;
    private readonly SlottedRows _rows = new(valueColumns: 0, labelColumns: 0);
    private readonly List<IMerger> _accumulators;

    public MergedTotals(Grid grid, MergeLayout layout, bool caseSensitive)
    {
        Layout = layout;
        _grid = grid;
        _slots = new SlotTable(grid);
        _accumulators = [new CountAccumulator(grid)];
        List<LabelDictionary> labels =
        [
            .. layout.Groups.Select(_ => new LabelDictionary(caseSensitive) { KeyOf = NormalizeTimeLabel }),
        ];
        if (layout.HasValues)
        {
            labels.Add(CreatePropertyLabels(layout.Properties));
            _accumulators.Add(new MomentsAccumulator(properties: 1));
        }

        if (layout.Precomputed.Length > 0)
        {
            _accumulators.Add(new PrecomputedStatistics(layout.Precomputed));
        }

        if (layout.HasWeight)
        {
            _accumulators.Add(new WeightAccumulator(layout.HasValues ? 1 : 0));
        }

        _groups = new GroupDictionary([.. labels]);
    }

    public MergeLayout Layout { get; }

    public void Add(CellTable table)
    {
        _rows.Clear();
        _rows.Extend(table.RowCount);
        for (int row = 0; row < table.RowCount; row++)
        {
            _rows.Cells[row] = table.CellAt(row);
        }

        string[] keys = Layout.Keys;
        for (int key = 0; key < keys.Length; key++)
        {
            AssignSubgroups(key, table.Require(keys[key]));
        }

        _slots.Assign(_rows, _groups.Count);
        foreach (var accumulator in _accumulators)
        {
            accumulator.Merge(table, _rows);
        }
    }

    public CellTable ToTable(IReporter reporter, bool includeEmpty = false)
    {
        int[] ranks = _groups.Ranks();
        var slots = _slots.InOrder(ranks);
        if (includeEmpty)
        {
            ResultRows.RequireRoomForEmpty(_grid.CellCount, _groups.Count);
            slots = ResultRows.WithEmpty(slots, _grid, ranks);
        }

        var rows = new ResultRows(slots, entriesPerSlot: 1);
        var groups = StatisticTable.GroupColumns(Layout.Groups, _groups, rows);
        return StatisticTable.Of(_grid, rows, groups, Layout.HasValues ? PropertyAt : null, _accumulators, reporter);

        string PropertyAt(int row) => _groups.LabelOf(rows.SlotAt(row).Group, Layout.Groups.Length);
    }

    private static LabelDictionary CreatePropertyLabels(string[] properties)
    {
        var labels = new LabelDictionary(caseSensitive: properties.Length > 0) { KeepsOrder = true };
        foreach (string property in properties)
        {
            labels.NumberOf(property);
        }

        return labels;
    }

    /// <summary>
    /// Rewrites an ISO 8601 time so that equal instants match; other labels are unchanged. This is needed because
    /// ConvertFrom-Json turns a time into a DateTime, which loses its spelling.
    /// </summary>
    private static string NormalizeTimeLabel(string label)
    {
        const string Iso = "yyyy-MM-ddTHH:mm:ss.FFFFFFFK";
        var invariant = CultureInfo.InvariantCulture;
        bool mayBeTime = label.Length > 10 && label[10] == 'T';
        if (
            !mayBeTime || !DateTime.TryParseExact(label, Iso, invariant, DateTimeStyles.AdjustToUniversal, out var time)
        )
        {
            return label;
        }

        return time.ToString(Iso, invariant);
    }

    [MethodImpl(Hot.Loop)]
    private void AssignSubgroups(int key, CellColumn column)
    {
        var labels = _groups.LabelsOf(key);
        for (int row = 0; row < _rows.Count; row++)
        {
            _rows.Groups[row] = _groups.Subgroup(_rows.Groups[row], key, labels.NumberOf(Text.Of(column[row])));
        }
    }
}
