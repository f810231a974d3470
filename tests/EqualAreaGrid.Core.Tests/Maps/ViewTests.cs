using EqualAreaGrid.CellOutlines;
using EqualAreaGrid.Maps;
using EqualAreaGrid.Regions;

namespace EqualAreaGrid.Tests;

public class ViewTests
{
    [Theory]
    [InlineData("sreag:40030", 52.4, 13.3, 0.02)]
    [InlineData("healpix:512:nested", 48, 176, 1)]
    [InlineData("isin:4320", -20, -182, 0.5)]
    [InlineData("sreag:1800", -20, -182, 0.5)]
    public void AFittedViewIsFilledByTheDataAndKeepsAreasWithNorthUp(string id, double south, double west, double step)
    {
        var map = Drawing.At(id, [.. Drawing.Square(south, west, step), (1, 52), (0, 0)]);
        var view = Assert.IsType<LocalProjection>(map.Projection);
        Assert.Equal("2 cells out of view", map.OutOfViewNote);
        long[] shown = [.. map.Layers[0].Values.Cells.Where(view.IsCellVisible)];
        Assert.InRange(shown.Max(cell => view.CenterOf(cell).Y) / view.Aspect, 0.8, 1);

        var northOfMiddle = view.Project(view.Center.Offset(0, step));
        Assert.InRange(northOfMiddle.X, -1e-9, 1e-9);
        Assert.True(northOfMiddle.Y < 0);
        Assert.All(shown, cell =>
        {
            Assert.Equal(cell, view.CellAt(view.CenterOf(cell)));
            var ring = view.OutlineOf(cell).Single();
            double area = Math.Abs(ring.Zip(ring.Skip(1), (a, b) => a.X * b.Y - b.X * a.Y).Sum()) / 2;
            Expect.Close(4 * Math.PI / map.Grid.CellCount, area * view.HalfWidth * view.HalfWidth, 0.01);
        });
    }

    [Fact]
    public void DataRoundAPoleGetAPolarMap()
    {
        var map = Drawing.At("sreag:180", Enumerable.Range(0, 36).Select(i => (-70.0 - i % 5, 10.0 * i)));
        Assert.Equal(new Point(0, -90), map.Projection.Center);
        Assert.Null(map.OutOfViewNote);
        Assert.Subset(
            map.Projection.Labels.Select(label => label.Text).ToHashSet(),
            new HashSet<string> { "0°", "90°E", "180°", "80°S" }
        );
    }

    [Fact]
    public void TheUserMayAskForAllTheDataOrTheWorld()
    {
        (double, double)[] places = [.. Drawing.Square(52.4, 13.3, 0.02), (1, 52)];
        var all = Drawing.At("sreag:18000", places, new MapStyle { Extent = MapExtent.Data });
        Assert.IsType<LocalProjection>(all.Projection);
        Assert.Null(all.OutOfViewNote);
        Assert.IsType<WorldProjection>(
            Drawing.At("sreag:18000", places, new() { Extent = MapExtent.World }).Projection
        );
        Assert.IsType<WorldProjection>(Drawing.At("sreag:180", Drawing.Square(-70, -70, 15)).Projection);

        var pacific = Drawing.At(
            "sreag:18000",
            places,
            new() { CenterLongitude = 150, Projection = MapProjection.LatLon }
        );
        Assert.Equal(0.5, pacific.Projection.PointOf(new Position(0, -120)).X, 9);
    }

    [Fact]
    public void TheScaleBarIsAsLongAsItSays()
    {
        var face = Scene.ForImage(Drawing.At("sreag:18000", Drawing.Square(52.4, 13.3, 0.02))).Template;
        var bar = face.Axes.OfType<PathElement>().Last().Subpaths[0];
        var middle = face.Viewport.Projection.Center;
        var tenKilometresNorth = face.Viewport.Projection.Project(middle.Offset(0, 10 / 111.195));
        Assert.Equal("2 km", face.Axes.OfType<TextElement>().Last().Text);
        Expect.Close(-tenKilometresNorth.Y * face.Viewport.Width / 2 / 5, bar[^1].X - bar[0].X, 1e-4);
    }

    /// <summary>
    /// Siberia on both sides of the antimeridian, the South Pole, Lesotho inside South Africa, and two seas.
    /// </summary>
    [Theory]
    [InlineData(67, 179.5, true)]
    [InlineData(67, -179.5, true)]
    [InlineData(-88, 100, true)]
    [InlineData(-29.6, 28.2, true)]
    [InlineData(57, -179.5, false)]
    [InlineData(88, 0, false)]
    public void LandIsWhereItIsInEveryProjection(double latitude, double longitude, bool isLand)
    {
        MapStyle[] styles = [new(), new() { Extent = MapExtent.World }, new() { CenterLongitude = 160 }];
        var maps = styles.Select(style => Drawing.At("sreag:180", [(latitude, longitude)], style));
        var cap = Drawing.Map(Invariant($"cap:3:lat={latitude}:lon={longitude}:radius=5000"));
        foreach (var projection in maps.Append(cap).Select(map => map.Projection))
        {
            var viewport = new Viewport(projection, 800);
            var coverage = new CoverageMask(800, (int)viewport.Height + 1);
            coverage.Fill(new BaseMap(viewport, zoom: 1).Land);
            var position = projection.Grid.Surface.PositionOf(Coordinates.LatitudeLongitude, latitude, longitude);
            var (x, y) = viewport.FromMapUnits(projection.PointOf(position));
            Assert.Equal(isLand, coverage.Fractions[(int)y * coverage.Stride + (int)x] > 0.5);
        }
    }

    [Fact]
    public void TheAntimeridianIsNoCoast()
    {
        var inland = Drawing.At("sreag:1800", [(67, 179.9), (67, -179.9)]).Projection;
        var viewport = new Viewport(inland, 800);
        var middle = viewport.FromMapUnits(default(Point));
        var coasts = new BaseMap(viewport, zoom: 1).Coasts;
        Assert.DoesNotContain(coasts.SelectMany(coast => coast), point => Math.Abs(point.X - middle.X) < 20);
    }

    [Fact]
    public void TheAtlasKnowsCountriesByNameAndCode()
    {
        var japan = Atlas.Fine.Countries.Single(country => country.Alpha2 == "JP");
        Assert.Equal(("Japan", "JPN"), (japan.Name, japan.Alpha3));

        // Cape Sōya is at 45.52°N.
        Assert.InRange(japan.Rings.Max(ring => ring.Bounds.North), 45.45, 45.6);
        Assert.All(Atlas.Fine.Countries.SelectMany(country => country.Rings), ring =>
            Assert.Equal((ring.Longitudes[0], ring.Latitudes[0]), (ring.Longitudes[^1], ring.Latitudes[^1]))
        );
    }
}
