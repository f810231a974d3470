using EqualAreaGrid.Maps;
using PuppeteerSharp;

namespace EqualAreaGrid.Tests;

public class PageTests(Browser browser) : FileTest, IClassFixture<Browser>
{
    private readonly List<string> _trouble = [];

    /// <summary>
    /// On the plain projection, a position's place follows from the frame alone. sreag:180 is drawn as a picture.
    /// </summary>
    [BrowserTheory]
    [InlineData("sreag:18")]
    [InlineData("healpix:4:nested")]
    [InlineData("sreag:180")]
    public async Task HoveringShowsTheCellUnderThePointerAfterZoomAndPanToo(string id)
    {
        var grid = Grid.Parse(id);
        await using var page = await OpenAsync(Drawing.Full(id, new() { Projection = MapProjection.LatLon }));
        var boston = await PointAtAsync(42.5, -71);
        await PointAtAsync(-33.9, 151.2);
        await page.Mouse.MoveAsync(boston.X, boston.Y);
        await page.Mouse.WheelAsync(0, -600);
        await page.WaitForExpressionAsync(
            "document.getElementById('frame').parentNode.transform.baseVal.consolidate().matrix.a > 2"
        );
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(boston.X + 120, boston.Y + 50);
        await page.Mouse.UpAsync();
        Assert.InRange((await PointAtAsync(42.5, -71)).X - boston.X, 118, 122);

        await page.ClickAsync("#reset");
        Assert.Equal(boston, await PointAtAsync(42.5, -71));
        Assert.Empty(_trouble);

        async Task<(decimal X, decimal Y)> PointAtAsync(double latitude, double longitude)
        {
            var cell = (SphereCell)grid.GetCell(grid.Locate(latitude, longitude));
            decimal[] at = await page.EvaluateFunctionAsync<decimal[]>(
                """
                (u, v) => {
                  const box = document.querySelector('#frame path').getBBox();
                  const toScreen = document.getElementById('map').getScreenCTM();
                  const at = new DOMPoint(box.x + u * box.width, box.y + v * box.height).matrixTransform(toScreen);
                  return [at.x, at.y];
                }
                """,
                (cell.Longitude + 180) / 360,
                (90 - cell.Latitude) / 180
            );
            await page.Mouse.MoveAsync(at[0], at[1]);
            Assert.Matches(
                Invariant($@"^Cell {cell.CellNumber}\n(.*\n)*v\t{cell.CellNumber}$"),
                await page.EvaluateExpressionAsync<string>("document.getElementById('tip').innerText")
            );
            return (at[0], at[1]);
        }
    }

    [BrowserTheory]
    [InlineData("polar:1")]
    public async Task UsersTextStaysText(string id)
    {
        await using var page = await OpenAsync(Drawing.Full(id, new() { Title = Drawing.Hostile }));
        await page.HoverAsync("#cells path");
        string[] shown = await page.EvaluateExpressionAsync<string[]>(
            """
            [
              document.title,
              document.getElementById('title').textContent,
              document.getElementById('tip').innerText,
              `${document.querySelectorAll('b').length}`,
            ]
            """
        );
        string tip = $"Cell 1\n{Drawing.Hostile}\t{Drawing.Hostile}\nv\t1";
        Assert.Equal([Drawing.Hostile, Drawing.Hostile, tip, "0"], shown);
        Assert.Empty(_trouble);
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
        await using var page = await OpenAsync(Drawing.Full(id, new() { Label = label, Title = new('W', 70) }));
        Assert.Empty(
            await page.EvaluateExpressionAsync<string[]>(
                """
                (() => {
                  const size = document.querySelector('svg').viewBox.baseVal;
                  const texts = [...document.querySelectorAll('text')].map(element => {
                    // A text's box has room above and below for accents and tails, which is taken off.
                    const { x, y, width, height } = element.getBBox();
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

    private async Task<IPage> OpenAsync(CellMap map)
    {
        string path = Path.Combine(Folder, "map.html");
        string address = new Uri(path).AbsoluteUri;
        await File.WriteAllTextAsync(path, map.As(".html"));
        var page = await browser.NewPageAsync();
        page.PageError += (_, e) => _trouble.Add(e.Message);
        page.Console += (_, e) => _trouble.Add(e.Message.Text);
        page.Request += (_, e) =>
        {
            string url = e.Request.Url;
            bool isLocal = url == address || url.StartsWith("data:", StringComparison.Ordinal);
            if (!isLocal)
            {
                _trouble.Add(url);
            }
        };
        await page.GoToAsync(address);
        await page.WaitForSelectorAsync("body[data-ready]");
        return page;
    }
}
