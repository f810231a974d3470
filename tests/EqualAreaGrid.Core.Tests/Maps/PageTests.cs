using System.Net;
using System.Net.Sockets;
using EqualAreaGrid.Maps;
using PuppeteerSharp;
using Point = EqualAreaGrid.CellOutlines.Point;

namespace EqualAreaGrid.Tests;

public class PageTests(Browser browser) : FileTest, IClassFixture<Browser>
{
    private const string Ready = "body[data-ready]";

    /// <summary>Errors, and every request for anything but the page itself.</summary>
    private readonly System.Collections.Concurrent.ConcurrentQueue<string> _trouble = [];

    /// <summary>The page finds cells by its own arithmetic, which must agree with the grid's.</summary>
    [BrowserTheory]
    [InlineData("isin:36", null, false)]
    [InlineData("isin:18:galactic", "Hammer", true)]
    [InlineData("isccp:72", "LatLon", false)]
    [InlineData("sreag:140", null, false)]
    [InlineData("healpix:4:nested:wgs84", "Hammer", true)]
    [InlineData("healpix:5", "LatLon", false)]
    [InlineData("polar:4", null, true)]
    [InlineData("polar:4:south", "Mollweide", false)]
    [InlineData("cap:4:lat=50:lon=170:radius=6000", "Hammer", false)]
    [InlineData("sky:4", null, false)]
    public async Task HoveringShowsTheCellUnderThePointer(string id, string? kind, bool celestial)
    {
        var style = new MapStyle
        {
            Projection = kind is null ? null : Enum.Parse<MapProjection>(kind),
            Celestial = celestial,
        };
        var map = Drawing.Full(id, style);
        await using var page = await OpenAsync(map);
        var random = new Random(1);
        long[] cells =
        [
            .. Enumerable.Range(0, 200).Select(_ => map.Grid.FirstCell + random.NextInt64(map.Grid.CellCount)),
        ];
        var points = cells.Select(cell => map.Projection.PointOf(map.Grid.PatchOf(cell)(0.08, 0.93)));
        string[] tips = await page.EvaluateFunctionAsync<string[]>(
            """
            points => points.map(([x, y]) => {
              const map = document.getElementById('map');
              const box = map.getBoundingClientRect();
              const at = { clientX: box.x + x * box.width, clientY: box.y + y * box.width };
              map.dispatchEvent(new PointerEvent('pointermove', at));
              return document.getElementById('tip').innerText.replace(/\n.*\n/s, ' ');
            })
            """,
            points.Select(point => new[] { (point.X + 1) / 2, (point.Y + map.Projection.Aspect) / 2 }).ToList()
        );
        Assert.Equal(cells.Select(cell => Invariant($"Cell {cell} v\t{cell}")), tips);
        Assert.Empty(_trouble);
    }

    [BrowserTheory]
    [InlineData("sreag:18000")]
    [InlineData("isin:18000")]
    public async Task TheMouseTheKeysAndFingersMoveTheViewAndItKeepsItsAxes(string id)
    {
        var map = Drawing.At(id, Drawing.Square(52.4, 13.3, 0.02));
        long cell = map.Grid.Locate(52.46, 13.36);
        await using var page = await OpenAsync(map);
        var (x, y) = await OnScreenAsync(page, map.Projection, map.Projection.CenterOf(cell));
        await page.Mouse.MoveAsync(x, y);
        await page.Mouse.WheelAsync(0, -800);
        await page.WaitForSelectorAsync("#scale");
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(x + 120, y + 50);
        await page.Mouse.UpAsync();
        await page.Keyboard.PressAsync("ArrowLeft");
        await page.Keyboard.PressAsync("ArrowRight");
        await page.Mouse.MoveAsync(x + 121, y + 50);
        Assert.StartsWith(Invariant($"Cell {cell}\n"), await TextAsync(page, "tip"));
        Assert.Matches(@"13\.36°E.*52\.46°N.*(1 km|500 m)$", await TextAsync(page, "moved-axes"));

        await page.Keyboard.PressAsync("0");
        await page.WaitForExpressionAsync("!document.getElementById('scale')");
        await TouchAsync("touchStart", 20);
        await TouchAsync("touchMove", 200);
        await TouchAsync("touchEnd", 200);
        await page.WaitForExpressionAsync("/ m$/.test(document.getElementById('scale')?.textContent)");
        Assert.Empty(_trouble);

        Task TouchAsync(string type, int apart)
        {
            object[] touchPoints =
            [
                new
                {
                    x = x - apart,
                    y,
                    id = 1,
                },
                new
                {
                    x = x + apart,
                    y,
                    id = 2,
                },
            ];
            return page.Client.SendAsync("Input.dispatchTouchEvent", new { type, touchPoints });
        }
    }

    [BrowserTheory]
    [InlineData("sreag:4")]
    public async Task ABareGridOpens(string id)
    {
        await using var page = await OpenAsync(Drawing.Map(id, style: new MapStyle { Label = true }));
        await page.HoverAsync("#map");
        Assert.Empty(_trouble);
    }

    [BrowserTheory]
    [InlineData("polar:1")]
    public async Task TheSliderPlaysTheGroupsAndUsersTextStaysText(string id)
    {
        var table = Drawing.Grouped(id, (1, "1999", "calm"), (1, Drawing.Hostile, Drawing.Hostile));
        await using var page = await OpenAsync(table);
        Assert.Equal("1999", await TextAsync(page, "group"));
        await page.ClickAsync("#play");
        await page.WaitForExpressionAsync("document.getElementById('slider').value === '1'");
        await page.ClickAsync("#play");
        await page.FocusAsync("#slider");
        await page.Keyboard.PressAsync("End");
        await page.HoverAsync("#map");
        Assert.Equal(Drawing.Hostile, await TextAsync(page, "group"));
        Assert.Equal($"Cell 1\ng\t{Drawing.Hostile}\nv\t{Drawing.Hostile}", await TextAsync(page, "tip"));

        await using var titled = await OpenAsync(Drawing.Full(id, new() { Title = Drawing.Hostile }));
        Assert.Equal(
            [Drawing.Hostile, Drawing.Hostile],
            [await titled.GetTitleAsync(), await TextAsync(titled, "title")]
        );
        Assert.Null(await page.QuerySelectorAsync("b"));
        Assert.Null(await titled.QuerySelectorAsync("b"));
        Assert.Empty(_trouble);
    }

    /// <summary>Tiles north of the equator are red on the west and green on the east; the others are blue.</summary>
    [BrowserTheory]
    [InlineData("sreag:18000")]
    public async Task TilesLieWhereTheyBelong(string id)
    {
        using var server = new TcpListener(IPAddress.Loopback, 0);
        server.Start();
        _ = ServeTilesAsync(server);
        var tiles = TileServer.Create($"http://{server.LocalEndpoint}/{{z}}/{{x}}/{{y}}.svg", Drawing.Hostile);
        var map = Drawing.At(id, [(-0.05, -0.1), (0.1, 0.05)], new MapStyle { TileServer = tiles });
        await using var page = await OpenAsync(map);
        (Point Place, string Color)[] probes =
        [
            (new(-0.002, 0.03), "255,0,0"),
            (new(0.002, 0.002), "0,255,0"),
            (new(0.03, -0.002), "0,0,255"),
        ];
        await page.WaitForSelectorAsync("body[data-tiles='whole']");

        // A script cannot read a canvas that has another origin's tiles, but it can read a screenshot.
        string screenshot = "data:image/png;base64," + await page.ScreenshotBase64Async();
        foreach (var (place, color) in probes)
        {
            var (x, y) = await OnScreenAsync(page, map.Projection, map.Projection.Project(place));
            const string ColorAt = """
                async (source, x, y) => {
                  const image = Object.assign(new Image(), { src: source });
                  await image.decode();
                  const context = new OffscreenCanvas(1, 1).getContext('2d');
                  context.drawImage(image, -Math.round(x), -Math.round(y));
                  return context.getImageData(0, 0, 1, 1).data.slice(0, 3).join();
                }
                """;
            Assert.Equal(color, await page.EvaluateFunctionAsync<string>(ColorAt, screenshot, x, y));
        }

        Assert.Equal(Drawing.Hostile, await TextAsync(page, "attribution"));
        Assert.All(_trouble, url => Assert.StartsWith($"http://{server.LocalEndpoint}/", url));
    }

    /// <summary>A browser reads both files, so this also shows that the PNG is sound.</summary>
    [BrowserTheory]
    [InlineData("sreag:1800")]
    public async Task ThePngLooksLikeTheSvg(string id)
    {
        var map = Drawing.At(id, Drawing.Square(53, 7, 0.3), new MapStyle { Width = 900 });
        await using var page = await browser.NewPageAsync();
        double differing = await page.EvaluateFunctionAsync<double>(
            """
            async (...sources) => {
              const [png, svg] = await Promise.all(sources.map(async source => {
                const image = Object.assign(new Image(), { src: source });
                await image.decode();
                const context = new OffscreenCanvas(900, image.height).getContext('2d');
                context.drawImage(image, 0, 0);
                return context.getImageData(0, 0, 900, image.height).data;
              }));
              return png.filter((value, i) => Math.abs(value - svg[i]) > 60).length / png.length;
            }
            """,
            "data:image/png;base64," + Convert.ToBase64String(map.Bytes(".png")),
            "data:image/svg+xml;base64," + Convert.ToBase64String(map.Bytes(".svg"))
        );
        Assert.InRange(differing, 0, 0.012);
    }

    [BrowserTheory]
    [InlineData("sreag:4", true)]
    [InlineData("sreag:18", true)]
    [InlineData("healpix:4", true)]
    [InlineData("polar:5", true)]
    [InlineData("polar:5:south", false)]
    [InlineData("sky:10", false)]
    [InlineData("disc:5:radius=0.007", false)]
    [InlineData("cap:4:lat=10.123456789:lon=20.123456789:radius=20015.1", false)]
    public async Task NoTextIsClippedOrOverlapsOther(string id, bool label)
    {
        var map = Drawing.Full(id, new() { Label = label, Title = new('W', 70) });
        await using var page = await browser.NewPageAsync();
        await page.SetContentAsync("<body style='margin: 0'>" + map.As(".svg"));
        Assert.Empty(
            await page.EvaluateExpressionAsync<string[]>(
                """
                (() => {
                  const size = document.querySelector('svg').getBoundingClientRect();
                  const texts = [...document.querySelectorAll('text')].map(element => {
                    // A text's box has room above and below for accents and tails, which is taken off.
                    const { x, y, width, height } = element.getBoundingClientRect();
                    return { text: element.textContent, x, y: y + 0.16 * height, w: width, h: 0.68 * height };
                  });
                  const isClipped = a => a.x < 0 || a.y < 0 || a.x + a.w > size.width || a.y + a.h > size.height;
                  const meet = (a, b) => a.x < b.x + b.w && b.x < a.x + a.w && a.y < b.y + b.h && b.y < a.y + a.h;
                  const overlapsOther = a => texts.some(b => a !== b && meet(a, b));
                  return texts.filter(a => isClipped(a) || a.h === 0 || overlapsOther(a)).map(a => a.text);
                })()
                """
            )
        );
    }

    private static async Task ServeTilesAsync(TcpListener server)
    {
        while (true)
        {
            _ = AnswerAsync(await server.AcceptTcpClientAsync());
        }

        static async Task AnswerAsync(TcpClient client)
        {
            using var reader = new StreamReader(client.GetStream());
            string request = await reader.ReadLineAsync();
            while (await reader.ReadLineAsync() is { Length: > 0 }) { }

            int[] numbers = [.. request.Split('/', '.')[1..4].Select(int.Parse)];
            int half = 1 << (numbers[0] - 1);
            string northern = numbers[1] < half ? "#f00" : "#0f0";
            string color = numbers[2] < half ? northern : "#00f";
            const string Size = "width='256' height='256'";
            string tile = $"<svg xmlns='http://www.w3.org/2000/svg' {Size}><rect {Size} fill='{color}'/></svg>";
            const string Head = "HTTP/1.0 200 OK\r\nContent-Type: image/svg+xml\r\n\r\n";
            await client.GetStream().WriteAsync(System.Text.Encoding.ASCII.GetBytes(Head + tile));
        }
    }

    private static Task<string> TextAsync(IPage page, string id) =>
        page.EvaluateFunctionAsync<string>(
            "id => (e => e.innerText ?? e.textContent)(document.getElementById(id))",
            id
        );

    /// <summary>Where on the screen a point of the projection is, while the view has not moved.</summary>
    private static async Task<(decimal X, decimal Y)> OnScreenAsync(IPage page, Projection projection, Point point)
    {
        double[] box = await page.EvaluateExpressionAsync<double[]>(
            "(({ x, y, width }) => [x, y, width / 2])(document.getElementById('map').getBoundingClientRect())"
        );
        return ((decimal)(box[0] + (point.X + 1) * box[2]), (decimal)(box[1] + (point.Y + projection.Aspect) * box[2]));
    }

    private async Task<IPage> OpenAsync(CellMap map)
    {
        string path = Path.Combine(Folder, "map.html");
        string address = new Uri(path).AbsoluteUri;
        await File.WriteAllTextAsync(path, map.As(".html"));
        var page = await browser.NewPageAsync();
        page.PageError += (_, e) => _trouble.Enqueue(e.Message);
        page.Console += (_, e) => _trouble.Enqueue(e.Message.Text);
        page.Request += (_, e) =>
        {
            string url = e.Request.Url;
            bool isLocal = url == address || url.StartsWith("data:", StringComparison.Ordinal);
            if (!isLocal)
            {
                _trouble.Enqueue(url);
            }
        };
        await page.GoToAsync(address);
        await page.WaitForSelectorAsync(Ready);
        return page;
    }
}
