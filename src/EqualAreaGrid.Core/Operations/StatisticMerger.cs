using EqualAreaGrid.Cells;
using EqualAreaGrid.Measuring;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Operations;

/// <summary>Adds up the statistics of several runs. Every column that is not a statistic's own is a group.</summary>
internal sealed class StatisticMerger(CellRows rows, bool caseSensitive)
{
    private readonly Dictionary<(long Cell, int Group, int Property), (long Count, Moments Values)> _totals = [];
    private readonly Groups _properties = new(1, caseSensitive: false);
    private StatisticLayout? _layout;
    private Groups _groups = new(0, caseSensitive);
    private string[] _columns = [];

    public void Add(INamedRow row)
    {
        long cell = rows.CellOf(row) ?? throw Invalid("it has no cell number");
        var layout = LayoutOf(row);
        int group = _groups.NumberOf(Array.ConvertAll(layout.Groups, TextOf), 0),
            property = _properties.NumberOf([TextOf("Property")], 0);
        long count = layout.HasValues ? Whole("ValueCount") : 0;
        double weight = layout.HasWeight ? Need("WeightSum") : 0;
        var values = Moments.From(
            count,
            Figure("Sum"),
            Figure("Minimum"),
            Figure("Maximum"),
            Figure("StandardDeviation"),
            weight,
            layout.HasValues && weight > 0 ? Need("WeightedAverage") : 0
        );

        var total = _totals.GetValueOrDefault((cell, group, property));
        total.Values.Merge(values);
        _totals[(cell, group, property)] = (total.Count + Whole("Count"), total.Values);

        string TextOf(string name) => row.TryGet(name, out object? value) ? Text.Of(value) : "";
        double Need(string name) => rows.ValueOf(row, name) ?? throw Invalid($"its {name} is missing");
        double Figure(string name) => count == 0 ? 0 : Need(name);
        long Whole(string name) =>
            Need(name) is >= 0 and < 1e18 and var number && number % 1 == 0
                ? (long)number
                : throw Invalid($"its {name} is no count");
    }

    public IEnumerable<Statistic> Results()
    {
        int[] ranks = _groups.Ranks();
        return _totals
            .OrderBy(total => (total.Key.Cell, ranks[total.Key.Group], total.Key.Property))
            .Select(total => new Statistic(
                _layout!,
                rows.Grid.GetCell(total.Key.Cell),
                _groups[total.Key.Group],
                total.Value.Count,
                _properties[total.Key.Property][0],
                total.Value.Values
            ));
    }

    private static GridException Invalid(string reason) =>
        new(ErrorId.InvalidStatistic, $"A row is not a statistic from Measure-GridCell: {reason}.");

    private StatisticLayout LayoutOf(INamedRow row)
    {
        string[] columns = [.. row.Fields.Select(field => field.Name)];
        if (_layout is not null && columns.SequenceEqual(_columns))
        {
            return _layout;
        }

        if (row.TryGet("Median", out _))
        {
            throw new GridException(
                ErrorId.MedianNotMergeable,
                $"A median cannot be merged: it needs all the values. Measure all the data in one run, or drop it with Select-Object * -ExcludeProperty Median."
            );
        }

        var layout = new StatisticLayout(
            [.. columns.Where(name => !StatisticLayout.IsOwn(name, rows.Grid))],
            row.TryGet("Property", out _),
            row.TryGet("WeightSum", out _),
            HasMedian: false
        );
        if (_layout is null)
        {
            (_layout, _groups) = (layout, new(layout.Groups.Length, caseSensitive));
        }
        else if (
            (layout.HasValues, layout.HasWeight) != (_layout.HasValues, _layout.HasWeight)
            || !new HashSet<string>(layout.Groups, StringComparer.OrdinalIgnoreCase).SetEquals(_layout.Groups)
        )
        {
            string[] odd =
            [
                .. columns.Except(_columns, StringComparer.OrdinalIgnoreCase),
                .. _columns.Except(columns, StringComparer.OrdinalIgnoreCase),
            ];
            throw new GridException(
                ErrorId.ColumnMismatch,
                $"The runs were not measured alike: only some have {Text.List(odd)}."
            );
        }

        _columns = columns;
        return _layout;
    }
}
