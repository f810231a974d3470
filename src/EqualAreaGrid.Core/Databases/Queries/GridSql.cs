using EqualAreaGrid.Binning;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Measuring;

namespace EqualAreaGrid.Databases;

/// <summary>
/// The queries of Get-GridSql, which users run themselves. There is no connection, so the table is assumed to have the
/// columns that the user names.
/// </summary>
internal static class GridSql
{
    public static string Statistics(Sql sql, TableName name, BinningPlan plan, Measures measures)
    {
        var table = Assumed(sql, name, plan, MeasuredColumns.Of(measures));
        return new StatisticQuery(sql, table, plan, measures).ForUser();
    }

    /// <summary>A query for the table's rows, each with its cell number or NULL.</summary>
    public static string CellNumbers(Sql sql, TableName name, BinningPlan plan)
    {
        var table = Assumed(sql, name, plan, ColumnSelection.Empty);
        var cells = CellSql.For(plan.Grid, sql);
        var fields = new FieldSql(sql, table, plan);
        var bound = table.ReaderFor(plan, ColumnSelection.Empty);

        var steps = new Steps();
        var position = new PositionSql(steps, fields, bound);
        string number = sql.If(position.HasCell, cells.NumberOf(steps, position.PartsOfAny(cells)), "NULL");
        var select = new SqlSelect(steps, [$"{number} AS {sql.Name(ResultNames.CellNumber)}"])
        {
            Table = name,
            Where = new ConditionSql(fields, bound).Write(),
            KeepsColumns = true,
        };
        return sql.Write(select);
    }

    private static SqlTable Assumed(Sql sql, TableName name, BinningPlan plan, ColumnSelection selection) =>
        SqlTable.Assumed(name, plan.NamedColumns(selection), sql);
}
