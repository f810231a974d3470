using System.Text;
using System.Text.Json;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Tests;

public class JsonTests : DocumentTest
{
    private const string A = """{"lat":42.5,"lon":-71,"n":"a]\"}\\"}""";
    private const string B = """{"n":"é\u00e9","lon":"20","lat":1e1}""";

    private const string Features = """
        {"type":"FeatureCollection","bbox":[1,2,3,4],"features":[
        {"type":"Feature","geometry":null,"properties":{"lat":5,"lon":6}},
        {"type":"Feature","geometry":{"coordinates":[ -71 , 42.5 , 9 ],"type":"Point"},"properties":{"lat":5,"lon":6}},
        {"type":"Feature","geometry":{"type":"LineString","coordinates":[[1,2],[3,4]]},"properties":null},
        {"type":"Feature","geometry":{"type":"Point","coordinates":[]}},
        {"type":"Feature","geometry":{"type":"Point","coordinates":[7]}},
        {"type":"Feature","geometry":{"type":"GeometryCollection","geometries":[]}}]}
        """;

    private static readonly TableOptions Small = new() { ChunkSize = 40, ThreadCount = 2 };

    [Theory]
    [InlineData($"[{A},{B}]")]
    [InlineData($"\uFEFF [\r\n {A} ,\r\n {B}\r\n]\r\n")]
    [InlineData($"{A}\n{B}")]
    [InlineData($"{A}{B}")]
    [InlineData($"\n{A}\r\n\r\n{B}\r\n")]
    [InlineData($"{A}\r{B}\r")]
    [InlineData("{\n" + """ "lat": 42.5, "lon": -71, "n": "a]\"}\\" """ + "\n}\n" + B)]
    [InlineData($$$"""{"count":2,"links":[{"to":"x"}],"data":{"items":[{{{A}}},{{{B}}}]},"next":null}""")]
    public void EveryLayoutGivesTheSameRows(string json)
    {
        string[] expected = ["42.5|-71|a]\"}\\", "10|20|éé"];
        byte[] wide = [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(json.TrimStart('\uFEFF'))];
        foreach (string path in new[] { Save(json), Save(wide), Save(Gzip(json)) })
        {
            Assert.Equal(expected, Show(path, "lat lon n"));
            Assert.Equal(expected, Show(path, "lat lon n", Small));
            Assert.Equal([CellOf(42.5, -71), CellOf(10, 20)], Number(path).Select(row => row.Cell));
        }

        Assert.Empty(Reported.Warnings);
    }

    [Fact]
    public void ValuesKeepTheirTypes()
    {
        string path = Save(
            """
            {"at":{"geo":{"lat":1,"lon":2}},"id":9007199254740993,"big":18446744073709551615,"x":1.0,
             "ok":true,"none":null,"nan":NaN,"code":"007","tags":[1, {"a":2}]}
            """
        );
        var row = Number(path).Single().Fields;
        Assert.Equal("at.geo.lat", row[0].Name);
        object[] expected = [1L, 2L, 9007199254740993, 18446744073709551615m, 1.0, true, null, null, "007"];
        Assert.Equal([.. expected, """[1, {"a":2}]"""], row.Select(field => field.Value));
    }

    [Fact]
    public void OnlyANumberInAStringDependsOnTheCulture()
    {
        string path = Save("""[{"lat":1,"lon":2,"v":1.234},{"lat":1,"lon":2,"v":"1.234"}]""");
        var plan = new BinningPlan(Grid.Parse("sreag:18"), new Dictionary<Axis, string>())
        {
            DecimalMark = DecimalMark.Comma,
        };
        var row = Rows.Measure(plan, new() { Properties = ["v"] }, binner => binner.AddFile(path)).ToRows().Single();
        Assert.Equal(1.234, row.Number("Minimum"));
        Assert.Equal(1234, row.Number("Maximum"));
    }

    [Fact]
    public void StringsShowTheDecimalMarkAsTextDoes()
    {
        string path = Save("""[{"lat":1,"lon":2,"v":"1,250"},{"lat":1,"lon":2,"v":"0,5"}]""");
        Assert.Equal(1.75, Measure(path, new() { Properties = ["v"] }).Single().Number("Sum"));
    }

    [Fact]
    public void FieldsAndPositionsMayFirstAppearLate()
    {
        string early = string.Concat(Enumerable.Repeat("{\"event\":1,\"at\":null}\n", 300));
        string middle = string.Concat(Enumerable.Repeat("{\"at\":{\"lat\":1,\"lon\":2}}\n", 300));
        string path = Save(early + middle + """{"at":{"lat":1,"lon":2},"more":{"v":7}}""");

        var row = Measure(path, new() { Properties = ["v"] }, Small).Single();
        Assert.Equal(301, row.Number("Count"));
        Assert.Equal(7, row.Number("Sum"));
        Assert.Equal(["event", "at.lat", "at.lon", "more.v"], Number(path, null, Small)[0].Fields.Select(f => f.Name));
        Expect.Error("ColumnNotFound", () => Measure(path, new() { GroupBy = ["never"] }, Small));
    }

    [Fact]
    public void AGeometryWinsAndOtherShapesAreCounted()
    {
        string path = Save(Features);
        Assert.Equal(CellOf(42.5, -71), Measure(path, options: Small).Single().Get("CellNumber"));
        Assert.Single(Reported.Warnings, warning => warning.Contains("2 features that are no points"));
        Assert.Equal(
            ["||", "42.5|-71|9", "||", "||", "|7|", "||"],
            Show(path, "geometry.latitude geometry.longitude geometry.elevation")
        );
    }

    [Theory]
    [InlineData("""{"type":"Point","coordinates":[-71,42.5]}""")]
    [InlineData("""{"geometry":{"type":"Point","coordinates":[-71,42.5]},"properties":{"parts":[{"a":1}]}}""")]
    [InlineData("""[{"location":{"type":"Point","coordinates":["-71","42.5"]}}]""")]
    public void APointIsFoundWhereverItLies(string json) => Assert.Equal(CellOf(42.5, -71), Number(Save(json))[0].Cell);

    [Theory]
    [InlineData("urn:ogc:def:crs:OGC:1.3:CRS84", true)]
    [InlineData("EPSG:4326", true)]
    [InlineData("urn:ogc:def:crs:EPSG::3857", false)]
    [InlineData("EPSG:24326", false)]
    public void OnlyACrsInDegreesIsRead(string crs, bool isRead)
    {
        string json = Features[..^1] + $$$$""","crs":{"type":"name","properties":{"name":"{{{{crs}}}}"}}}""";
        if (isRead)
        {
            Assert.Single(Measure(Save(json)));
        }
        else
        {
            AssertRefused(json, "ProjectedCoordinates", crs);
        }
    }

    [Fact]
    public void SeveralArraysNeedAChoice()
    {
        const string Json = $$"""{"from":[{{A}}],"to":[{{B}}]}""";
        AssertRefused(Json, "AmbiguousTable", "1 'from', 2 'to'");
        Assert.Equal(["10"], Show(Save(Json), "lat", new() { Table = "to" }));
        Assert.Equal(["42.5"], Show(Save(Json), "lat", new() { Table = "1" }));
        Expect.Error("TableNotFound", () => Number(Save(Json), options: new() { Table = "via" }));
    }

    [Theory]
    [InlineData("""{"lat":1,"lon":2""", "ends too soon")]
    [InlineData("""{"lat":1,"lon":2,5}""", "not valid at '5}'")]
    [InlineData("""{"lat":01,"lon":2}""", "not valid at '01")]
    [InlineData("""{"lat":1,"lon":2,"lat":3}""", "'lat' twice")]
    [InlineData("""{"lat":1,"lon":2} x""", "not valid at 'x'")]
    [InlineData("[1,2]", "not a JSON object")]
    public void ABadLineCostsOnlyItsRow(string line, string words)
    {
        Assert.Equal(2, Measure(Save($"{A}\n{line}\n{B}\n")).Count);
        string message = Assert.Single(Reported.Errors).Message;
        Assert.Contains("row 2", message);
        Assert.Contains(words, message);
    }

    [Theory]
    [InlineData("{\"lat\":1,\"lo")]
    [InlineData("at\":1,\"lon\":2}")]
    public void EvenTheFirstLineMayBeBad(string line)
    {
        Assert.Equal(2, Measure(Save($"{line}\n{A}\n{B}\n")).Count);
        Assert.Contains("row 1", Assert.Single(Reported.Errors).Message);
    }

    [Theory]
    [InlineData($"[{A},\n{B}", "DamagedFile", "line 2: the JSON ends too soon")]
    [InlineData($"[{A}\n{B}]", "DamagedFile", "line 2")]
    [InlineData($"[{A},]", "DamagedFile", "at ']'")]
    [InlineData($"[{A}]\n\n[{B}]", "DamagedFile", "line 3")]
    [InlineData($"{{\"rows\":[{A}]", "DamagedFile", "ends too soon")]
    [InlineData($"{{\"rows\":[\n{{\"lat:1}},\n{A}]}}", "DamagedFile", "line 2")]
    [InlineData("{'lat': 1, 'lon': 2}", "DamagedFile", "not valid")]
    [InlineData($"// Stations\n[{A}]", "DamagedFile", "a comment")]
    [InlineData($"```json\n{A}\n```", "DamagedFile", "Markdown fence")]
    [InlineData("[]", "EmptyFile", "no rows")]
    [InlineData("""{"type":"FeatureCollection","features":[]}""", "EmptyFile", "no rows")]
    [InlineData("[[1,2],[3,4]]", "NotATable", "not a JSON object")]
    [InlineData("""{"rows":[{"a":1,"b":2}]}""", "ColumnNotFound", "'a', 'b'")]
    public void BadFilesAreNamed(string json, string errorId, string words) => AssertRefused(json, errorId, words);

    [Fact]
    public void AnArrayIsNoCoordinate()
    {
        Assert.Empty(Measure(Save("""{"lat":[1,2],"lon":[3,4]}""")));
        Assert.Equal("MalformedCoordinate", Assert.Single(Reported.Errors).ErrorId);
    }

    [Fact]
    public void LimitsAreStated()
    {
        AssertRefused($"[{{\"a\":{new string('[', 100)}", "LimitExceeded", "64 deep");
        AssertRefused(string.Concat(Enumerable.Repeat("{\"a\":", 100)), "LimitExceeded", "64 deep");
        AssertRefused($"[{{\"{new string('a', 1001)}\":1}}]", "LimitExceeded", "1,000 characters");
        var fields = Enumerable.Range(0, 10_001).Select(i => Invariant($"{{\"f{i}\":1}}\n"));
        AssertRefused(string.Concat(fields), "LimitExceeded", "10,000 different fields");
    }

    [Theory]
    [InlineData("[lat],[lon]\n1,2\n")]
    [InlineData("id,lat,lon,to\n{a},1,2,{b}\n{c},1,2,{d}\n")]
    public void ATextTableMayHaveBrackets(string text) => Assert.Single(Measure(Save(text)));

    [Fact]
    public void StringsAndNumbersAreThoseThatTheRuntimeWrote()
    {
        const string Signs = "\"\\{}[],: aé😀\n";
        var random = new Random(7);
        var rows = Enumerable
            .Range(0, 2000)
            .Select(_ => new
            {
                lat = 1,
                lon = 2,
                s = NewText(),
                v = NewNumber(),
            });
        var written = rows.ToList();
        var read = Number(Save(JsonSerializer.Serialize(written).Replace("\\u0022", "\\\"")), null, Small);
        Assert.Equal(written.Select(row => row.s), read.Select(row => row.Fields.Get("s")));
        Assert.Equal(written.Select(row => row.v), read.Select(row => row.Fields.Number("v").Value));

        string NewText()
        {
            var signs = Signs.EnumerateRunes().ToArray();
            return string.Concat(random.GetItems(signs, random.Next(4)).Select(sign => sign + new string('x', 21)));
        }

        double NewNumber() => (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-20, 15));
    }

    [Fact]
    public void FuzzedArraysAreReadJustWhenTheRuntimeReadsThem()
    {
        byte[] seed =
            """[{"lat":-1.5e1,"lon":0,"a":[true,{"b":null}],"s":"\n\u00e9"}, {"lat":3,"lon":4}]"""u8.ToArray();
        foreach (
            byte[] mutant in Fuzzing.Mutants([seed], quick: 500).Where(bytes => bytes is [(byte)'[', (byte)'{', ..])
        )
        {
            string path = Save(mutant);
            var error = Xunit.Record.Exception(() => Number(path, options: Small)) as GridException;
            string text = Encoding.Latin1.GetString(mutant);
            bool isValid = Xunit.Record.Exception(() => JsonDocument.Parse(text).Dispose()) is null;
            Assert.True(isValid == (error?.ErrorId != "DamagedFile"), text);
            File.Delete(path);
        }
    }

    [Fact]
    public void FuzzedFilesAreReadOrRefused() =>
        AssertMutantsAreReadOrRefused(Features, $"{A}\n{B}\n{A}\n", $"[{A},{B}]");
}
