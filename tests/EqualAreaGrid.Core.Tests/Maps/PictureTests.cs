using System.Globalization;
using System.Xml.Linq;
using EqualAreaGrid.CellOutlines;
using EqualAreaGrid.Maps;

namespace EqualAreaGrid.Tests;

public class PictureTests
{
    [Theory]
    [MemberData(nameof(SampleGrids.Coarse), MemberType = typeof(SampleGrids))]
    public void EveryCellIsDrawnWhereItIsAndAsLargeAsItIs(string id)
    {
        var grid = Grid.Parse(id);
        bool isOnSphere = grid.Surface.HasLatLon && !id.Contains("wgs84");
        MapProjection?[] kinds = isOnSphere ? [null, MapProjection.Hammer] : [null];
        foreach (var kind in kinds)
        {
            var projection = ProjectionChooser.Choose(
                grid,
                new MapStyle { Projection = kind, Celestial = kind is not null },
                [],
                []
            );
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
        var point = ProjectionChooser
            .Choose(Grid.Parse(id), new MapStyle { Celestial = celestial }, [], [])
            .PointOf(new(level, angle));
        Assert.Equal((right, down), (Math.Sign(point.X), Math.Sign(point.Y)));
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
    [InlineData(".png")]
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
    public void AmongManyTinyCellsALoneOneShows()
    {
        long lone = Grid.Parse("sreag:1800").Locate(-50, 100);
        var map = Drawing.Map(
            "sreag:1800",
            [.. Enumerable.Range(1, 30_000).Select(i => (2L * i, (double?)0)), (lone, 1)],
            new MapStyle { Extent = MapExtent.World }
        );
        var raster = Scene.ForImage(map).Panels[0].Rasterize(pixelsPerPoint: 1.5, CancellationToken.None);
        Assert.InRange(raster.Shades.Count(shade => shade == Palette.RampEnd), 9, 25);
    }

    [Fact]
    public void ACanvasCoversAsMuchAsAShapeDoes()
    {
        var coverage = new CoverageMask(40, 30);
        List<Point> triangle = [new(3.3, 2.1), new(35.8, 9.4), new(11.2, 27.9)];
        List<Point> hole = [new(10.5, 10.5), new(10.5, 14), new(15, 14), new(15, 10.5)];
        coverage.Fill([triangle, hole]);
        Expect.Close((32.5 * 25.8 - 7.3 * 7.9) / 2 - 4.5 * 3.5, coverage.Fractions.Sum(), 1e-4);

        coverage.Fill([PathElement.Rectangle(new Point(-50, 20.5), 500, 500)]);
        Expect.Close(40 * 9.5, coverage.Fractions.Sum(), 1e-4);

        coverage.Stroke(
            [
                [new(5, 5), new(29, 23)],
            ],
            width: 3
        );
        Expect.Close(30 * 3 + Math.PI * 1.5 * 1.5, coverage.Fractions.Sum(), 0.02);
    }

    [Fact]
    public void PanelsAreSortedAsGroupsAreAndShareOneScale()
    {
        var map = Drawing.Grouped("sreag:4", (1, "10", 5.0), (1, Drawing.Hostile, 9.0), (1, "9", 1.0), (2, "9", 5.0));
        string[] names = ["g 9", "g 10", Drawing.Hostile];
        var texts = XDocument.Parse(map.As(".svg")).Descendants().Where(element => element.Name.LocalName == "text");
        Assert.Equal(names, texts.Select(text => text.Value).Where(names.Contains));
        var panels = Scene.ForImage(map).Panels;
        Assert.Equal(
            [Palette.RampStart, panels[0].Shades[2], Palette.RampEnd],
            panels.Select(panel => panel.Shades[1])
        );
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
        string[] lines = [.. terminal.Render(width, 30, CancellationToken.None)];
        Assert.InRange(lines.Length, 8, 30);
        Assert.All(lines, line =>
            Assert.InRange(System.Text.RegularExpressions.Regex.Replace(line, "\e\\[[0-9;]*m", "").Length, 0, width)
        );
        Assert.Equal(colors != "None", lines.Any(line => line.Contains('\e')));
        Assert.DoesNotContain('\e', lines[0]);
    }
}
