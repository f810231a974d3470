using EqualAreaGrid.Binning;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Databases;

/// <summary>A table of a database, in which columns are found by the same rules as in a file.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Columns">Its columns.</param>
/// <param name="Sample">The text of its first rows.</param>
internal sealed record SqlTable(TableName Name, SqlColumn[] Columns, TextSample Sample)
{
    public const string ViewAdvice = "Make a view that has it so, and give that to -Table.";

    /// <summary>A table that cannot be asked, and so is taken to have the columns that the user named.</summary>
    public static SqlTable Assumed(TableName name, IEnumerable<string> columns, Sql sql) =>
        new(
            name,
            [.. columns.Distinct().Select(column => new SqlColumn(column, sql.Name(column), SqlKind.Unknown))],
            TextSample.None
        );

    public BoundPlan ReaderFor(BinningPlan plan, ColumnSelection selection)
    {
        try
        {
            return BoundPlan.Bind(
                plan,
                Column.FromNames([.. Columns.Select(column => column.Name)]),
                Sample,
                selection
            );
        }
        catch (GridException error)
        {
            throw error.WithLocation(Name.ToString());
        }
    }

    /// <summary>The error for a column that is not what it is needed as.</summary>
    public GridException Unfit(int column, string needed) =>
        new(
            ErrorId.UnsupportedInDatabase,
            $"{Name}: in a database, {Text.Quoted(Columns[column].Name)} must hold {needed}.",
            ViewAdvice
        );
}
