using EqualAreaGrid.Cells;
using EqualAreaGrid.Measuring;

namespace EqualAreaGrid.Operations;

/// <summary>Merges the statistics of several runs, one table at a time.</summary>
/// <param name="groupBy">The group columns to keep; null to keep all of them.</param>
/// <param name="caseSensitive">Whether labels that differ only in case are different groups.</param>
/// <param name="reporter">Receives warnings.</param>
internal sealed class StatisticMerger(IReadOnlyList<string>? groupBy, bool caseSensitive, IReporter reporter)
{
    private MergedTotals? _totals;

    public static GridException MissingCellError() => StoredStatistic.NotAStatistic("it has no cell number");

    /// <summary>True if a column is recomputed from the others, and so need not be read.</summary>
    public static bool IsDerived(string name, ColumnRole role) =>
        role == ColumnRole.Cell || (role == ColumnRole.Statistic && name is ResultNames.Density or ResultNames.Average);

    public void Add(CellTable table)
    {
        if (table.RowCount == 0)
        {
            return;
        }

        if (table.Find(ResultNames.Median) is not null)
        {
            throw new GridException(
                ErrorId.MedianNotMergeable,
                $"A median cannot be merged: it needs all the values.",
                AdviceFor([ResultNames.Median])
            );
        }

        RefuseUnmergeable(table);
        var groups = FindGroupColumns(table);
        var layout = LayoutOf(table, groups);
        if (_totals is null)
        {
            WarnOfAddedGroups(groups);
            _totals = new MergedTotals(table.Grid, layout, caseSensitive);
        }

        RequireSameLayout(layout, _totals.Layout);
        _totals.Add(table);
    }

    /// <summary>Returns the merged table, or null if no rows were added.</summary>
    public CellTable? Result() => _totals?.ToTable(reporter);

    private static string AdviceFor(IEnumerable<string> unmergeable) =>
        "Measure all the data in one run, or drop it with Select-Object * -ExcludeProperty "
        + $"{string.Join(", ", unmergeable)}.";

    private static void RefuseUnmergeable(CellTable table)
    {
        var statistics = table.Columns.Where(column => column.Role is ColumnRole.Count or ColumnRole.Statistic);
        string[] names = [.. statistics.Select(column => column.Name).Where(OptionalColumn.Exists)];
        if (names.Length > 0)
        {
            throw new GridException(
                ErrorId.StatisticNotMergeable,
                $"{Text.List(names)} cannot be merged: that needs all the rows.",
                AdviceFor(names)
            );
        }
    }

    private static MergeLayout LayoutOf(CellTable table, CellColumn[] groups)
    {
        var property = table.Find(ResultNames.Property);
        var weight = table.Find(ResultNames.WeightSum);
        CellColumn?[] defining = [.. groups, property, weight];
        RequireNoMismatch([
            .. defining.OfType<CellColumn>().Where(column => column.IsPartial).Select(column => column.Name),
        ]);
        return new MergeLayout(Array.ConvertAll(groups, group => group.Name), property is not null, weight is not null);
    }

    private static void RequireSameLayout(MergeLayout layout, MergeLayout first)
    {
        var mismatched = new HashSet<string>(layout.DefiningNames, StringComparer.OrdinalIgnoreCase);
        mismatched.SymmetricExceptWith(first.DefiningNames);
        RequireNoMismatch([.. mismatched]);
    }

    private static void RequireNoMismatch(string[] mismatchedNames)
    {
        if (mismatchedNames.Length > 0)
        {
            throw new GridException(
                ErrorId.ColumnMismatch,
                $"The runs were not measured alike: only some have {Text.List(mismatchedNames)}."
            );
        }
    }

    private CellColumn[] FindGroupColumns(CellTable table)
    {
        if (groupBy is null)
        {
            return Array.FindAll(table.Columns, column =>
                column.Role is ColumnRole.Group or ColumnRole.Value && !IsCount(column)
            );
        }

        CellColumn[] named = [.. groupBy.Select(table.Require)];
        StatisticTable.RequireGroupNames(Array.ConvertAll(named, column => column.Name), table.Grid);
        return named;

        // A regridded Count has the role Value, but it must be summed, not grouped by.
        static bool IsCount(CellColumn column) => Text.SameName(column.Name, ResultNames.Count);
    }

    private void WarnOfAddedGroups(CellColumn[] groups)
    {
        string[] added = [.. groups.Where(column => column.Role != ColumnRole.Group).Select(column => column.Name)];
        if (groupBy is null && added.Length > 0)
        {
            reporter.Warn(
                $"Took {Text.List(added)} as a group, so rows that differ there stay apart. "
                    + "-GroupBy names the groups to keep, and -GroupBy @() keeps none."
            );
        }
    }
}
