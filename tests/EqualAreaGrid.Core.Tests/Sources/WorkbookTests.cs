using EqualAreaGrid.Cells;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Tests;

public class WorkbookTests : TableFileTest
{
    [Fact]
    public void TheTableIsFoundUnderItsTitleAndReadAsItLooks()
    {
        var recorder = new Recorder();
        string[] expected =
        [
            "name|lat|lon|seen|depth",
            "Boston|42.5|-71|2024-02-29T12:30:15|1.5|45",
            "007|42,5|-71||#N/A|45",
            "error|#DIV/0!|-71|||",
            "angle|42:30:00|-71|||45",
            "upper|42.5|-71|||45",
            "lower|42.5|-71|||45",
        ];
        Assert.Equal(expected, Lines(Fixture("sites.xlsx"), recorder));
        Assert.Contains("row 3: lat '#DIV/0!'", Assert.Single(recorder.Errors).Message);
    }

    [Fact]
    public void TheOldFormatIsRead()
    {
        var rows = Enumerable.Repeat("Zürich 高松|42.5|-71|2024-02-29T12:30:15|45", 100);
        Assert.Equal(rows.Prepend("name|lat|lon|seen"), Lines(Fixture("sites.xls")));
    }

    [Fact]
    public void AMergedNameJoinsThoseUnderIt()
    {
        var options = new TableOptions { Table = "Split" };
        using var sheet = SourceFormats.Open(
            new SourceRequest(Fixture("sheets.xlsx"), options, new CellColumnFinder(), new Recorder())
        );
        string[] expected = ["Site", "Latitude deg", "Latitude min", "Latitude sec", "Position north", "Position east"];
        Assert.Equal(expected, sheet.Columns.Select(column => column.Name));
    }

    [Theory]
    [InlineData("2024", "42.5|-71|2024|45")]
    [InlineData("2", "42.5|-71|2023|45")]
    public void ASheetIsChosenByNameOrNumber(string table, string row) =>
        Assert.Equal(["lat|lon|year", row], Lines(Fixture("sheets.xlsx"), options: new TableOptions { Table = table }));

    [Fact]
    public void SeveralSheetsThatWouldDoAreListed() =>
        Assert.Contains(
            "'2023', 3 '2024'",
            Expect.Error("AmbiguousTable", () => Lines(Fixture("sheets.xlsx"))).Message
        );

    [Fact]
    public void ASheetWithoutAHeaderNeedsOneGiven()
    {
        string path = Fixture("sheets.xlsx");
        Expect.Error("HeaderNotFound", () => Lines(path, options: new TableOptions { Table = "Bare" }));
        var named = new TableOptions(Header: ["lat", "lon"]) { Table = "Bare" };
        Assert.Equal(["lat|lon", "42.5|-71|45"], Lines(path, options: named));
    }

    [Fact]
    public void DashesAreUnitsAndATotalIsPointedOut()
    {
        var parts = Unzip("sites.xlsx").Select(part => (part.Name, Reworded(part.Bytes)));
        var recorder = new Recorder();
        Assert.StartsWith("Boston|", Lines(Save(Zip([.. parts])), recorder)[1]);
        Assert.Single(recorder.Warnings, warning => warning.Contains("ends in a row labelled 'Total'"));

        static byte[] Reworded(byte[] xml) =>
            Utf8(System.Text.Encoding.UTF8.GetString(xml).Replace(">deg<", ">-<").Replace(">lower<", ">Total<"));
    }

    [Fact]
    public void StringsPastTheLimitAreRefusedUnread()
    {
        // In the directory at an archive's end, an entry's size stands 22 bytes before its name.
        byte[] bytes = Zip(("xl/workbook.xml", []), ("xl/sharedStrings.xml", [1]));
        int name = bytes.AsSpan().LastIndexOf("xl/sharedStrings.xml"u8);
        BitConverter.GetBytes(500_000_001).CopyTo(bytes, name - 22);
        Expect.Error("LimitExceeded", () => Lines(Save(bytes)));
    }
}
