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
    private readonly Steps _rowSteps = new();
    private readonly Steps _cellSteps = new();
    private readonly Measures _measures;
    private readonly FieldSql _fields;
    private readonly Sql _sql;
    private readonly CellSql _cells;
    private readonly FigureSql _figures;

    public StatisticQuery(Sql sql, SqlTable table, BinningPlan plan, Measures measures)
    {
        _sql = sql;
        _measures = measures;
        _cells = CellSql.For(plan.Grid, sql);
        _fields = new FieldSql(sql, table, plan);
        _figures = new FigureSql(_rowSteps, _fields);

        BoundPlan = table.ReaderFor(plan, MeasuredColumns.Of(measures));
        Properties = [.. BoundPlan.Values.Take(measures.Properties.Count).Select(column => column.Name)];
        string[] groupBy = [.. GroupedColumns.Select(index => table.Columns[index].Name)];
        StatisticTable.RequireGroupNames(groupBy, plan.Grid, [.. AccumulatorList.OptionalNames(measures)]);
        StatisticTable.RequireDistinct(Properties);
    }

    public BoundPlan BoundPlan { get; }

    /// <summary>The names of the measured properties, spelt as in the table.</summary>
    public string[] Properties { get; }

    private IEnumerable<int> GroupedColumns => BoundPlan.Labels.Take(_measures.GroupBy.Count);

    /// <summary>Returns the name of the first requested statistic that has no SQL, or null if all have.</summary>
    public static string? Unwritten(Measures measures)
    {
        string[] written =
        [
            ResultNames.Period,
            ResultNames.DistinctCount,
            .. measures.Percentiles.Select(ResultNames.Percentile),
        ];
        return AccumulatorList.OptionalNames(measures).Except(written).FirstOrDefault();
    }

    /// <summary>The query of Get-GridSql: Measure-GridCell's columns in order, for rows that have a cell.</summary>
    public string ForUser()
    {
        var stage = Group(asStored: false, countsLosses: false);
        string[] parts = _cells.PartsOf(_cellSteps, stage.Key);
        string number = _cellSteps.Add("cell_number", _cells.NumberOf(_cellSteps, parts));
        SqlFigure[] columns =
        [
            new(ResultNames.Grid, _sql.Text(BoundPlan.Grid.Id)),
            new(ResultNames.CellNumber, number),
            .. Center(parts),
            .. stage.Labels,
            new(ResultNames.Count, stage.Count),
            new(ResultNames.Density, $"{_sql.AsReal(stage.Count)} / {_cells.AreaOf(_cellSteps, parts)}"),
            .. stage.Figures,
        ];
        return _sql.Write(Select(stage, columns) with { OrderBy = [number, .. stage.Order] });
    }

    /// <summary>
    /// The query of Measure-GridCell -Connection: unsorted, and without the columns that the module can derive. Rows
    /// without a cell have a <see cref="Loss"/> as their cell number. The last column counts invalid values.
    /// </summary>
    public (string Text, FetchedLayout Layout) ForModule()
    {
        bool canBeMerged = AccumulatorList.QuantilesOf(_measures).Length == 0 && _measures.Distinct is null;
        var stage = Group(asStored: canBeMerged, countsLosses: true);
        string key = _cellSteps.Add("cell_key", $"greatest({stage.Key}, {_sql.AsWhole("0")})");
        string number = _cells.NumberOf(_cellSteps, _cells.PartsOf(_cellSteps, key));
        var sent = stage.Figures.Where(figure => figure.Name != ResultNames.Average);
        SqlFigure[] figures = [new(ResultNames.Count, stage.Count), .. sent];
        SqlFigure[] columns =
        [
            new(ResultNames.CellNumber, _sql.If($"{stage.Key} < 0", stage.Key, number)),
            .. stage.Labels,
            .. figures,
            new(Steps.Prefix + "faults", _figures.Faults()),
        ];
        var layout = new FetchedLayout([.. stage.Labels.Select(NameOf)], [.. figures.Select(NameOf)]);
        return (_sql.Write(Select(stage, columns)), layout);

        static string NameOf(SqlFigure figure) => figure.Name;
    }

    /// <summary>A query for the stored coordinates of the table's first rows, less any that -Where rejects.</summary>
    public string FirstPositions(int rows)
    {
        var table = _fields.Table;
        string first = _sql.NumberIn(table.Columns[BoundPlan.First.Index]);
        string second = _sql.NumberIn(table.Columns[BoundPlan.Second.Index]);

        // List the columns, since * would leave out ClickHouse's materialized columns.
        var read = BoundPlan.FilterColumns.Append(BoundPlan.First).Append(BoundPlan.Second);
        string columns = string.Join(", ", read.Select(column => table.Columns[column.Index].Value).Distinct());
        return $"SELECT {first} AS {Steps.Prefix}first, {second} AS {Steps.Prefix}second\n"
            + $"FROM (SELECT {columns} FROM {_sql.Name(table.Name)} LIMIT {rows}) AS {Steps.Prefix}rows\n"
            + SqlSelect.Clause("WHERE", [new ConditionSql(_fields, BoundPlan).Write()]);
    }

    private SqlSelect Select(Stage stage, SqlFigure[] columns) =>
        new(_cellSteps, [.. columns.Select(column => $"{column.Value} AS {_sql.Name(column.Name)}")])
        {
            Inner = new SqlSelect(_rowSteps, _figures.Totals)
            {
                Table = _fields.Table.Name,
                Where = new ConditionSql(_fields, BoundPlan).Write(),
                Required = stage.Required,
                GroupBy = stage.GroupBy,
            },
        };

    /// <param name="asStored">True to group by stored values, and let the module merge equal labels.</param>
    /// <param name="countsLosses">True to group rows without a cell by the reason; false to filter them out.</param>
    private Stage Group(bool asStored, bool countsLosses)
    {
        var period = _measures.Period is { } length
            ? GroupSql.OfPeriod(_rowSteps, _fields, BoundPlan.Time!, length)
            : null;
        var position = new PositionSql(_rowSteps, _fields, BoundPlan, period?.Key);
        string cell = _cells.KeyOf(countsLosses ? position.PartsOfAny(_cells) : position.PartsOfKept(_cells));
        string cellOrLoss = countsLosses ? _sql.If(position.HasCell, cell, position.LossOfRow()) : cell;

        // If PostgreSQL inlined the key, it would estimate one group per row, and choose to sort them.
        string key = _rowSteps.Add("key", cellOrLoss, isFenced: true);

        GroupSql[] groups = [.. GroupedColumns.Select(GroupBy), .. period is null ? [] : new[] { period }];
        string[] totals = [.. groups.Select(TotalOf)];
        string? lane = Properties.Length > 1 ? _cellSteps.Read("lane", _sql.EachUpTo(Properties.Length)) : null;
        return new Stage(
            Key: _figures.Key(key),
            Count: _sql.AsWhole(_figures.Total("rows", "count(*)")),
            Required: countsLosses ? null : position.HasCell,
            GroupBy: [key, .. groups.Select(group => group.Key)],
            Labels: [.. groups.Select((group, i) => new SqlFigure(group.Name, group.LabelOf(totals[i])))],
            Figures: [.. Figures(lane).OrderBy(figure => OptionalColumn.Exists(figure.Name))],
            Order: lane is null ? totals : [.. totals, lane]
        );

        string TotalOf(GroupSql group, int place) =>
            group.Spelling is null ? _figures.Key(group.Key) : _figures.Total($"label_{place}", group.Spelling);

        GroupSql GroupBy(int column) =>
            asStored
                ? GroupSql.AsStored(_rowSteps, _fields, column)
                : GroupSql.AsLabels(_rowSteps, _fields, column, _measures.CaseSensitive);
    }

    /// <param name="lane">The step with a result row's property number, from 1; null unless several.</param>
    private List<SqlFigure> Figures(string? lane)
    {
        var quantiles = AccumulatorList.QuantilesOf(_measures);
        string? weight = _measures.Weight is null ? null : _figures.WeightIn(BoundPlan.Values[^1]);
        SqlFigure[][] byLane = [.. Properties.Select((_, index) => FiguresOf(index))];

        List<SqlFigure> figures = [.. byLane.FirstOrDefault()?.Select(InEveryLane) ?? []];
        if (weight is not null && byLane.Length == 0)
        {
            figures.Add(_figures.WeightSum("weights", weight));
        }

        if (_measures.Distinct is not null)
        {
            figures.Add(_figures.DistinctCount(BoundPlan.Labels[^1], _measures.CaseSensitive));
        }

        return figures;

        SqlFigure[] FiguresOf(int index) =>
            [
                new(ResultNames.Property, _sql.Text(Properties[index])),
                .. _figures.OfProperty(index + 1, BoundPlan.Values[index], quantiles, weight),
            ];

        SqlFigure InEveryLane(SqlFigure first, int place) =>
            lane is null
                ? first
                : first with
                {
                    Value = _sql.Choose(lane, Array.ConvertAll(byLane, own => own[place].Value), first: 1),
                };
    }

    /// <summary>The coordinates of a cell's centre, and on a celestial grid the same under its frame's names.</summary>
    private IEnumerable<SqlFigure> Center(string[] parts)
    {
        var (share, whole) = _cells.TurnOf(_cellSteps, parts);
        share = _cellSteps.Add("cell_share", share);
        string latitude = _cellSteps.Add("cell_latitude", _cells.LatitudeOf(_cellSteps, parts));
        string eastward = $"360 * {_sql.AsReal(share)} / {whole}";
        string westward = $"360 * {_sql.AsReal($"{share} - {whole}")} / {whole}";

        string[] values =
        [
            latitude,
            _sql.If($"2 * {share} > {whole}", westward, eastward),
            eastward,
            eastward,
            latitude,
        ];
        var names = CellLocationColumns.NamesOn(BoundPlan.Grid).Except([ResultNames.Grid, ResultNames.CellNumber]);
        return names.Zip(values, (name, value) => new SqlFigure(name, value));
    }

    /// <summary>The inner SELECT's clauses, and the outer SELECT's expressions for its results.</summary>
    private sealed record Stage(
        string Key,
        string Count,
        string? Required,
        string[] GroupBy,
        SqlFigure[] Labels,
        SqlFigure[] Figures,
        string[] Order
    );
}
