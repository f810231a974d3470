using System.Text;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Tests;

/// <summary>Which geometry is a row's position, and in which coordinate system it is.</summary>
public class JsonGeometryTests : DocumentTest
{
    private const string Point = """{"geometry":{"type":"Point","coordinates":[-71,42.5]}}""";
    private const string Line = """{"type":"LineString","coordinates":[[1,2],[3,4]]}""";
    private const string LineWithFields = $$$"""{"geometry":{{{Line}}},"properties":{"lat":10,"lon":20}}""";
    private const string Mercator = """ "crs":{"type":"name","properties":{"name":"EPSG:3857"}} """;
    private const string EsriPoint = """{"attributes":{"id":1},"geometry":{"x":-71,"y":42.5}}""";

    private static readonly TableOptions Small = new() { ChunkSize = 40, ThreadCount = 2 };

    [Theory]
    [InlineData("[[-71,42.5]]", "42.5|-71|")]
    [InlineData("[ [ -71 , 42.5 , 9 ] ]", "42.5|-71|9")]
    [InlineData("[[-71,42.5],[1,2]]", "||")]
    [InlineData("[[]]", "||")]
    [InlineData("[]", "||")]
    public void OnlyAMultipointOfOneIsAPoint(string coordinates, string expected)
    {
        string path = Save($$"""[{"coordinates":{{coordinates}},"type":"MultiPoint"}]""");
        Assert.Equal([expected], Show(path, "geometry.latitude geometry.longitude geometry.elevation"));
    }

    [Fact]
    public void ShapesGiveWayToFieldsOfDegrees()
    {
        string path = Save(Lines(LineWithFields, 3));
        Assert.Equal(CellOf(10, 20), Measure(path, options: Small).Single().Get("CellNumber"));
        Assert.All(Number(path, Reported), row => Assert.Equal(CellOf(10, 20), row.Cell));
        Assert.Empty(Reported.Warnings);
    }

    [Fact]
    public void ShapesGiveWayToAnotherPoint()
    {
        string path = Save($$$"""[{"geometry":{{{Line}}},"centre":{"type":"Point","coordinates":[20,10]}}]""");
        Assert.Equal(CellOf(10, 20), Measure(path).Single().Get("CellNumber"));
        Assert.Empty(Reported.Warnings);
    }

    [Fact]
    public void OnePointAfterManyShapesStillWins()
    {
        string path = Save(Lines(LineWithFields, 300) + Point);
        Assert.Equal(CellOf(42.5, -71), Measure(path, options: Small).Single().Get("CellNumber"));
        Assert.Contains(DoubtId.NotAPoint, Reported.Doubts);
    }

    [Fact]
    public void ShapesDoNotGiveWayToATown()
    {
        Assert.Empty(Measure(Save($$"""[{"geometry":{{Line}},"location":"Boston"}]""")));
        Assert.Contains(DoubtId.NotAPoint, Reported.Doubts);
    }

    [Theory]
    [InlineData($$$"""{"data":{{{{Mercator}}},"features":[{{{Point}}}]}}""")]
    [InlineData($$$"""{"data":{"features":[{{{Point}}}]},{{{Mercator}}}}""")]
    [InlineData($$$"""{"crs":{"properties":{"code":3857}},"features":[{{{Point}}}]}""")]
    [InlineData($$$"""[{"hit":{{{{Mercator}}},"at":{"type":"Point","coordinates":[1,2]}} }]""")]
    [InlineData($$$"""{"features":[{{{EsriPoint}}}],"spatialReference":{"wkid":102100,"latestWkid":3857}}""")]
    [InlineData("""[{"geometry":{"x":1,"y":2,"spatialReference":{"wkid":3857}}}]""")]
    public void AProjectionIsRefusedWhereverItIsStated(string json) =>
        AssertRefused(json, "ProjectedCoordinates", "3857");

    [Theory]
    [InlineData(1)]
    [InlineData(300)]
    public void EveryRowsSystemIsChecked(int rowsBefore)
    {
        const string Projected = $$$"""{"geometry":{"type":"Point","coordinates":[1,2],{{{Mercator}}}}}""";
        string path = Save(Lines(Projected.Replace("3857", "4326"), rowsBefore) + Projected);
        Expect.Error("ProjectedCoordinates", () => Measure(path));
        Expect.Error("ProjectedCoordinates", () => Measure(path, options: Small));
    }

    [Theory]
    [InlineData($$$"""{"other":{{{{Mercator}}}},"data":{"features":[{{{Point}}}]}}""")]
    [InlineData($$$"""{{{{Mercator}}},"data":{"crs":{"properties":{"name":"CRS84"}},"features":[{{{Point}}}]}}""")]
    [InlineData($$$"""{"crs":null,"spatialReference":{"wkid":3857},"features":[{{{Point}}}]}""")]
    [InlineData($$$"""{"transform":{"scale":[2,2]},"coordRefSys":"[EPSG:3857]","features":[{{{Point}}}]}""")]
    [InlineData(
        $$$"""{"type":"Topology","objects":{"a":{"geometries":[{"type":"Point","coordinates":[-71,42.5]}]}} }"""
    )]
    [InlineData(
        $$$"""{"spatialReference":{"wkid":4326},"features":[{"attributes":{"location":"Boston"}},{{{EsriPoint}}}]}"""
    )]
    [InlineData(
        """
            {"spatialReference":{"wkid":3857},
             "features":[{"attributes":{"LAT":42.5,"LON":-71},"geometry":{"x":1,"y":2}}]}
            """
    )]
    [InlineData(
        """
            {"spatialReference":{"wkid":3857},
             "features":[{"attributes":{"Location":"(42.5, -71)"},"geometry":{"x":1,"y":2}}]}
            """
    )]
    public void AStatementAboutSomethingElseDoesNoHarm(string json)
    {
        Assert.Equal(CellOf(42.5, -71), Measure(Save(json)).Single().Get("CellNumber"));
        Assert.DoesNotContain(Reported.Doubts, id => id != DoubtId.LostRows);
    }

    [Theory]
    [InlineData("""{"transform":{"scale":[2,2]},"objects":{"a":{"type":"Point","coordinates":[1,2]}}}""")]
    [InlineData($$$"""{"spatialReference":{"wkid":4326},"transform":{"scale":[2,2]},"features":[{{{EsriPoint}}}]}""")]
    public void QuantizedPointsAreRefused(string json) => AssertRefused(json, "UnsupportedFormat", "'transform'");

    [Fact]
    public void AnXAndAYNeedASpatialReference() =>
        AssertRefused($$"""{"fields":[{"name":"id"}],"features":[{{EsriPoint}}]}""", "ColumnNotFound", "'geometry.x'");

    [Fact]
    public void APlaceInItsOwnSystemIsDoubted()
    {
        const string Feature = """{"geometry":null,"place":{"type":"Point","coordinates":[42.5,-71]}}""";
        Measure(Save($$"""{"coordRefSys":"[EPSG:4326]","features":[{{Feature}}]}"""));
        Assert.Equal([DoubtId.UnappliedFrame], Reported.Doubts);
    }

    [Theory]
    [InlineData($"\u001e{Point}\n\u001e{Point}\n", 2)]
    [InlineData($"\u001e{Point}\u001e{Point}", 2)]
    [InlineData($"\u001e{Point}\n", 1)]
    [InlineData($"\u001e{{\n\"type\":\"Point\",\n\"coordinates\":[-71,42.5]\n}}\n\u001e{Point}\n", 2)]
    public void ATextSequenceHasARowForEachRecord(string text, int rows)
    {
        byte[] wide = [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(text)];
        foreach (string path in new[] { Save(text), Save(wide), Save(Gzip(text)) })
        {
            Assert.Equal(
                Enumerable.Repeat<long?>(CellOf(42.5, -71), rows),
                Number(path, Reported, Small).Select(row => row.Cell)
            );
        }

        Assert.Empty(Reported.Warnings);
    }

    [Fact]
    public void FuzzedFilesAreReadOrRefused() =>
        AssertMutantsAreReadOrRefused(
            $"\u001e{Point}\n\u001e{LineWithFields}\n",
            """[{"type":"MultiPoint","coordinates":[[1,2]],"crs":{"properties":{"code":4326}}}]""",
            $$"""
            {"spatialReference":{"wkid":4326},"fields":[{"name":"id","type":"esriFieldTypeDate"}],
             "features":[{{EsriPoint}}]}
            """
        );

    private static string Lines(string row, int count) => string.Concat(Enumerable.Repeat(row + "\n", count));
}
