using EqualAreaGrid.Binning;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Tests;

public class ShapefileTests : TableFileTest
{
    private const string Degrees = """GEOGCS["GCS_WGS_1984",PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925]]""";

    private static readonly string[] Expected =
    [
        "name|lat|lon|day|geometry.latitude|geometry.longitude",
        "Бостон|1.5|2.5|2024-02-29T00:00:00|42.5|-71|45",
        "nowhere||||||",
        "last|42.5|-71||42.5|-71|45",
    ];

    [Fact]
    public void TheGeometryWinsOverColumnsZippedOrNot()
    {
        Assert.Equal(Expected, Lines(Fixture("points.zip")));
        Assert.Equal(Expected, Lines(Unpacked(Degrees)));
    }

    [Fact]
    public void ALineIsCounted()
    {
        var recorder = new Recorder();
        Assert.Equal(["geometry.latitude|geometry.longitude", "||"], Lines(Fixture("line.shp"), recorder));
        Assert.Single(recorder.Warnings, warning => warning.Contains("1 feature that is no point"));
    }

    [Theory]
    [InlineData($"""PROJCS["British_National_Grid",{Degrees}]""", "British_National_Grid")]
    [InlineData("""GEOGCS["NTF (Paris)",PRIMEM["Paris",2.337229],UNIT["Degree",0.0174532925]]""", "NTF (Paris)")]
    [InlineData("""GEOGCS["Grads",PRIMEM["Greenwich",0],UNIT["Grad",0.0157079632]]""", "Grads")]
    public void OtherCoordinatesThanDegreesAreRefusedUnlessColumnsAreNamed(string system, string name)
    {
        string path = Unpacked(system);
        Assert.Contains($"'{name}'", Expect.Error("ProjectedCoordinates", () => Lines(path)).Message);

        var names = new Dictionary<Axis, string> { [Axis.Latitude] = "lat", [Axis.Longitude] = "lon" };
        var plan = new BinningPlan(Grid.Parse("polar:5"), names);
        Assert.Equal(2, Rows.Measure(plan, new Measures(), binner => binner.AddFile(path)).RowCount);
    }

    [Fact]
    public void ADeletedRecordTakesItsShapeWithIt()
    {
        string path = Unpacked(Degrees);
        string table = Path.ChangeExtension(path, "dbf");
        byte[] bytes = File.ReadAllBytes(table);
        bytes[bytes.AsSpan().IndexOf("nowhere"u8) - 1] = (byte)'*';
        File.WriteAllBytes(table, bytes);
        Assert.Equal([Expected[0], Expected[1], Expected[3]], Lines(path));
    }

    [Theory]
    [InlineData("shp")]
    [InlineData("dbf")]
    public void APartThatIsCutAnywhereIsRefused(string part)
    {
        string path = Unpacked(Degrees);
        string cut = Path.ChangeExtension(path, part);
        byte[] bytes = File.ReadAllBytes(cut);
        for (int length = 4; length < bytes.Length - 1; length++)
        {
            File.WriteAllBytes(cut, bytes[..length]);
            Expect.Error("DamagedFile", () => Lines(path));
        }
    }

    [Theory]
    [InlineData("shp")]
    [InlineData("dbf")]
    public void FuzzedPartsGiveRowsOrANamedError(string part)
    {
        string path = Unpacked(Degrees);
        string changed = Path.ChangeExtension(path, part);
        long rows = 0;
        foreach (byte[] bytes in Fuzzing.Mutants([File.ReadAllBytes(changed)], quick: 150))
        {
            File.WriteAllBytes(changed, bytes);
            rows += Fuzzing.AssertReadOrRefused(path);
        }

        Assert.True(rows > 0);
    }

    [Fact]
    public void TheIndexAndAnUnknownEncodingAreExplained()
    {
        string path = Unpacked(Degrees);
        Expect.Error("NotATable", () => Lines(Path.ChangeExtension(path, "shx")));
        File.WriteAllText(Path.ChangeExtension(path, "cpg"), "Runes");
        Expect.Error("WrongEncoding", () => Lines(path));
        Assert.Equal(
            Expected,
            Lines(path, options: new TableOptions(Encoding: System.Text.Encoding.GetEncoding(1251)))
        );
    }

    private string Unpacked(string system)
    {
        foreach (var (name, bytes) in Unzip("points.zip").Append(("points.prj", Utf8(system))))
        {
            File.WriteAllBytes(Path.Combine(Folder, name), bytes);
        }

        return Path.Combine(Folder, "points.shp");
    }
}
