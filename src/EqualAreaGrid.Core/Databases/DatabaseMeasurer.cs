using EqualAreaGrid.Binning;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Operations;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Databases;

/// <summary>
/// Measures a table inside its database, which filters, locates and aggregates the rows. The result rows go through the
/// code that merges statistics, and so become the same cell table that a file would give.
/// </summary>
internal sealed class DatabaseMeasurer
{
    /// <summary>The number of result rows that are buffered as objects between merges.</summary>
    private const int PartSize = 1 << 12;

    private readonly BinningPlan _plan;
    private readonly Measures _measures;
    private readonly IReporter _reporter;
    private readonly RowDiagnostics _tally;
    private readonly LostRowCounts _losses = new();
    private readonly Dictionary<string, FillValueCheck> _fills = [];
    private string[] _doubts = [];
    private long _rows;

    /// <summary>Throws, before any request is sent, if the plan or the measures need what SQL cannot do.</summary>
    public DatabaseMeasurer(BinningPlan plan, Measures measures, IReporter reporter)
    {
        _plan = plan;
        _measures = measures;
        _reporter = reporter;
        _tally = new RowDiagnostics(plan.Grid, reporter);

        Refuse(plan.Grid is AutoGrid ? AutoGrid.Name : null);
        Refuse(plan.Region is null ? null : "-Region");
        Refuse(StatisticQuery.Unwritten(measures));
        CellSql.RequireFit(plan.Grid);
    }

    public CellTable Measure(Database database, TableName name)
    {
        var sql = database.Dialect();
        database.RequireWholeAnswers(sql);
        var source = database.Describe(name, sql);
        var query = new StatisticQuery(sql, source, _plan, _measures);
        var (text, layout) = query.ForModule();
        var bound = query.BoundPlan;
        _reporter.Verbose($"{name}: a table of {sql.Engine}; {bound.Description}.");
        foreach (string doubt in bound.Position!.Warnings)
        {
            _reporter.Warn(doubt);
        }

        var positionsAlone = source.ReaderFor(_plan with { Where = null }, ColumnSelection.Empty);
        _doubts = [.. FirstPositions.Warnings(database, query.FirstPositions(FirstPositions.MostRows), positionsAlone)];

        var totals = Fetch(database, text, layout, query.Properties);
        _tally.AddDatabaseCounts(bound, name.ToString(), _rows, _losses);
        var table = totals.ToTable(_reporter, _measures.IncludeEmpty);
        return bound.Axes.Second == Axis.RightAscension ? table.AsCelestial() : table;
    }

    /// <summary>Reports the closing warnings: lost rows, suspicious positions and likely fill values.</summary>
    public void Complete()
    {
        _tally.Complete();
        var fills = _fills.Select(fill => fill.Value.Warning(fill.Key, "cell")).OfType<string>();
        foreach (string warning in _doubts.Concat(fills))
        {
            _reporter.Warn(warning);
        }
    }

    private static void Refuse(string? feature)
    {
        if (feature is not null)
        {
            throw new GridException(
                ErrorId.UnsupportedInDatabase,
                $"{feature} cannot be worked out in a database.",
                "It works on the rows themselves: give the reader of a query to -InputObject."
            );
        }
    }

    private MergedTotals Fetch(Database database, string text, FetchedLayout layout, string[] properties)
    {
        var totals = new MergedTotals(_plan.Grid, layout.ToMerge(properties), _measures.CaseSensitive);

        List<object?[]> part = [];
        database.Query(text, Take);
        MergePart();
        return totals;

        void Take(object?[] row)
        {
            // With several properties, each has its own result row with the same counts. Count only the first.
            if (layout.PropertyOf(row) == properties.FirstOrDefault())
            {
                Count(FetchedLayout.CellOf(row), layout.CountOf(row), FetchedLayout.FaultsOf(row));
            }

            if (FetchedLayout.CellOf(row) >= 0)
            {
                part.Add(row);
            }

            if (part.Count == PartSize)
            {
                MergePart();
            }
        }

        void MergePart()
        {
            var table = layout.TableOf(_plan.Grid, part);
            totals.Add(table);
            WatchExtremes(table);
            part.Clear();
        }
    }

    private void Count(long cell, long rows, long faultyValues)
    {
        _rows += rows;
        _losses.BadValues += cell >= 0 ? faultyValues : 0;
        _losses.Outside += RowsIf(Loss.Outside);
        _losses.Malformed += RowsIf(Loss.Malformed);
        _losses.Missing += RowsIf(Loss.Missing);
        _losses.NullIsland += RowsIf(Loss.NullIsland);
        _losses.WithoutTime += RowsIf(Loss.Timeless);

        long RowsIf(Loss loss) => cell == (long)loss ? rows : 0;
    }

    /// <summary>Looks for fill values such as -9999, which show up as a cell's minimum or maximum.</summary>
    private void WatchExtremes(CellTable table)
    {
        if (table.Find(ResultNames.Property) is not { } properties)
        {
            return;
        }

        var minima = table.Require(ResultNames.Minimum);
        var maxima = table.Require(ResultNames.Maximum);
        for (int row = 0; row < table.RowCount; row++)
        {
            string property = Text.Of(properties[row]);
            if (!_fills.TryGetValue(property, out var watch))
            {
                _fills[property] = watch = new FillValueCheck();
            }

            watch.AddRange(minima.NumberAt(row), maxima.NumberAt(row));
        }
    }
}
