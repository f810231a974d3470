using System.Data;
using System.Data.Common;
using System.Diagnostics;

namespace EqualAreaGrid.Databases;

/// <summary>A database reached through the user's ADO.NET connection, which this class never closes.</summary>
internal sealed class AdoDatabase : Database
{
    /// <summary>
    /// Cancellation is delayed until a query has run this long, since an engine may miss it while still planning.
    /// </summary>
    private const int MinMillisecondsToCancel = 2000;

    private readonly DbConnection _connection;

    public AdoDatabase(DbConnection connection, CancellationToken cancellation)
        : base(cancellation)
    {
        if (!connection.State.HasFlag(ConnectionState.Open))
        {
            throw new GridException(ErrorId.InvalidArgument, $"-Connection is not open. Call its Open() first.");
        }

        _connection = connection;
    }

    protected override void Execute(string text, Action<object?[]> onRow)
    {
        using var command = _connection.CreateCommand();
        command.CommandText = text;

        // Billions of rows take longer than a driver's default 30 seconds. The user can stop the query with Ctrl+C.
        command.CommandTimeout = 0;

        var stopwatch = Stopwatch.StartNew();
        using var stop = new CancellationTokenSource();
        using var registration = Cancellation.Register(() =>
            stop.CancelAfter((int)Math.Max(0, MinMillisecondsToCancel - stopwatch.ElapsedMilliseconds))
        );

        using var rows = command.ExecuteReaderAsync(stop.Token).GetAwaiter().GetResult();
        while (rows.ReadAsync(stop.Token).GetAwaiter().GetResult())
        {
            object[] values = new object[rows.FieldCount];
            rows.GetValues(values);
            onRow(Array.ConvertAll(values, value => value is DBNull ? null : value));
        }
    }
}
