using System.IO.Compression;
using System.Text.Json;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Writers;
using NetTopologySuite.IO;
using Parquet;

namespace EqualAreaGrid.Tests;

public class TypedFileTests : TableFileTest
{
    private const string Awkward = " =1+1 <&> \"\\ _x0041_ \u0001\t\r\n高😀 ";

    [Fact]
    public void JsonLinesHaveNumbersWhereNothingIsLost()
    {
        string input = Save("id;lat;lon;v;n\n007;42,5;-71;1,50;a\"b\n8;;;NA;2\n9;42,5N;-71;2;c;d\n");
        string[] expected =
        [
            """{"id":"007","lat":42.5,"lon":-71,"v":1.5,"n":"a\"b","cell":45}""",
            """{"id":"8","lat":null,"lon":null,"v":null,"n":"2","cell":null}""",
            """{"id":"9","lat":"42,5N","lon":-71,"v":2,"n":"c, d","cell":null}""",
        ];
        Assert.Equal(expected, File.ReadAllLines(Numbered("a.jsonl", binner => binner.AddFile(input))));
    }

    [Fact]
    public void AnyTextSurvivesJsonLines()
    {
        string path = Numbered("a.jsonl", binner => binner.Add(
                Rows.Of(
                    new
                    {
                        lat = 0,
                        lon = 0,
                        text = Awkward,
                    }
                )
            ));
        using var json = JsonDocument.Parse(Assert.Single(File.ReadAllLines(path)));
        Assert.Equal(Awkward, json.RootElement.GetProperty("text").GetString());
    }

    [Theory]
    [InlineData("a.xlsx", "1000000000000001")]
    [InlineData("a.parquet", 1000000000000001)]
    public void PipedValuesKeepTheirTypes(string name, object longNumber)
    {
        var time = new DateTime(2024, 2, 29, 12, 30, 15, 123);
        var row = new
        {
            lat = 42.5,
            lon = -71.0,
            text = Awkward,
            code = "12",
            time,
            ok = true,
            big = 1000000000000001,
        };
        string path = Numbered(name, binner => binner.Add(Rows.Of(row)));
        object[] expected = [42.5, -71.0, Awkward, "12", time, true, longNumber];
        Assert.Equal(expected, Number(path).Single().Fields.SkipLast(1).Select(field => field.Value));
    }

    [Fact]
    public void AParquetColumnTakesTheTypeThatAllItsRowsFit()
    {
        string early = string.Concat(Enumerable.Repeat("42.5,-71,1,2,1.50\n", 70_000));
        string input = Save($"lat,lon,whole,real,mixed\n{early}42.5,-71,,2.5,007\n");
        var rows = Number(Numbered("a.parquet", binner => binner.AddFile(input)));
        Assert.Equal(70_001, rows.Count);
        Assert.Equal([42.5, -71L, 1L, 2.0, "1.50", 45L], rows[0].Fields.Select(field => field.Value));
        Assert.Equal([42.5, -71L, null, 2.5, "007", 45L], rows[^1].Fields.Select(field => field.Value));
    }

    [Fact]
    public void SeveralInputsShareTheirColumnsByName()
    {
        string path = Numbered("a.xlsx", binner =>
        {
            binner.AddFile(Save("lat,lon,a\n42.5,-71,x\n"));
            binner.AddFile(Save("b,lon,lat\ny,-71,42.5\n"));
        });
        Assert.Equal(["x", null], Number(path).Select(row => row.Fields.Get("a")));
        Assert.Equal([null, "y"], Number(path).Select(row => row.Fields.Get("b")));
        Expect.Error("UnwritableFile", () => Numbered("a.xlsx", binner => binner.AddFile(path)));
    }

    [Fact]
    public async Task StatisticsCarryOutlinesThatTileTheMap()
    {
        string path = Statistics("a.parquet", "healpix:2");
        await using var reader = await ParquetReader.CreateAsync(path);
        using var geo = JsonDocument.Parse(reader.CustomMetadata["geo"]);
        Assert.Equal("geometry", geo.RootElement.GetProperty("primary_column").GetString());

        byte[][] shapes = new byte[48][];
        await reader.OpenRowGroupReader(0).ReadAsync(reader.Schema.FindDataField("geometry"), shapes.AsMemory());
        var outlines = Array.ConvertAll(shapes, new WKBReader().Read);
        Assert.All(outlines, outline => Assert.True(outline.IsValid && outline.GeometryType == "MultiPolygon"));
        Expect.Close(360 * 180, outlines.Sum(outline => outline.Area), relative: 1e-4);
    }

    [Fact]
    public async Task ADomeHasNoOutlines()
    {
        await using var reader = await ParquetReader.CreateAsync(Statistics("a.parquet", "sky:3"));
        Assert.False(reader.CustomMetadata.ContainsKey("geo"));
        Assert.Equal("Density", reader.Schema.DataFields[^1].Name);
    }

    [Fact]
    public void AWorkbookHasNoFormulas()
    {
        string path = Numbered("a.xlsx", binner => binner.AddFile(Save("lat,lon,n\n1,2,=1+1\n")));
        using var package = ZipFile.OpenRead(path);
        string sheet = new StreamReader(package.GetEntry("xl/worksheets/sheet1.xml").Open()).ReadToEnd();
        Assert.Contains("""<c t="inlineStr"><is><t xml:space="preserve">=1+1</t></is></c>""", sheet);
    }

    [Fact]
    public void WhatAWorkbookCannotHoldLeavesNoFile()
    {
        // This grid has 1440 by 2880 cells.
        Expect.Error("LimitExceeded", () => Statistics("a.xlsx", "latlon:0.125"));
        var wordy = Rows.Of(
            new
            {
                lat = 0,
                lon = 0,
                text = new string('x', 32_768),
            }
        );
        Expect.Error("LimitExceeded", () => Numbered("a.xlsx", binner => binner.Add(wordy)));
        Assert.Empty(Directory.GetFiles(Folder));
    }

    private string Numbered(string name, Action<IBinner> feed)
    {
        string path = Path.Combine(Folder, name);
        using var output = new OutputFile(path, overwrite: true);
        using var writer = TableWriter.ForTypedFormat(path, output);
        var binner = new TypedRowWriter(
            Rows.Plan("polar:5"),
            new Recorder(),
            Rows.NewColumn("cell", "polar:5"),
            output,
            writer
        );
        feed(binner);
        binner.Complete();
        return path;
    }

    private string Statistics(string name, string grid)
    {
        string path = Path.Combine(Folder, name);
        using var file = new TableFile(path, overwrite: true, escapeFormulas: false);
        file.Write(Rows.Measure(Rows.Plan(grid), new Measures { IncludeEmpty = true }, _ => { }), new Recorder());
        return path;
    }
}
