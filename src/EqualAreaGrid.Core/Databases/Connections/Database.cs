using System.Text.RegularExpressions;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Databases;

/// <summary>A connection to a database: runs queries, and turns the driver's exceptions into named errors.</summary>
internal abstract class Database(CancellationToken cancellation)
{
    protected CancellationToken Cancellation => cancellation;

    /// <summary>Identifies the engine by its version(), since a driver's name need not show the engine.</summary>
    public virtual DbDialect DetectDialect()
    {
        const string Advice = "-Connection takes ClickHouse, PostgreSQL or DuckDB.";
        string version;
        try
        {
            version = QueryAsText("SELECT version()")[0][0] ?? "";
        }
        catch (GridException error)
        {
            throw new GridException(error.Id, $"{error.Message}", Advice, error.InnerException);
        }

        if (version.StartsWith("PostgreSQL", StringComparison.Ordinal))
        {
            return DbDialect.PostgreSql;
        }

        if (Regex.IsMatch(version, @"^v\d+\.\d+\."))
        {
            return DbDialect.DuckDb;
        }

        // ClickHouse numbers its versions by the year. Those of MySQL and MariaDB are lower.
        return Regex.IsMatch(version, @"^(1[89]|[2-9]\d)\.\d+\.\d+")
            ? DbDialect.ClickHouse
            : throw new GridException(
                ErrorId.UnsupportedInDatabase,
                $"The database gives its version as {Text.Quoted(version)}.",
                Advice
            );
    }

    /// <summary>Passes each row of a query to the callback as a new array. Throws unless all rows arrive.</summary>
    public void Query(string text, Action<object?[]> onRow)
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            Execute(text, onRow);
        }
        catch (Exception error) when (error is not (GridException or OutOfMemoryException))
        {
            // Drivers have no common exception type, not even for a cancelled query.
            cancellation.ThrowIfCancellationRequested();
            throw WrapError(error);
        }

        cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>Reads a table's column names and types, and the text of its first rows.</summary>
    public SqlTable Describe(TableName name, DbDialect sql)
    {
        SqlColumn[] columns = [.. QueryAsText(sql.ColumnsQuery(name)).Select(row => ColumnOf(row[0]!, row[1]!))];

        string outputs = string.Join(
            ", ",
            columns.Select((column, i) => $"{SampleOf(column)} AS {SqlSteps.Prefix}{i}")
        );
        var sample = QueryAsText($"SELECT {outputs} FROM {sql.Identifier(name)} LIMIT {Sample.MaxRows}");
        return new SqlTable(name, columns, sample);

        SqlColumn ColumnOf(string column, string type) => new(column, sql.Identifier(column), SqlColumn.KindOf(type));

        // A column of an unrecognised type is not sampled: it may be large, or have no cast to text.
        string SampleOf(SqlColumn column) =>
            column switch
            {
                { Kind: SqlTypeKind.Other } => "''",
                { HoldsTimes: true } => sql.Times.LabelOf(column.AsTime()),
                _ => sql.AsText(column.Sql),
            };
    }

    /// <summary>Throws if the session has a setting that makes the engine silently return a partial result.</summary>
    public void RequireNoTruncation(DbDialect sql)
    {
        if (sql.TruncatingSettingsQuery is { } query && QueryAsText(query) is [var setting, ..])
        {
            throw new GridException(
                ErrorId.UnsupportedInDatabase,
                $"This {sql.Engine} user has {setting[0]} = {setting[1]}, so a result might silently lack rows.",
                "Connect with that setting at its default."
            );
        }
    }

    protected abstract void Execute(string text, Action<object?[]> onRow);

    protected virtual GridException WrapError(Exception error) =>
        new(ErrorId.DatabaseFailed, $"The database failed: {ShortenMessage(error.Message)}", error);

    /// <summary>
    /// Removes the position in the query from a server's error message, and limits its length. The user did not write
    /// the query, and the server may quote all of it, with its array of ring edges.
    /// </summary>
    protected static string ShortenMessage(string message)
    {
        const int MaxLength = 600;
        const string PositionInQuery = @"\n(LINE \d+|POSITION): .*";
        string trimmed = Regex.Replace(message, PositionInQuery, "", RegexOptions.Singleline).Trim();
        return trimmed.Length > MaxLength ? trimmed[..MaxLength] + "…" : trimmed;
    }

    private List<string?[]> QueryAsText(string query)
    {
        List<string?[]> rows = [];
        Query(query, row => rows.Add(Array.ConvertAll(row, value => value is null ? null : Text.Of(value))));
        return rows;
    }
}
