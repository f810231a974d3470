namespace EqualAreaGrid.Cells;

/// <summary>
/// A statistic's column that is present only on request, after all the others. In a result without it, a group may have
/// its name. A new statistic gets a line here, by which it is recognised on import.
/// </summary>
internal sealed record OptionalColumn(string Name, ColumnRole Role)
{
    private static readonly OptionalColumn[] Listed =
    [
        new(ResultNames.DistinctCount, ColumnRole.Count),
        new(ResultNames.MostCommon, ColumnRole.Statistic) { IsText = true },
        new(ResultNames.MostCommonCount, ColumnRole.Count),
    ];

    /// <summary>Whether its fields are labels, even those that look like numbers.</summary>
    public bool IsText { get; private init; }

    /// <summary>Finds an optional column by name, ignoring case; null if there is none.</summary>
    public static OptionalColumn? Named(string name) =>
        ResultNames.IsPercentile(name)
            ? new OptionalColumn(name, ColumnRole.Statistic)
            : Array.Find(Listed, column => Text.SameName(column.Name, name));

    public static bool Exists(string name) => Named(name) is not null;

    public static bool HoldsText(string name) => Named(name) is { IsText: true };
}
