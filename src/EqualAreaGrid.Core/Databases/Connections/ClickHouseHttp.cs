using System.Net.Http.Headers;
using System.Text;

namespace EqualAreaGrid.Databases;

/// <summary>ClickHouse over its own HTTP interface, which needs no driver.</summary>
internal sealed class ClickHouseHttp : Database, IDisposable
{
    /// <summary>The default of max_query_size, with some room for what the server adds for its shards.</summary>
    private const int LongestUsualQuery = 200_000;

    private static readonly TimeSpan LongestWaitToKill = TimeSpan.FromSeconds(5);

    private readonly HttpAddress _address;
    private readonly HttpClient _client;

    public ClickHouseHttp(HttpAddress address, CancellationToken cancellation)
        : base(cancellation)
    {
        _address = address;

        // A redirect, or a proxy before this machine, would take the password where the user did not send it.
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

        // The server holds the answer back until it is whole, so that an error comes as one and not among the rows.
        List<string> settings = [$"query_id={id}", "wait_end_of_query=1"];
        int size = Encoding.UTF8.GetByteCount(text);
        if (size > LongestUsualQuery)
        {
            // Only then, since a read-only user may change no setting.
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

    /// <summary>It has no inner exception, whose text might show the password.</summary>
    private GridException Failed(string how) =>
        new(ErrorId.DatabaseFailed, $"{_address} {Shortened(_address.WithoutPassword(how))}");

    /// <summary>The server goes on with a query after its client has left, unless it is told.</summary>
    private void TryKill(string id)
    {
        using var patience = new CancellationTokenSource(LongestWaitToKill);
        try
        {
            Send($"KILL QUERY WHERE query_id = '{id}'", [], patience.Token).Dispose();
        }
        catch (Exception error) when (error is HttpRequestException or OperationCanceledException)
        {
            // After Ctrl+C there is nobody to tell.
        }
    }
}
