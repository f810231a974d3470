using PuppeteerSharp;

namespace EqualAreaGrid.Tests;

/// <summary>A headless Chromium: the one that CHROME_PATH names, or one on the PATH.</summary>
public sealed class Browser : IAsyncLifetime
{
    private static readonly string[] Names =
    [
        "chromium",
        "google-chrome",
        "chromium-browser",
        "chrome.exe",
        "msedge.exe",
    ];

    private IBrowser _browser;

    public static string Program { get; } =
        Environment.GetEnvironmentVariable("CHROME_PATH")
        ?? Names
            .SelectMany(name =>
                Environment
                    .GetEnvironmentVariable("PATH")
                    .Split(Path.PathSeparator)
                    .Select(folder => Path.Combine(folder, name))
            )
            .FirstOrDefault(File.Exists);

    public Task<IPage> NewPageAsync() => _browser.NewPageAsync();

    public async Task InitializeAsync()
    {
        // Chromium will not start as root, as in a container, unless its sandbox is off.
        string[] arguments =
        [
            "--disable-gpu",
            "--disable-quic",
            "--disable-component-update",
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
        ];
        _browser = Program is null
            ? null
            : await Puppeteer.LaunchAsync(
                new()
                {
                    ExecutablePath = Program,
                    Args = arguments,
                    DefaultViewport = new() { Width = 1200, Height = 900 },
                    Timeout = 120_000,
                }
            );
    }

    public Task DisposeAsync() => _browser?.CloseAsync() ?? Task.CompletedTask;
}

public sealed class BrowserTheoryAttribute : TheoryAttribute
{
    public BrowserTheoryAttribute() =>
        Skip = Browser.Program is null ? "No browser: put chromium on the PATH, or name one in CHROME_PATH." : null;
}
