using System.Diagnostics;
using DuckDB.NET.Data;

namespace EqualAreaGrid.Benchmarks;

/// <summary>Runs a statement in DuckDB, on all cores, and prints the seconds that it took.</summary>
internal static class DuckDbPeer
{
    public static void Time(string statement)
    {
        var clock = Stopwatch.StartNew();
        using var connection = new DuckDBConnection("DataSource=:memory:");
        connection.Open();
        using var query = connection.CreateCommand();
        query.CommandText = statement;
        query.ExecuteNonQuery();
        Console.WriteLine(clock.Elapsed.TotalSeconds);
    }
}
