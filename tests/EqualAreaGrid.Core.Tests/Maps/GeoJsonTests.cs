using System.Text.Json;
using NetTopologySuite.Features;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Converters;
using NetTopologySuite.Operation.OverlayNG;
using NetTopologySuite.Operation.Valid;

namespace EqualAreaGrid.Tests;

public class GeoJsonTests
{
    private static readonly JsonSerializerOptions Options = new()
    {
        Converters = { new GeoJsonConverterFactory(new GeometryFactory(new PrecisionModel(), 4326)) },
    };

    public static TheoryData<string> OnEarth =>
        [
            .. SampleGrids.CoarseIds.Where(id => Grid.Parse(id).Surface.HasLatLon),
            "healpix:7",
            "cap:2:lat=88:lon=30:radius=3000",
            "cap:1:lat=-70:lon=-180:radius=20015.1",
            "cap:3:lat=0:lon=180:radius=20015.1",
            "cap:2:lat=45:lon=0:radius=20015.1",
        ];

    [Theory]
    [MemberData(nameof(OnEarth))]
    public void PolygonsAreValidAndTileTheirSurface(string id)
    {
        var grid = Grid.Parse(id);
        var shapes = Read(Drawing.Map(id).As(".geojson")).Select(feature => feature.Geometry).ToList();
        Assert.Equal(grid.CellCount, shapes.Count);
        Assert.All(shapes, AssertReadOrRefused);

        var union = OverlayNGRobust.Union(shapes);
        Assert.Equal(union.Area, shapes.Sum(shape => shape.Area), 1e-6);
        bool mayHaveHole = !grid.Surface.IsClosed && grid.Surface.Rim > 12_000;
        var holes = Polygons(union).SelectMany(polygon => polygon.Holes);
        Assert.All(holes, hole => Assert.True(mayHaveHole || new Polygon(hole).Area < 1e-7));
        if (grid.Surface.IsClosed)
        {
            Assert.Equal(360 * 180, union.Area, 1e-6);
        }

        Gen.Select(SampleGrids.CellsOf(grid), SampleGrids.Fraction, SampleGrids.Fraction)
            .ForAll(sample =>
            {
                var (cell, u, v) = sample;
                var inside = grid.PatchOf(cell)(0.03 + 0.94 * u, 0.03 + 0.94 * v);
                var (latitude, longitude) = grid.Surface.ToLatLon(inside);
                var shape = shapes[(int)(cell - grid.FirstCell)];
                Assert.True(shape.Intersects(new Point(Math.IEEERemainder(longitude, 360), latitude)));
            });
    }

    [Theory]
    [InlineData("isin:4320")]
    [InlineData("sreag:41068")]
    [InlineData("healpix:16777216")]
    [InlineData("healpix:1024:nested")]
    [InlineData("cap:2000:lat=89.5:lon=179:radius=192")]
    public void SoAreThoseOfFineGrids(string id) =>
        SampleGrids
            .CellsOf(Grid.Parse(id))
            .ForAll(cell => AssertReadOrRefused(Read(Drawing.Map(id, [(cell, 1)]).As(".geojson")).Single().Geometry));

    [Fact]
    public void ARowsFieldsAreItsProperties()
    {
        string json = Drawing.Map("sreag:4", [(2, 1.5), (3, null)], new() { Title = Drawing.Hostile }).As(".geojson");
        var features = JsonDocument
            .Parse(json)
            .RootElement.GetProperty("features")
            .EnumerateArray()
            .Select(feature => feature.GetProperty("properties"))
            .ToList();
        Assert.Equal(2, features[0].GetProperty("CellNumber").GetInt32());
        Assert.Equal(1.5, features[0].GetProperty("v").GetDouble());
        Assert.Equal(Drawing.Hostile, features[0].GetProperty(Drawing.Hostile).GetString());
        Assert.Equal(JsonValueKind.Null, features[1].GetProperty("v").ValueKind);
        Assert.Equal(Drawing.Hostile, JsonDocument.Parse(json).RootElement.GetProperty("name").GetString());
        Assert.DoesNotContain("<", json);
    }

    private static void AssertReadOrRefused(Geometry shape)
    {
        Assert.Null(new IsValidOp(shape).ValidationError);
        Assert.True(new Envelope(-180, 180, -90, 90).Covers(shape.EnvelopeInternal) && !shape.IsEmpty);
        Assert.All(Polygons(shape), polygon => Assert.True(polygon.Shell.IsCCW));
    }

    private static IEnumerable<Polygon> Polygons(Geometry shape) =>
        Enumerable.Range(0, shape.NumGeometries).Select(shape.GetGeometryN).Cast<Polygon>();

    private static FeatureCollection Read(string json) => JsonSerializer.Deserialize<FeatureCollection>(json, Options);
}
