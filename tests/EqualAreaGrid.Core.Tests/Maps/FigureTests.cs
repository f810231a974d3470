using System.Globalization;
using System.Xml.Linq;
using EqualAreaGrid.Maps;

namespace EqualAreaGrid.Tests;

public class FigureTests
{
    [Theory]
    [MemberData(nameof(SampleGrids.Coarse), MemberType = typeof(SampleGrids))]
    public void EveryCellIsDrawnWhereItIsAndAsLargeAsItIs(string id)
    {
        var grid = Grid.Parse(id);
        bool isOnSphere = grid.Surface.IsOnEarth && !id.Contains("wgs84");
        MapProjection?[] kinds = isOnSphere ? [null, MapProjection.Hammer] : [null];
        foreach (var kind in kinds)
        {
            var projection = Projection.For(grid, kind, celestial: kind is not null);
            double whole =
                projection.Aspect == 1 ? grid.Surface.Area : 4 * Math.PI * Math.Pow(grid.Surface.SphereRadius.Value, 2);
            Assert.All(grid.AllCells(), cell =>
            {
                Assert.Equal(cell, projection.CellAt(projection.PointOf(grid.PatchOf(cell)(0.43, 0.61))));

                // A streak across the map would show in the area.
                double drawn = projection
                    .OutlineOf(cell)
                    .Sum(ring => Math.Abs(ring.Zip(ring.Skip(1), (a, b) => a.X * b.Y - b.X * a.Y).Sum()) / 2);
                Expect.Close(grid.AreaOf(cell) / whole, drawn / (Math.PI * projection.Aspect), 0.012);
            });
        }
    }

    [Theory]
    [InlineData("sreag:18", false, 30, 90, 1, -1)]
    [InlineData("sreag:18", true, 30, 270, -1, -1)]
    [InlineData("disc:5:radius=11", false, 5, 45, 1, -1)]
    [InlineData("sky:5", false, 20, 135, 1, 1)]
    [InlineData("sky:5", true, 20, 135, -1, 1)]
    [InlineData("polar:5", false, 45, 45, 1, 1)]
    [InlineData("polar:5:south", false, -45, 45, 1, -1)]
    public void EachSurfaceFacesAsItsUsersSeeIt(
        string id,
        bool celestial,
        double level,
        double angle,
        int right,
        int down
    )
    {
        var point = Projection.For(Grid.Parse(id), null, celestial).PointOf(new(level, angle));
        Assert.Equal((right, down), (Math.Sign(point.X), Math.Sign(point.Y)));
    }

    [Theory]
    [InlineData("Linear", -0.8, 7.1, "0 1 2 3 4 5 6 7")]
    [InlineData("Linear", 0.05, 0.71, "0.1 0.2 0.3 0.4 0.5 0.6 0.7")]
    [InlineData("Linear", 1, 3, "1 2 3")]
    [InlineData("Linear", 7, 7, "7")]
    [InlineData("Linear", 0, 3e6, "0 1,000,000 2,000,000 3,000,000")]
    [InlineData("Linear", 8e-7, 3.1e-6, "1e-6 1.5e-6 2e-6 2.5e-6 3e-6")]
    [InlineData("Log", 1, 3277, "1 10 100 1,000")]
    [InlineData("Log", 1.5, 60, "2 5 10 20 50")]
    [InlineData("Diverging", -1, 4.5, "-4 -2 0 2 4")]
    public void TicksAreRound(string scale, double low, double high, string ticks)
    {
        var style = new MapStyle { Scale = Enum.Parse<MapScale>(scale) };
        var texts = new ColorScale([low, high], style).TicksFor(50).Select(tick => tick.Text);
        Assert.Equal(ticks, string.Join(" ", texts));
    }

    [Fact]
    public void AnyRangeHasTicksOnItsBar() =>
        Gen.Select(Gen.Double, Gen.Double, Gen.Enum<MapScale>())
            .Where(range => double.IsFinite(range.Item1) && double.IsFinite(range.Item2))
            .ForAll(count: 3000, property: range =>
            {
                var ticks = new ColorScale([range.Item1, range.Item2], new() { Scale = range.Item3 }).TicksFor(50);
                Assert.NotEmpty(ticks);
                Assert.All(ticks, tick => Assert.InRange(tick.Share, -1e-3, 1.001));
            });

    [Fact]
    public void LightnessChangesEvenlyAlongEachRamp()
    {
        Assert.All(Steps(Palette.Sequential), step => Assert.InRange(step, 0.052, 0.075));
        Assert.All(Steps(Palette.Diverging), step => Assert.InRange(Math.Abs(step), 0.105, 0.12));

        static IEnumerable<double> Steps(Palette palette) =>
            Enumerable
                .Range(0, 10)
                .Select(i =>
                    Oklab(palette[Palette.ShadeAt((i + 1) / 10.0)]) - Oklab(palette[Palette.ShadeAt(i / 10.0)])
                );

        static double Oklab(Rgb color)
        {
            double r = Linear(color.Red);
            double g = Linear(color.Green);
            double b = Linear(color.Blue);
            return 0.21045 * Math.Cbrt(0.41222 * r + 0.53633 * g + 0.05145 * b)
                + 0.79362 * Math.Cbrt(0.2119 * r + 0.6807 * g + 0.1074 * b)
                - 0.00407 * Math.Cbrt(0.0883 * r + 0.28172 * g + 0.62998 * b);
        }

        static double Linear(int channel) =>
            channel <= 10 ? channel / 3294.6 : Math.Pow((channel / 255.0 + 0.055) / 1.055, 2.4);
    }

    [Theory]
    [InlineData("Linear")]
    [InlineData("Log")]
    [InlineData("Diverging")]
    public void ZeroDoesNotLookEmpty(string scale)
    {
        var map = Drawing.Map("sreag:4", [(1, 0), (2, 5), (3, null)], new() { Scale = Enum.Parse<MapScale>(scale) });
        long[] cells = [1, 2, 3, 4];
        var colors = cells.Select(cell => map.Palette[map.ShadeOf(cell)]);
        Assert.Equal(3, colors.Distinct().Count());
        Assert.Equal(map.ShadeOf(3), map.ShadeOf(4));
    }

    [Fact]
    public void ATitleStaysText()
    {
        var svg = XDocument.Parse(Drawing.Full("sreag:4", new() { Title = Drawing.Hostile + "\u0001" }).As(".svg"));
        Assert.Equal(
            Drawing.Hostile + " ",
            svg.Descendants().Single(element => (string)element.Attribute("id") == "title").Value
        );
    }

    [Theory]
    [InlineData(".svg")]
    [InlineData(".html")]
    [InlineData(".geojson")]
    public void TheCultureChangesNothing(string extension)
    {
        Assert.Equal(Under("en-US"), Under("de-DE"));
        Assert.Equal(Under("en-US"), Under("sv-SE"));

        string Under(string culture)
        {
            CultureInfo.CurrentCulture = new(culture);
            return Drawing
                .Map("cap:2:lat=-42.5:lon=-71.5:radius=1500.5", [(1, -1234.5), (7, 0.25)], new() { Label = true })
                .As(extension);
        }
    }

    [Fact]
    public void AMillionCellsMakeASmallFileInWhichALoneOneShows()
    {
        var random = new Random(1);
        var grid = Grid.Parse("sreag:1800");
        long lone = grid.Locate(-50, 100);
        var map = Drawing.Map(
            grid.Id,
            [.. Enumerable.Range(1, 1_000_000).Select(i => (2L * i, (double?)random.NextDouble())), (lone, 0.5)]
        );
        Assert.InRange(map.As(".html").Length, 1, 10_000_000);
        Assert.InRange(new SvgMap(map, CancellationToken.None).Raster.Cells.Count(cell => cell == lone), 9, 25);
    }

    [Theory]
    [InlineData(24, "None")]
    [InlineData(79, "None")]
    [InlineData(60, "Indexed")]
    [InlineData(200, "Full")]
    public void TheTerminalMapFitsItsWindow(int width, string colors)
    {
        var map = Drawing.Full("sreag:18", new MapStyle { Title = "\e[2J" + new string('x', 300) });
        var terminal = new TerminalMap(map, Enum.Parse<TerminalColors>(colors));
        string[] lines = [.. terminal.Lines(width, 30, CancellationToken.None)];
        Assert.InRange(lines.Length, 8, 30);
        Assert.All(lines, line =>
            Assert.InRange(System.Text.RegularExpressions.Regex.Replace(line, "\e\\[[0-9;]*m", "").Length, 0, width)
        );
        Assert.Equal(colors != "None", lines.Any(line => line.Contains('\e')));
        Assert.DoesNotContain('\e', lines[0]);
    }
}
