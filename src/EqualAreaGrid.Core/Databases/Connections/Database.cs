using System.Text.RegularExpressions;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Databases;

/// <summary>A connection to a database: runs queries, and turns the driver's exceptions into named errors.</summary>
internal abstract class Database(CancellationToken cancellation)
{
    protected CancellationToken Cancellation => cancellation;

    /// <summary>Identifies the engine by its version(), since a driver's name need not show the engine.</summary>
    public virtual Sql Dialect()
    {
        const string Advice = "-Connection takes ClickHouse, PostgreSQL or DuckDB.";
        string version;
        try
        {
            version = TextsOf("SELECT version()")[0][0] ?? "";
        }
        catch (GridException error)
        {
            throw new GridException(error.Id, $"{error.Message}", Advice, error.InnerException);
        }

        if (version.StartsWith("PostgreSQL", StringComparison.Ordinal))
        {
            return Sql.PostgreSql;
        }

        if (Regex.IsMatch(version, @"^v\d+\.\d+\."))
        {
            return Sql.DuckDb;
        }

        // ClickHouse numbers its versions by the year. Those of MySQL and MariaDB are lower.
        return Regex.IsMatch(version, @"^(1[89]|[2-9]\d)\.\d+\.\d+")
            ? Sql.ClickHouse
            : throw new GridException(
                ErrorId.UnsupportedInDatabase,
                $"The database gives its version as {Text.Quoted(version)}.",
                Advice
            );
    }

    /// <summary>Passes each row of a query to the callback as a new array. Throws unless all rows arrive.</summary>
    public void Query(string text, Action<object?[]> take)
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            Run(text, take);
        }
        catch (Exception error) when (error is not (GridException or OutOfMemoryException))
        {
            // Drivers have no common exception type, not even for a cancelled query.
            cancellation.ThrowIfCancellationRequested();
            throw Failure(error);
        }

        cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>Reads a table's column names and types, and the text of its first rows.</summary>
    public SqlTable Describe(TableName name, Sql sql)
    {
        SqlColumn[] columns = [.. TextsOf(sql.ColumnsOf(name)).Select(row => ColumnOf(row[0]!, row[1]!))];

        // A column of an unrecognised type is not sampled: it may be large, or have no cast to text.
        var texts = columns.Select(column => column.Kind == SqlKind.Other ? "''" : sql.AsText(column.Value));
        string outputs = string.Join(", ", texts.Select((text, i) => $"{text} AS {Steps.Prefix}{i}"));
        var sample = TextsOf($"SELECT {outputs} FROM {sql.Name(name)} LIMIT {Source.SampleSize}");
        return new SqlTable(name, columns, new TextSample(sample));

        SqlColumn ColumnOf(string column, string type) => new(column, sql.Name(column), SqlColumn.KindOf(type));
    }

    /// <summary>Throws if the session has a setting that makes the engine silently return a partial result.</summary>
    public void RequireWholeAnswers(Sql sql)
    {
        if (sql.SettingsThatCutShort is { } query && TextsOf(query) is [var setting, ..])
        {
            throw new GridException(
                ErrorId.UnsupportedInDatabase,
                $"This {sql.Engine} user has {setting[0]} = {setting[1]}, so a result might silently lack rows.",
                "Connect with that setting at its default."
            );
        }
    }

    protected abstract void Run(string text, Action<object?[]> take);

    protected virtual GridException Failure(Exception error) =>
        new(ErrorId.DatabaseFailed, $"The database failed: {Shortened(error.Message)}", error);

    /// <summary>
    /// Removes the position in the query from a server's error message, and limits its length. The user did not write
    /// the query, and the server may quote all of it, with its array of ring edges.
    /// </summary>
    protected static string Shortened(string message)
    {
        const int Longest = 600;
        const string PlaceInQuery = @"\n(LINE \d+|POSITION): .*";
        string trimmed = Regex.Replace(message, PlaceInQuery, "", RegexOptions.Singleline).Trim();
        return trimmed.Length > Longest ? trimmed[..Longest] + "…" : trimmed;
    }

    private List<string?[]> TextsOf(string query)
    {
        List<string?[]> rows = [];
        Query(query, row => rows.Add(Array.ConvertAll(row, value => value is null ? null : Text.Of(value))));
        return rows;
    }
}
