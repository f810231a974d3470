using System.Net.Http.Headers;
using System.Text;

namespace EqualAreaGrid.Databases;

/// <summary>ClickHouse over its own HTTP interface, which needs no driver.</summary>
internal sealed class ClickHouseHttp : Database, IDisposable
{
    /// <summary>The default max_query_size, less some room for what the server adds for its shards.</summary>
    private const int LongestUsualQuery = 200_000;

    private static readonly TimeSpan LongestWaitToKill = TimeSpan.FromSeconds(5);

    private readonly HttpAddress _address;
    private readonly HttpClient _client;

    public ClickHouseHttp(HttpAddress address, CancellationToken cancellation)
        : base(cancellation)
    {
        _address = address;

        // A redirect, or a proxy for a loopback address, would take the password where the user did not send it.
        var handler = new HttpClientHandler { AllowAutoRedirect = false, UseProxy = !address.IsThisMachine };
        _client = new HttpClient(handler) { Timeout = Timeout.InfiniteTimeSpan };
        if (address.Login is { } login)
        {
            byte[] pair = Encoding.UTF8.GetBytes($"{login.UserName}:{login.Password}");
            var basic = new AuthenticationHeaderValue("Basic", Convert.ToBase64String(pair));
            _client.DefaultRequestHeaders.Authorization = basic;
        }
    }

    public override Sql Dialect() => Sql.ClickHouse;

    public void Dispose() => _client.Dispose();

    protected override void Run(string text, Action<object?[]> take)
    {
        string id = Guid.NewGuid().ToString();

        // wait_end_of_query makes the server buffer the response, so an error comes as an HTTP status, not mid-stream.
        List<string> settings = [$"query_id={id}", "wait_end_of_query=1"];
        int size = Encoding.UTF8.GetByteCount(text);
        if (size > LongestUsualQuery)
        {
            // Set only when needed, since a read-only user may not change settings.
            settings.Add($"max_query_size={2L * size}");
        }

        try
        {
            using var response = Send($"{text}\nFORMAT JSONCompact", settings, Cancellation);
            using var stopping = Cancellation.Register(response.Dispose);
            using var answer = response.Content.ReadAsStreamAsync().GetAwaiter().GetResult();
            if (!response.IsSuccessStatusCode)
            {
                throw Refusal(response, answer);
            }

            JsonAnswer.Read(answer, take);
        }
        finally
        {
            if (Cancellation.IsCancellationRequested)
            {
                TryKill(id);
            }
        }
    }

    protected override GridException Failure(Exception error) =>
        Failed($"gave no whole answer: {error.GetBaseException().Message}");

    private HttpResponseMessage Send(string query, IEnumerable<string> settings, CancellationToken cancellation)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, _address.With(settings));
        request.Content = new StringContent(query, Encoding.UTF8);
        var sending = _client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
        return sending.GetAwaiter().GetResult();
    }

    private GridException Refusal(HttpResponseMessage response, Stream answer)
    {
        using var reader = new StreamReader(answer);
        char[] start = new char[1 << 16];
        string body = new(start, 0, reader.ReadBlock(start, 0, start.Length));
        return Failed($"answered {(int)response.StatusCode}: {JsonAnswer.ErrorIn(body)}");
    }

    /// <summary>Creates a DatabaseFailed error. It has no inner exception, which might show the password.</summary>
    private GridException Failed(string how) =>
        new(ErrorId.DatabaseFailed, $"{_address} {Shortened(_address.WithoutPassword(how))}");

    /// <summary>Kills a cancelled query, which the server would keep running after the client disconnects.</summary>
    private void TryKill(string id)
    {
        using var patience = new CancellationTokenSource(LongestWaitToKill);
        try
        {
            Send($"KILL QUERY WHERE query_id = '{id}'", [], patience.Token).Dispose();
        }
        catch (Exception error) when (error is HttpRequestException or OperationCanceledException)
        {
            // After Ctrl+C a cmdlet can no longer report errors.
        }
    }
}
