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

    public static string Program { get; } = Environment.GetEnvironmentVariable("CHROME_PATH") ?? FindOnPath();

    public Task<IPage> NewPageAsync() => _browser.NewPageAsync();

    public async Task InitializeAsync()
    {
        if (Program is null)
        {
            return;
        }

        List<string> arguments = ["--disable-gpu", "--disable-quic", "--disable-component-update"];

        // Chromium will not start as root, as in a container, unless its sandbox is off.
        if (Environment.IsPrivilegedProcess)
        {
            arguments.Add("--no-sandbox");
        }

        var options = new LaunchOptions
        {
            ExecutablePath = Program,
            Args = [.. arguments],
            DefaultViewport = new ViewPortOptions { Width = 1200, Height = 900 },
            Timeout = 120_000,
        };
        _browser = await Puppeteer.LaunchAsync(options);
    }

    public Task DisposeAsync() => _browser?.CloseAsync() ?? Task.CompletedTask;

    private static string FindOnPath()
    {
        string[] folders = Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator);
        var candidates = Names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name)));
        return candidates.FirstOrDefault(File.Exists);
    }
}

public sealed class BrowserTheoryAttribute : TheoryAttribute
{
    public BrowserTheoryAttribute() =>
        Skip = Browser.Program is null ? "No browser: put chromium on the PATH, or name one in CHROME_PATH." : null;
}
