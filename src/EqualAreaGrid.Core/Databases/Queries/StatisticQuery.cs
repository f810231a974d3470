using EqualAreaGrid.Binning;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Measuring;

namespace EqualAreaGrid.Databases;

/// <summary>
/// Builds the SELECT for cell statistics, in two stages. The inner SELECT groups the table's rows, with as little work
/// per row as possible. The outer SELECT computes the statistics, once per cell.
/// </summary>
internal sealed class StatisticQuery
{
    private readonly SqlSteps _rowSteps = new();
    private readonly SqlSteps _cellSteps = new();
    private readonly Measures _measures;
    private readonly FieldSql _fields;
    private readonly DbDialect _sql;
    private readonly CellSql _cells;
    private readonly AggregateSql _aggregates;

    public StatisticQuery(DbDialect sql, SqlTable table, BinningPlan plan, Measures measures)
    {
        _sql = sql;
        _measures = measures;
        _cells = CellSql.For(plan.Grid, sql);
        _fields = new FieldSql(sql, table, plan);
        _aggregates = new AggregateSql(_rowSteps, _fields);

        BoundPlan = table.Bind(plan, MeasuredColumns.Of(measures));
        Properties = [.. BoundPlan.Values.Take(measures.Properties.Count).Select(column => column.Name)];
        string[] groupBy = [.. GroupedColumns.Select(index => table.Columns[index].Name)];
        StatisticTable.RequireGroupNames(groupBy, plan.Grid, [.. AccumulatorList.OptionalNames(measures)]);
        StatisticTable.RequireDistinct(Properties);
    }

    public BoundPlan BoundPlan { get; }

    /// <summary>The names of the measured properties, spelt as in the table.</summary>
    public string[] Properties { get; }

    private IEnumerable<int> GroupedColumns =>
        BoundPlan.Labels.Take(_measures.GroupBy.Count).Select(label => label.Index);

    /// <summary>Returns the name of the first requested statistic that has no SQL, or null if all have.</summary>
    public static string? FindUnsupported(Measures measures)
    {
        string[] supported =
        [
            ResultNames.Period,
            ResultNames.DistinctCount,
            .. measures.Percentiles.Select(ResultNames.Percentile),
        ];
        return AccumulatorList.OptionalNames(measures).Except(supported).FirstOrDefault();
    }

    /// <summary>The query of Get-GridSql: Measure-GridCell's columns in order, for rows that have a cell.</summary>
    public string WriteForUser()
    {
        var grouping = BuildGrouping(asStored: false, countsLostRows: false);
        string[] parts = _cells.UnpackKey(_cellSteps, grouping.Key);
        string number = _cellSteps.Add("cell_number", _cells.CellNumberOf(_cellSteps, parts));
        SqlOutput[] columns =
        [
            new(ResultNames.Grid, _sql.TextLiteral(BoundPlan.Grid.Id)),
            new(ResultNames.CellNumber, number),
            .. CenterColumns(parts),
            .. grouping.Labels,
            new(ResultNames.Count, grouping.Count),
            new(ResultNames.Density, $"{_sql.AsDouble(grouping.Count)} / {_cells.AreaOf(_cellSteps, parts)}"),
            .. grouping.Statistics,
        ];
        return _sql.Write(BuildSelect(grouping, columns) with { OrderBy = [number, .. grouping.OrderBy] });
    }

    /// <summary>
    /// The query of Measure-GridCell -Connection: unsorted, and without the columns that the module can derive. Rows
    /// without a cell have a <see cref="LostRowReason"/> as their cell number. The last column counts invalid values.
    /// </summary>
    public (string Text, QueryResultLayout Layout) WriteForModule()
    {
        bool canBeMerged = AccumulatorList.QuantilesOf(_measures).Length == 0 && _measures.Distinct is null;
        var grouping = BuildGrouping(asStored: canBeMerged, countsLostRows: true);
        string key = _cellSteps.Add("cell_key", $"greatest({grouping.Key}, {_sql.AsInt64("0")})");
        string number = _cells.CellNumberOf(_cellSteps, _cells.UnpackKey(_cellSteps, key));
        var needed = grouping.Statistics.Where(output => output.Name != ResultNames.Average);
        SqlOutput[] statistics = [new(ResultNames.Count, grouping.Count), .. needed];
        SqlOutput[] columns =
        [
            new(ResultNames.CellNumber, _sql.If($"{grouping.Key} < 0", grouping.Key, number)),
            .. grouping.Labels,
            .. statistics,
            .. BoundPlan.Time is { HasGuessedEpoch: true } time ? _aggregates.AddTimeRange(time) : [],
            new(SqlSteps.Prefix + "faults", _aggregates.AddBadValueCount()),
        ];
        var layout = new QueryResultLayout([.. grouping.Labels.Select(NameOf)], [.. statistics.Select(NameOf)]);
        return (_sql.Write(BuildSelect(grouping, columns)), layout);

        static string NameOf(SqlOutput output) => output.Name;
    }

    /// <summary>A query for the stored coordinates of the table's first rows, less any that -Where rejects.</summary>
    public string WriteFirstPositions(int rows)
    {
        var table = _fields.Table;
        string first = _sql.ColumnAsDouble(table.Columns[BoundPlan.First.Index]);
        string second = _sql.ColumnAsDouble(table.Columns[BoundPlan.Second.Index]);

        // List the columns, since * would leave out ClickHouse's materialized columns.
        var indexes = BoundPlan.FilterColumns.SelectMany(column => column.Indexes).Concat(BoundPlan.PositionIndexes);
        string columns = string.Join(", ", indexes.Distinct().Select(index => table.Columns[index].Sql));
        return $"SELECT {first} AS {SqlSteps.Prefix}first, {second} AS {SqlSteps.Prefix}second\n"
            + $"FROM (SELECT {columns} FROM {_sql.Identifier(table.Name)} LIMIT {rows}) AS {SqlSteps.Prefix}rows\n"
            + SqlSelect.Clause("WHERE", [new ConditionSql(_fields, BoundPlan).Write()]);
    }

    private SqlSelect BuildSelect(Grouping grouping, SqlOutput[] columns) =>
        new(_cellSteps, [.. columns.Select(column => $"{column.Sql} AS {_sql.Identifier(column.Name)}")])
        {
            Inner = new SqlSelect(_rowSteps, _aggregates.Outputs)
            {
                Table = _fields.Table.Name,
                Where = new ConditionSql(_fields, BoundPlan).Write(),
                InputFilter = grouping.InputFilter,
                GroupBy = grouping.GroupBy,
            },
        };

    /// <param name="asStored">True to group by stored values, and let the module merge equal labels.</param>
    /// <param name="countsLostRows">True to group rows without a cell by the reason; false to filter them out.</param>
    private Grouping BuildGrouping(bool asStored, bool countsLostRows)
    {
        var period = _measures.Period is { } periodKind
            ? new PeriodSql(_rowSteps, _fields, BoundPlan.Time!, periodKind)
            : null;
        var position = new PositionSql(_rowSteps, _fields, BoundPlan, period);
        string cell = _cells.PackKey(countsLostRows ? position.LocateAnyRow(_cells) : position.LocateValidRow(_cells));
        string cellOrReason = countsLostRows ? _sql.If(position.HasCell, cell, position.ReasonForNoCell()) : cell;

        // If PostgreSQL inlined the key, it would estimate one group per row, and choose to sort them.
        string key = _rowSteps.Add("key", cellOrReason, isFenced: true);

        GroupSql[] groups = [.. GroupedColumns.Select(GroupBy), .. period is null ? [] : new[] { period.Group }];
        string[] groupValues = [.. groups.Select(AddGroupOutput)];
        string? property =
            Properties.Length > 1 ? _cellSteps.AddInput("lane", _sql.UnnestRange(Properties.Length)) : null;
        return new Grouping(
            Key: _aggregates.AddGroupKey(key),
            Count: _sql.AsInt64(_aggregates.AddAggregate("rows", "count(*)")),
            InputFilter: countsLostRows ? null : position.HasCell,
            GroupBy: [key, .. groups.Select(group => group.Key)],
            Labels: [.. groups.Select((group, i) => new SqlOutput(group.Name, group.LabelOf(groupValues[i])))],
            Statistics: [.. BuildStatistics(property).OrderBy(output => OptionalColumn.Exists(output.Name))],
            OrderBy: property is null ? groupValues : [.. groupValues, property]
        );

        string AddGroupOutput(GroupSql group, int index) =>
            group.Spelling is null
                ? _aggregates.AddGroupKey(group.Key)
                : _aggregates.AddAggregate($"label_{index}", group.Spelling);

        GroupSql GroupBy(int column) =>
            asStored
                ? GroupSql.ByStoredValue(_rowSteps, _fields, column)
                : GroupSql.ByLabel(_rowSteps, _fields, column, _measures.CaseSensitive);
    }

    /// <param name="property">The step with a result row's property number, from 1; null unless several.</param>
    private List<SqlOutput> BuildStatistics(string? property)
    {
        var quantiles = AccumulatorList.QuantilesOf(_measures);
        string? weight = _measures.Weight is null ? null : _aggregates.ReadWeight(BoundPlan.Values[^1]);
        SqlOutput[][] byProperty = [.. Properties.Select((_, index) => StatisticsOf(index))];

        List<SqlOutput> statistics = [.. byProperty.FirstOrDefault()?.Select(ChooseByProperty) ?? []];
        if (weight is not null && byProperty.Length == 0)
        {
            statistics.Add(_aggregates.AddWeightSum("weights", weight));
        }

        if (_measures.Distinct is not null)
        {
            statistics.Add(_aggregates.AddDistinctCount(BoundPlan.Labels[^1].Index, _measures.CaseSensitive));
        }

        return statistics;

        SqlOutput[] StatisticsOf(int index) =>
            [
                new(ResultNames.Property, _sql.TextLiteral(Properties[index])),
                .. _aggregates.AddStatistics(index + 1, BoundPlan.Values[index], quantiles, weight),
            ];

        SqlOutput ChooseByProperty(SqlOutput first, int index) =>
            property is null
                ? first
                : first with
                {
                    Sql = _sql.Choose(property, Array.ConvertAll(byProperty, outputs => outputs[index].Sql), first: 1),
                };
    }

    /// <summary>The coordinates of a cell's centre, and on a celestial grid the same under its frame's names.</summary>
    private IEnumerable<SqlOutput> CenterColumns(string[] parts)
    {
        var (numerator, denominator) = _cells.LongitudeFractionOf(_cellSteps, parts);
        numerator = _cellSteps.Add("cell_share", numerator);
        string latitude = _cellSteps.Add("cell_latitude", _cells.LatitudeOf(_cellSteps, parts));
        string eastward = $"360 * {_sql.AsDouble(numerator)} / {denominator}";
        string westward = $"360 * {_sql.AsDouble($"{numerator} - {denominator}")} / {denominator}";

        string[] values =
        [
            latitude,
            _sql.If($"2 * {numerator} > {denominator}", westward, eastward),
            eastward,
            eastward,
            latitude,
        ];
        var names = CellLocationColumns.NamesOn(BoundPlan.Grid).Except([ResultNames.Grid, ResultNames.CellNumber]);
        return names.Zip(values, (name, value) => new SqlOutput(name, value));
    }

    /// <summary>The inner SELECT's clauses, and the outer SELECT's expressions for its results.</summary>
    private sealed record Grouping(
        string Key,
        string Count,
        string? InputFilter,
        string[] GroupBy,
        SqlOutput[] Labels,
        SqlOutput[] Statistics,
        string[] OrderBy
    );
}
