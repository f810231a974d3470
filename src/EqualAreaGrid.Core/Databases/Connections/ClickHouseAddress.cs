using System.Net;

namespace EqualAreaGrid.Databases;

/// <summary>The URL, settings and credential for ClickHouse over HTTP. ToString() never shows the password.</summary>
internal sealed class ClickHouseAddress
{
    private readonly Uri _uri;

    /// <summary>The query-string settings, such as database=city, still URL-escaped.</summary>
    private readonly string[] _settings;

    private ClickHouseAddress(Uri uri, string[] settings, NetworkCredential? login)
    {
        _uri = uri;
        _settings = settings;
        Credential = login;
    }

    /// <summary>The user and password; null to connect as the server's default user.</summary>
    public NetworkCredential? Credential { get; }

    public bool IsLoopback => _uri.IsLoopback;

    /// <param name="text">The URL. It may hold a credential, as user:password@host or in its query string.</param>
    /// <param name="credential">Overrides any credential in the URL.</param>
    /// <param name="allowsUnencrypted">Whether a password may go to another machine over plain HTTP.</param>
    public static ClickHouseAddress Parse(string text, NetworkCredential? credential, bool allowsUnencrypted)
    {
        if (!Uri.TryCreate(text, UriKind.Absolute, out var uri) || uri.Scheme is not ("http" or "https"))
        {
            // The text is not repeated, since it may be a connection string with a password.
            throw new GridException(
                ErrorId.InvalidArgument,
                $"-Connection takes an open ADO.NET connection, or a ClickHouse address such as https://host:8443."
            );
        }

        string[] settings = uri.Query.TrimStart('?').Split(['&'], StringSplitOptions.RemoveEmptyEntries);
        var login = credential ?? FindCredential(uri, settings);
        var address = new ClickHouseAddress(uri, [.. settings.Where(setting => !IsCredential(setting))], login);
        if (login is { Password.Length: > 0 } && uri.Scheme == "http" && !uri.IsLoopback && !allowsUnencrypted)
        {
            throw new GridException(
                ErrorId.UnencryptedPassword,
                $"The password would go to {address} unencrypted.",
                "Use https, or allow it with -AllowUnencryptedAuthentication."
            );
        }

        return address;
    }

    /// <summary>The URL with extra settings. A setting of the same name in the user's URL wins.</summary>
    public Uri WithSettings(params IEnumerable<string> settings)
    {
        var added = settings.Where(setting => !_settings.Select(NameOf).Contains(NameOf(setting)));
        return new Uri($"{this}?{string.Join("&", _settings.Concat(added))}");
    }

    /// <summary>Replaces the password with *** in a message from the server or the HTTP client.</summary>
    public string RedactPassword(string message) =>
        Credential is { Password.Length: > 0 } ? message.Replace(Credential.Password, "***") : message;

    public override string ToString() =>
        _uri.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped);

    private static string NameOf(string setting) => Uri.UnescapeDataString(setting.Split('=')[0]);

    private static bool IsCredential(string setting) => NameOf(setting) is "user" or "password";

    private static NetworkCredential? FindCredential(Uri uri, string[] settings)
    {
        string[] userInfo = uri.UserInfo.Split([':'], 2);
        string user = ValueOf("user") ?? userInfo[0];
        string password = ValueOf("password") ?? userInfo.ElementAtOrDefault(1) ?? "";
        if (user.Length + password.Length == 0)
        {
            return null;
        }

        return new NetworkCredential(
            user.Length == 0 ? "default" : Uri.UnescapeDataString(user),
            Uri.UnescapeDataString(password)
        );

        string? ValueOf(string name) =>
            Array.Find(settings, setting => NameOf(setting) == name)?.Split(['='], 2).ElementAtOrDefault(1);
    }
}
