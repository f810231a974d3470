using System.Net.Http.Headers;
using System.Text;

namespace EqualAreaGrid.Databases;

/// <summary>ClickHouse over its own HTTP interface, which needs no driver.</summary>
internal sealed class ClickHouseHttpDatabase : Database, IDisposable
{
    /// <summary>The default max_query_size, less some room for what the server adds for its shards.</summary>
    private const int MaxDefaultQueryBytes = 200_000;

    private static readonly TimeSpan KillTimeout = TimeSpan.FromSeconds(5);

    private readonly ClickHouseAddress _address;
    private readonly HttpClient _client;

    public ClickHouseHttpDatabase(ClickHouseAddress address, CancellationToken cancellation)
        : base(cancellation)
    {
        _address = address;

        // A redirect, or a proxy for a loopback address, would take the password where the user did not send it.
        var handler = new HttpClientHandler { AllowAutoRedirect = false, UseProxy = !address.IsLoopback };
        _client = new HttpClient(handler) { Timeout = Timeout.InfiniteTimeSpan };
        if (address.Credential is { } login)
        {
            byte[] pair = Encoding.UTF8.GetBytes($"{login.UserName}:{login.Password}");
            var basic = new AuthenticationHeaderValue("Basic", Convert.ToBase64String(pair));
            _client.DefaultRequestHeaders.Authorization = basic;
        }
    }

    public override DbDialect DetectDialect() => DbDialect.ClickHouse;

    public void Dispose() => _client.Dispose();

    protected override void Execute(string text, Action<object?[]> onRow)
    {
        string id = Guid.NewGuid().ToString();

        // wait_end_of_query makes the server buffer the response, so an error comes as an HTTP status, not mid-stream.
        List<string> settings = [$"query_id={id}", "wait_end_of_query=1"];
        int size = Encoding.UTF8.GetByteCount(text);
        if (size > MaxDefaultQueryBytes)
        {
            // Set only when needed, since a read-only user may not change settings.
            settings.Add($"max_query_size={2L * size}");
        }

        try
        {
            using var response = Send($"{text}\nFORMAT JSONCompact", settings, Cancellation);
            using var registration = Cancellation.Register(response.Dispose);
            using var body = response.Content.ReadAsStreamAsync().GetAwaiter().GetResult();
            if (!response.IsSuccessStatusCode)
            {
                throw ReadErrorResponse(response, body);
            }

            JsonCompactReader.Read(body, onRow);
        }
        finally
        {
            if (Cancellation.IsCancellationRequested)
            {
                TryKill(id);
            }
        }
    }

    protected override GridException WrapError(Exception error) =>
        CreateError($"gave no whole answer: {error.GetBaseException().Message}");

    private HttpResponseMessage Send(string query, IEnumerable<string> settings, CancellationToken cancellation)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, _address.WithSettings(settings));
        request.Content = new StringContent(query, Encoding.UTF8);
        var sending = _client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
        return sending.GetAwaiter().GetResult();
    }

    private GridException ReadErrorResponse(HttpResponseMessage response, Stream content)
    {
        using var reader = new StreamReader(content);
        char[] start = new char[1 << 16];
        string body = new(start, 0, reader.ReadBlock(start, 0, start.Length));
        return CreateError($"answered {(int)response.StatusCode}: {JsonCompactReader.ExtractError(body)}");
    }

    /// <summary>Creates a DatabaseFailed error. It has no inner exception, which might show the password.</summary>
    private GridException CreateError(string problem) =>
        new(ErrorId.DatabaseFailed, $"{_address} {ShortenMessage(_address.RedactPassword(problem))}");

    /// <summary>Kills a cancelled query, which the server would keep running after the client disconnects.</summary>
    private void TryKill(string id)
    {
        using var timeout = new CancellationTokenSource(KillTimeout);
        try
        {
            Send($"KILL QUERY WHERE query_id = '{id}'", [], timeout.Token).Dispose();
        }
        catch (Exception error) when (error is HttpRequestException or OperationCanceledException)
        {
            // After Ctrl+C a cmdlet can no longer report errors.
        }
    }
}
