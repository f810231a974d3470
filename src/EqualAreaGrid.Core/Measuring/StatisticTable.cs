using EqualAreaGrid.Cells;

namespace EqualAreaGrid.Measuring;

/// <summary>
/// Builds the table of measured or merged statistics. Its columns are the groups, the counts, the property, and that
/// property's statistics.
/// </summary>
internal static class StatisticTable
{
    /// <param name="grid">The grid.</param>
    /// <param name="rows">The rows.</param>
    /// <param name="groupColumns">The columns of the groups.</param>
    /// <param name="propertyAt">The property that each row is about; null if only rows were counted.</param>
    /// <param name="accumulators">The count accumulator, and then the others.</param>
    /// <param name="reporter">Receives their warnings.</param>
    public static CellTable Of(
        Grid grid,
        ResultRows rows,
        IEnumerable<CellColumn> groupColumns,
        Func<int, string>? propertyAt,
        IReadOnlyList<IStatistic> accumulators,
        IReporter reporter
    )
    {
        List<CellColumn> columns = [.. groupColumns, .. accumulators[0].Columns(rows, reporter)];
        if (propertyAt is not null)
        {
            columns.Add(new ObjectColumn(ResultNames.Property, ColumnRole.MeasuredProperty, propertyAt));
        }

        foreach (var accumulator in accumulators.Skip(1))
        {
            columns.AddRange(accumulator.Columns(rows, reporter));
        }

        // The percentiles come from the median's accumulator, but stand after the weights.
        var ordered = columns.OrderBy(column => column.Role != ColumnRole.Group && OptionalColumn.Exists(column.Name));
        return CellTable.Of(TableKind.Statistics, grid, rows.Count, rows.CellAt, ordered);
    }

    public static IEnumerable<CellColumn> GroupColumns(
        IEnumerable<string> names,
        GroupDictionary groups,
        ResultRows rows
    ) =>
        names.Select(
            (name, column) =>
                new ObjectColumn(name, ColumnRole.Group, row => groups.LabelOf(rows.SlotAt(row).Group, column))
        );

    /// <summary>A group cannot have the name of one of a statistic's own columns.</summary>
    public static void RequireGroupNames(IReadOnlyList<string> names, Grid grid, params string[] optional)
    {
        string[] reserved =
        [
            .. CellLocationColumns.NamesOn(grid),
            .. ResultNames.Counts,
            .. ResultNames.Statistics,
            ResultNames.Property,
            .. optional,
        ];
        if (names.FirstOrDefault(reserved.ContainsName) is { } name)
        {
            throw new GridException(
                ErrorId.ColumnExists,
                $"A statistic has its own {Text.Quoted(name)}, so that cannot be a -GroupBy column.",
                "Rename it with Select-Object or -Header."
            );
        }

        RequireDistinct(names);
    }

    public static void RequireDistinct(IReadOnlyList<string> names)
    {
        if (new HashSet<string>(names).Count < names.Count)
        {
            throw new GridException(ErrorId.InvalidArgument, $"-Property or -GroupBy names the same column twice.");
        }
    }
}
