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
    private const int RowsPerMerge = 1 << 12;

    private readonly BinningPlan _plan;
    private readonly Measures _measures;
    private readonly InputAccount _account;
    private readonly LostRowCounts _lostRows = new();
    private readonly Dictionary<string, FillValueCheck> _fillChecks = [];
    private Doubt[] _positionDoubts = [];
    private long _rowCount;
    private DatabaseTimeCheck? _timeCheck;

    /// <summary>Throws, before any request is sent, if the plan or the measures need what SQL cannot do.</summary>
    public DatabaseMeasurer(BinningPlan plan, Measures measures, IReporter reporter)
    {
        _plan = plan;
        _measures = measures;
        _account = new InputAccount(plan.Grid, reporter);

        ThrowIfUnsupported(plan.Grid is AutoGrid ? AutoGrid.Name : null);
        ThrowIfUnsupported(plan.Region is null ? null : "-Region");
        ThrowIfUnsupported(StatisticQuery.FindUnsupported(measures));
        CellSql.RequireSupported(plan.Grid);
    }

    public CellTable Measure(Database database, TableName name)
    {
        var sql = database.DetectDialect();
        database.RequireNoTruncation(sql);
        var source = database.Describe(name, sql);
        var query = new StatisticQuery(sql, source, _plan, _measures);
        var (queryText, layout) = query.WriteForModule();
        var bound = query.BoundPlan;
        _account.Verbose($"{name}: a table of {sql.Engine}; {bound.Description}.");
        _account.Warn(bound.Doubts);

        var positionsOnly = source.Bind(_plan with { Where = null }, ColumnSelection.Empty);
        _positionDoubts =
        [
            .. FirstPositionsBatch.Check(
                database,
                query.WriteFirstPositions(FirstPositionsBatch.MaxRows),
                positionsOnly
            ),
        ];

        _timeCheck = bound.Time is null ? null : new DatabaseTimeCheck(source, bound.Time);
        var totals = Fetch(database, queryText, layout, query.Properties);
        _account.Rows.AddDatabaseCounts(bound, name.ToString(), _rowCount, _lostRows);
        if (_timeCheck?.Error is { } error)
        {
            _account.RowError(error);
        }

        var table = totals.ToTable(_account, _measures.IncludeEmpty);
        return bound.Axes.Second == Axis.RightAscension ? table.AsCelestial() : table;
    }

    /// <summary>
    /// Reports the closing warnings: lost rows, suspicious positions and times, and likely fill values.
    /// </summary>
    public void Complete()
    {
        _account.Rows.Complete();
        _account.Warn([.. _positionDoubts, _timeCheck?.Doubt]);
        _account.Warn(_fillChecks.Select(fill => fill.Value.DoubtAbout(fill.Key, "cell")));
    }

    private static void ThrowIfUnsupported(string? feature)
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

    private MergedTotals Fetch(Database database, string queryText, QueryResultLayout layout, string[] properties)
    {
        var totals = new MergedTotals(_plan.Grid, layout.ToMergeLayout(properties), _measures.CaseSensitive);

        List<object?[]> pending = [];
        try
        {
            database.Query(queryText, OnRow);
        }
        catch (GridException error) when (_timeCheck?.Explain(error) is { } refusal)
        {
            throw refusal;
        }
        MergePending();
        return totals;

        void OnRow(object?[] row)
        {
            // With several properties, each has its own result row with the same counts. Count only the first.
            if (layout.PropertyOf(row) == properties.FirstOrDefault())
            {
                CountRows(QueryResultLayout.CellOf(row), layout.CountOf(row), QueryResultLayout.BadValuesOf(row));
                _timeCheck?.Add(row, layout);
            }

            if (QueryResultLayout.CellOf(row) >= 0)
            {
                pending.Add(row);
            }

            if (pending.Count == RowsPerMerge)
            {
                MergePending();
            }
        }

        void MergePending()
        {
            var table = layout.ToCellTable(_plan.Grid, pending);
            totals.Add(table);
            CheckExtremes(table);
            pending.Clear();
        }
    }

    private void CountRows(long cell, long rows, long badValues)
    {
        _rowCount += rows;
        _lostRows.BadValues += cell >= 0 ? badValues : 0;
        _lostRows.Outside += RowsIf(LostRowReason.Outside);
        _lostRows.Malformed += RowsIf(LostRowReason.Malformed);
        _lostRows.Missing += RowsIf(LostRowReason.Missing);
        _lostRows.NullIsland += RowsIf(LostRowReason.NullIsland);
        _lostRows.WithoutTime += RowsIf(LostRowReason.WithoutTime) + RowsIf(LostRowReason.MalformedTime);

        long RowsIf(LostRowReason reason) => cell == (long)reason ? rows : 0;
    }

    /// <summary>Looks for fill values such as -9999, which show up as a cell's minimum or maximum.</summary>
    private void CheckExtremes(CellTable table)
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
            if (!_fillChecks.TryGetValue(property, out var check))
            {
                _fillChecks[property] = check = new FillValueCheck();
            }

            check.AddRange(minima.NumberAt(row), maxima.NumberAt(row));
        }
    }
}
