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
    public static string WriteStatistics(DbDialect sql, TableName name, BinningPlan plan, Measures measures)
    {
        var table = AssumeTable(sql, name, plan, MeasuredColumns.Of(measures));
        return new StatisticQuery(sql, table, plan, measures).WriteForUser();
    }

    /// <summary>A query for the table's rows, each with its cell number or NULL.</summary>
    public static string WriteCellNumbers(DbDialect sql, TableName name, BinningPlan plan)
    {
        var table = AssumeTable(sql, name, plan, ColumnSelection.Empty);
        var cells = CellSql.For(plan.Grid, sql);
        var fields = new FieldSql(sql, table, plan);
        var bound = table.Bind(plan, ColumnSelection.Empty);

        var steps = new SqlSteps();
        var position = new PositionSql(steps, fields, bound);
        string number = sql.If(position.HasCell, cells.CellNumberOf(steps, position.LocateAnyRow(cells)), "NULL");
        var select = new SqlSelect(steps, [$"{number} AS {sql.Identifier(ResultNames.CellNumber)}"])
        {
            Table = name,
            Where = new ConditionSql(fields, bound).Write(),
            IncludesTableColumns = true,
        };
        return sql.Write(select);
    }

    private static SqlTable AssumeTable(DbDialect sql, TableName name, BinningPlan plan, ColumnSelection selection) =>
        SqlTable.FromColumnNames(name, plan.NamedColumns(selection), sql);
}
