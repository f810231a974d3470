namespace EqualAreaGrid.Cells;

/// <summary>
/// A column that statistics have only where it is asked for, after all the others. In any other result, a group may
/// have its name. A new statistic gets a line here, by which it is known when it comes back from a file.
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

    /// <summary>The one that has a name, in any case; null if none has.</summary>
    public static OptionalColumn? Named(string name) =>
        ResultNames.IsPercentile(name)
            ? new OptionalColumn(name, ColumnRole.Statistic)
            : Array.Find(Listed, column => Text.SameName(column.Name, name));

    public static bool Exists(string name) => Named(name) is not null;

    public static bool HoldsText(string name) => Named(name) is { IsText: true };
}
