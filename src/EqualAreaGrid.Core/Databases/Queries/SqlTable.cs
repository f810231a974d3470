using EqualAreaGrid.Binning;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Databases;

/// <summary>A database table, whose columns are found by the same rules as a file's.</summary>
/// <param name="Name">The table's name.</param>
/// <param name="Columns">The table's columns, in order.</param>
/// <param name="FirstRows">The text of the first rows.</param>
internal sealed record SqlTable(TableName Name, SqlColumn[] Columns, IReadOnlyList<object?[]> FirstRows)
{
    public const string ViewAdvice = "Make a view that has it so, and give that to -Table.";

    /// <summary>Creates a table from the column names that the user gave, when there is no connection to ask.</summary>
    public static SqlTable FromColumnNames(TableName name, IEnumerable<string> columns, DbDialect sql) =>
        new(
            name,
            [
                .. columns
                    .Distinct()
                    .Select(column => new SqlColumn(column, sql.Identifier(column), SqlTypeKind.Unknown)),
            ],
            FirstRows: []
        );

    public BoundPlan Bind(BinningPlan plan, ColumnSelection selection)
    {
        try
        {
            var columns = Array.ConvertAll(Columns, column => new Column(column.Name) { Type = column.Type });
            return BoundPlan.Bind(plan, columns, Sample.FromRows(columns, FirstRows), selection);
        }
        catch (GridException error)
        {
            throw error.WithLocation(Name.ToString());
        }
    }

    /// <summary>Whether the first rows are all that there are, and a column is NULL in each.</summary>
    public bool IsKnownToBeBlank(int column) =>
        FirstRows.Count < Sample.MaxRows && FirstRows.All(row => row[column] is null);

    /// <summary>The error for a column that does not hold the needed kind of value.</summary>
    public GridException WrongTypeError(int column, string needed) =>
        new(
            ErrorId.UnsupportedInDatabase,
            $"{Name}: in a database, {Text.Quoted(Columns[column].Name)} must hold {needed}.",
            ViewAdvice
        );
}
