using EqualAreaGrid.Cells;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Measuring;

/// <summary>What was measured in one cell, for one group and one property.</summary>
internal readonly record struct Statistic(
    StatisticLayout Layout,
    ICell Cell,
    string[] Labels,
    long Count,
    string? Property,
    Moments Values,
    double? Median = null
)
{
    public double Density => Count / Cell.Area;

    /// <summary>The flat row that users see. Its names are public contract.</summary>
    public List<Field> Fields()
    {
        var fields = CellFields.Of(Cell);
        fields.AddRange(Layout.Groups.Zip(Labels, (name, label) => new Field(name, label)));
        fields.AddRange([new(nameof(Count), Count), new(nameof(Density), Density)]);
        if (Layout.HasValues)
        {
            fields.AddRange([
                new(nameof(Property), Property),
                new("ValueCount", Values.Count),
                new(nameof(Values.Sum), Values.Sum),
                new(nameof(Values.Average), Values.Average),
                new(nameof(Values.Minimum), Values.Minimum),
                new(nameof(Values.Maximum), Values.Maximum),
                new(nameof(Values.StandardDeviation), Values.StandardDeviation),
            ]);
        }

        fields.AddRange(Layout.HasMedian ? [new(nameof(Median), Median)] : []);
        fields.AddRange(Layout.HasWeight ? [new(nameof(Values.WeightSum), Values.WeightSum)] : []);
        fields.AddRange(
            Layout.HasWeight && Layout.HasValues ? [new(nameof(Values.WeightedAverage), Values.WeightedAverage)] : []
        );
        return fields;
    }
}

/// <summary>Which columns the statistics of a run have.</summary>
internal sealed record StatisticLayout(string[] Groups, bool HasValues, bool HasWeight, bool HasMedian)
{
    private static readonly string[] Figures =
        "Count Density Property ValueCount Sum Average Minimum Maximum StandardDeviation Median WeightSum WeightedAverage".Split(
            ' '
        );

    /// <summary>Whether a column is one of a statistic's own, and so no group.</summary>
    public static bool IsOwn(string name, Grid grid) =>
        Figures.Contains(name, StringComparer.OrdinalIgnoreCase) || CellFields.Has(name, grid);

    /// <summary>A row's fields, with its figures as numbers again if a trip through CSV has made text of them.</summary>
    public static IEnumerable<Field> WithNumbers(INamedRow row, Grid grid, string? mapped, double? mappedValue) =>
        row.Fields.Select(field =>
            field.Value is not string text || field.Name is "Grid" or "Property" ? field
            : field.Name == mapped ? field with { Value = mappedValue }
            : field.Name == "CellNumber" ? field with { Value = CellRows.NumberOf(text) }
            : row.TryGet("Density", out _)
            && IsOwn(field.Name, grid)
            && NumberParser.Parse(text.AsSpan(), DecimalMark.Either) is { IsFaulty: false } reading
                ? field with
                {
                    Value = reading.Value,
                }
            : field
        );

    public static void RequireGroup(string name, Grid grid)
    {
        if (IsOwn(name, grid))
        {
            throw new GridException(
                ErrorId.ColumnExists,
                $"A statistic has its own {Text.Quoted(name)}, so that cannot be a -GroupBy column. Rename it with Select-Object or -Header."
            );
        }
    }
}
