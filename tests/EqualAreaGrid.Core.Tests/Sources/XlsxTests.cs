using System.Globalization;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Tests;

/// <summary>The cells of an .xlsx, in the forms of ECMA-376. Day 45356 is 5 March 2024.</summary>
public class XlsxTests : TableFileTest
{
    private const string Header = """
        <row><c t="str"><v>lat</v></c><c t="str"><v>lon</v></c><c t="str"><v>v</v></c></row>
        """;

    private const string Boston = "<c><v>42.5</v></c><c><v>-71</v></c>";

    [Theory]
    [InlineData("14", "45356", "2024-03-05T00:00:00")]
    [InlineData("14", "45356.5", "2024-03-05T12:00:00")]
    [InlineData("14", "0", "1900-01-00")]
    [InlineData("14", "1", "1900-01-01T00:00:00")]
    [InlineData("14", "59", "1900-02-28T00:00:00")]
    [InlineData("14", "61", "1900-03-01T00:00:00")]
    [InlineData("14", "1e9", "1000000000")]
    [InlineData("22", "45356.5833333333", "2024-03-05T14:00:00")]
    [InlineData("22", "-4692.75", "1887-02-23T06:00:00")]
    [InlineData("22", "0.5", "12:00:00")]
    [InlineData("20", "45356.5", "2024-03-05T12:00:00")]
    [InlineData("20", "1", "24:00:00")]
    [InlineData("46", "-1.5", "-36:00:00")]
    [InlineData("46", "1e300", "1E+300")]
    [InlineData("31", "45356", "2024-03-05T00:00:00")]
    [InlineData("32", "0.75", "18:00:00")]
    [InlineData("55", "45356", "2024-03-05T00:00:00")]
    [InlineData("55", "0.75", "18:00:00")]
    [InlineData("9", "0.25", "0.25")]
    [InlineData("0", "9007199254740993", "9007199254740993")]
    public void ANumberIsReadByItsFormat(string format, string number, string expected) =>
        Assert.Equal([expected], Values(Book(Rows($"<c s='1'><v>{number}</v></c>"), format)));

    [Theory]
    [InlineData("General", "None")]
    [InlineData("[Magenta]0.0 \"days\"", "None")]
    [InlineData("0.0 ms", "None")]
    [InlineData("0.00E+00", "None")]
    [InlineData("\\d\\a\\y General", "None")]
    [InlineData("\"TRUE\";\"TRUE\";\"FALSE\"", "None")]
    [InlineData("[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy", "Date")]
    [InlineData("[$-x-sysdate]DD.MM.YYYY;@", "Date")]
    [InlineData("[$-411]ggge\"年\"", "Date")]
    [InlineData("mmm", "Date")]
    [InlineData("[$-F400]h:mm:ss\\ AM/PM", "Time")]
    [InlineData("hh:00", "Time")]
    [InlineData("yyyy-mm-ddThh:mm:ss.000", "Date, Time, Milliseconds")]
    [InlineData("[h]°mm'ss\\\"", "Elapsed")]
    public void AFormatsCodeSaysWhatItShows(string code, string parts) =>
        Assert.Equal(parts, CellFormat.PartsOf(code).ToString());

    [Theory]
    [InlineData("<workbookPr date1904='true'/>", "0", "1904-01-01T00:00:00")]
    [InlineData("<workbookPr date1904='1'/>", "43894", "2024-03-05T00:00:00")]
    [InlineData("<fileVersion appName='Calc'/>", "2", "1900-01-01T00:00:00")]
    public void TheWorkbookNamesItsDateSystem(string settings, string number, string expected) =>
        Assert.Equal([expected], Values(Book(Rows($"<c s='1'><v>{number}</v></c>"), "14", settings)));

    [Theory]
    [InlineData("14", "2024-03-05", "2024-03-05T00:00:00")]
    [InlineData("22", "2024-03-05T13:59:59.99999979045242400", "2024-03-05T14:00:00")]
    [InlineData("22", "2024-03-05T15:30:00Z", "2024-03-05T15:30:00+00:00")]
    [InlineData("22", "2024-03-05T15:30:00-05:00", "2024-03-05T15:30:00-05:00")]
    [InlineData("21", "15:30:00.000", "15:30:00")]
    [InlineData("21", "1899-12-30T15:30:00", "15:30:00")]
    [InlineData("46", "PT42H30M", "42:30:00")]
    [InlineData("14", "04/05/2023", "04/05/2023")]
    [InlineData("46", "Pending", "Pending")]
    public void AnIsoCellOwesNothingToTheMachine(string format, string text, string expected) =>
        Assert.Equal([expected], Values(Book(Rows($"<c s='1' t='d'><v>{text}</v></c>"), format)));

    [Theory]
    [InlineData("<c s='1' t='inlineStr'><is><t>04/05/2023</t></is></c>", "04/05/2023")]
    [InlineData("<c t='s'><v>0</v></c>", "高松 city")]
    [InlineData("<c t='str'><v>_x0041__x00e9__x005F_x0041_</v></c>", "Aé_x0041_")]
    [InlineData("<c t='b'><v>true</v></c>", "True")]
    [InlineData("<c t='b'><v>0</v></c>", "False")]
    [InlineData("<c t='e'><f>A1:A9</f><v>#SPILL!</v></c>", "#SPILL!")]
    public void OtherCellsAreReadAsTheyStand(string cell, string expected) =>
        Assert.Equal([expected], Values(Book(Rows(cell), "14")));

    [Theory]
    [InlineData("22", "14:00:00", "15:00:00")]
    [InlineData("22", "14:00:07", "14:59:59.995")]
    [InlineData("yyyy-mm-dd hh:mm:ss.000", "14:00:00", "14:59:59.995")]
    public void DriftIsRemovedOnlyFromWholeMinutes(string format, string first, string second)
    {
        string path = Book(Rows(Cell(first), Cell("14:59:59.995")), format);
        Assert.Equal([$"2024-03-05T{first}", $"2024-03-05T{second}"], Values(path));

        static string Cell(string time) =>
            $"<c s='1'><v>{Text.Of(45356 + TimeSpan.Parse(time, CultureInfo.InvariantCulture).TotalDays)}</v></c>";
    }

    [Theory]
    [InlineData("<c><f>1+1</f></c>", "", 1)]
    [InlineData("<c><f t='shared' si='0'/><v/></c>", "", 1)]
    [InlineData("<c t='str'><f>T(1)</f><v></v></c>", "", 0)]
    [InlineData("<c><f>1-1</f><v>0</v></c>", "", 0)]
    [InlineData("<c><f>1-1</f><v>0</v></c>", "<calcPr fullCalcOnLoad='1'/>", 1)]
    public void AFormulaFarDownIsDoubtedIfItMayLackItsResult(string cell, string settings, int doubts)
    {
        string path = Book(Rows([.. Enumerable.Repeat("<c><v>1</v></c>", 700), cell]), settings: settings);
        Assert.Equal(doubts, ColumnsOf(path).Count(column => column.Caveat?.Id == DoubtId.UncalculatedFormula));
    }

    [Theory]
    [InlineData("<c><v>7</v></c>", 1)]
    [InlineData("<c t='str'><v>pier</v></c>", 2)]
    public void DashesAreUnitsOnlyIfAWordBesideThemStandsAboveNumbers(string below, int rows)
    {
        const string Dashes = "<row><c t='str'><v>-</v></c><c t='str'><v>-</v></c><c t='str'><v>km</v></c></row>";
        Assert.Equal(rows, Values(Book($"{Header}{Dashes}<row>{Boston}{below}</row>")).Length);
    }

    [Fact]
    public void AFormulaInATitleIsNotDoubted()
    {
        string title = "<row><c><f>TODAY()</f></c></row>";
        Assert.All(ColumnsOf(Book(title + Rows("<c/>"))), column => Assert.Null(column.Caveat));
    }

    [Fact]
    public void AStrictWorkbookWithPrefixesAndOtherNamesIsRead()
    {
        const string Main = "xmlns:x='http://purl.oclc.org/ooxml/spreadsheetml/main'";
        const string Links = "http://purl.oclc.org/ooxml/officeDocument/relationships";
        string cells = Rows("<c><v>7</v></c>").Replace("<", "<x:").Replace("<x:/", "</x:");
        byte[] package = Zip(
            ("_rels/.rels", Relationships($"{Links}/officeDocument", "/xl/workbook2.xml")),
            ("xl/_rels/workbook2.xml.rels", Relationships($"{Links}/worksheet", "../data/my%20sheet.xml")),
            ("xl/workbook2.xml", Utf8($"<x:workbook {Main}><x:sheets>{SheetElement(Links)}</x:sheets></x:workbook>")),
            ("data\\My Sheet.xml", Utf8($"<x:worksheet {Main}><x:sheetData>{cells}</x:sheetData></x:worksheet>"))
        );
        Assert.Equal(["7"], Values(Save(package)));
    }

    [Theory]
    [InlineData("<c t='s'><v>1</v></c>")]
    [InlineData("<c r='XFE2'><v>1</v></c>")]
    [InlineData("<c><v>1</c>")]
    public void ACellThatBreaksTheRulesIsDamage(string cell) =>
        Expect.Error("DamagedFile", () => Values(Book(Rows(cell))));

    /// <summary>A header, and a row in Boston for each cell.</summary>
    private static string Rows(params string[] cells) =>
        Header + string.Concat(cells.Select(cell => $"<row>{Boston}{cell}</row>"));

    private static string[] Values(string path) => [.. Lines(path).Skip(1).Select(line => line.Split('|')[2])];

    private static Column[] ColumnsOf(string path)
    {
        var request = new SourceRequest(path, new TableOptions(), new Cells.CellColumnFinder(), new Recorder());
        using var source = SourceFormats.Open(request);
        return source.Columns;
    }

    private static string SheetElement(string links) => $"<sheet name='a' xmlns:r='{links}' r:id='r0'/>";

    /// <summary>Takes a type and a target in turn.</summary>
    private static byte[] Relationships(params string[] links)
    {
        var elements = links
            .Chunk(2)
            .Select((link, i) => $"<Relationship Id='r{i}' Type='{link[0]}' Target='{link[1]}'/>");
        return Utf8($"<Relationships>{string.Concat(elements)}</Relationships>");
    }

    /// <summary>A workbook whose style 1 has a format, given by its id or its code. Its dimension is wrong.</summary>
    private string Book(string rows, string format = "0", string settings = "")
    {
        const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        const string Strings = """
            <sst><si><r><t>高松</t></r><r><rPr><b/></rPr><t xml:space="preserve"> city</t></r>
            <rPh sb="0" eb="2"><t>タカマツ</t></rPh></si></sst>
            """;
        string styles = $"""
            <styleSheet><numFmts><numFmt numFmtId="164" formatCode="{format}"/></numFmts>
            <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
            <cellXfs><xf/><xf numFmtId="{(format.All(char.IsDigit) ? format : "164")}"/></cellXfs></styleSheet>
            """;
        string[] links = [$"{Links}/worksheet", "a.xml", $"{Links}/styles", "b.xml", $"{Links}/sharedStrings", "c.xml"];
        byte[] package = Zip(
            ("xl/workbook.xml", Utf8($"<workbook>{settings}<sheets>{SheetElement(Links)}</sheets></workbook>")),
            ("xl/_rels/workbook.xml.rels", Relationships(links)),
            ("xl/a.xml", Utf8($"<worksheet><dimension ref='A1'/><sheetData>{rows}</sheetData></worksheet>")),
            ("xl/b.xml", Utf8(styles)),
            ("xl/c.xml", Utf8(Strings))
        );
        return Save(package);
    }
}
