using System.Diagnostics;
using DuckDB.NET.Data;

namespace EqualAreaGrid.Benchmarks;

/// <summary>The same statistics by whole degrees, on all cores. The result stays in DuckDB, which spares it making objects.</summary>
internal static class DuckDbPeer
{
    public static void Time(string path, int runs)
    {
        for (int run = 0; run < runs; run++)
        {
            var clock = Stopwatch.StartNew();
            using var connection = new DuckDBConnection("DataSource=:memory:");
            connection.Open();
            using var query = connection.CreateCommand();
            query.CommandText = """
                CREATE TABLE cells AS
                SELECT floor(lat) AS y, floor(lon) AS x, count(*), count(value), sum(value), avg(value), min(value), max(value), stddev_samp(value)
                FROM read_csv($1) GROUP BY ALL ORDER BY y, x
                """;
            query.Parameters.Add(new DuckDBParameter(path));
            query.ExecuteNonQuery();
            Console.WriteLine(clock.Elapsed.TotalSeconds);
        }
    }
}
