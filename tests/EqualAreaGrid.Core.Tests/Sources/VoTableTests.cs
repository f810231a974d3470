namespace EqualAreaGrid.Tests;

public class VoTableTests : DocumentTest
{
    private const string Position = """<FIELD name="ra" datatype="double"/><FIELD name="dec" datatype="double"/>""";

    [Theory]
    [InlineData("stars.tabledata.vot")]
    [InlineData("stars.binary.vot")]
    [InlineData("stars.binary2.vot")]
    public void WhatAstropyWroteIsRead(string name)
    {
        string path = Save(Astropy(name));
        Assert.Equal(
            ["Vega|279.2347|7|9007199254740993|True|1.5; 2.5", "Å & <b>|0.1||2|False|3; 4", "x||-3|3|True|5; 6"],
            Show(path, "name alpha count id good pair")
        );
        Assert.Equal([CellOf(38.78, 279.2347), CellOf(-0.25, 0.1), null], Number(path).Select(row => row.Cell));
    }

    [Theory]
    [InlineData("POS_EQ_RA_MAIN", "POS_EQ_DEC_MAIN", "h:m:s", "02:00:00")]
    [InlineData("pos.eq.ra", "pos.eq.dec", "h", "2")]
    [InlineData("POS_GAL_LON", "pos.galactic.lat", "deg", "30")]
    public void UcdsAndUnitsFindThePosition(string first, string second, string unit, string text)
    {
        string fields = $"""
            <FIELD name="e" ucd="stat.error;pos.eq.ra"/><FIELD name="a" ucd="{first}" unit="{unit}"/>
            <FIELD name="b" ucd="{second}" datatype="float"/>
            """;
        Assert.Equal(CellOf(40, 30), Number(Save(Document(Table("t", fields, "1", text, "40")))).Single().Cell);
    }

    [Fact]
    public void TheTableWithAPositionIsChosen()
    {
        string notes = Table("notes", """<FIELD name="n"/>""", "x");
        string one = Table("one", Position, "1", "2");
        string both = Document(notes + one + Table("two", Position, "3", "4"));
        Assert.Equal(["1"], Show(Save(Document(notes + one)), "ra"));
        Assert.Equal(["3"], Show(Save(both), "ra", new() { Table = "two" }));
        AssertRefused(both, "AmbiguousTable", "2 'one', 3 'two'");
    }

    [Fact]
    public void ARowOfTooManyFieldsIsAnError()
    {
        Assert.Empty(Measure(Save(Document(Table("t", Position, "1", "2", "3")))));
        Assert.Equal("WrongFieldCount", Assert.Single(Reported.Errors).ErrorId);
    }

    [Fact]
    public void AnAnswerThatTheServerCutGetsAWarning()
    {
        Measure(Save(Document(Table("t", Position, "1", "2") + """<INFO name="QUERY_STATUS" value="OVERFLOW"/>""")));
        Assert.Contains("did not send all the rows", Assert.Single(Reported.Warnings));
    }

    [Theory]
    [InlineData("</DATA>")]
    [InlineData("</TABLE>")]
    public void AnOverflowIsFoundInsideTheTable(string end)
    {
        const string Overflow = """<INFO name="QUERY_STATUS" value="OVERFLOW"/>""";
        Assert.Single(Measure(Save(Document(Table("t", Position, "1", "2").Replace(end, Overflow + end)))));
        Assert.Equal([DoubtId.PartialInput], Reported.Doubts);
    }

    [Theory]
    [InlineData("datatype='float'", "-999", "C479C000", "-999.0")]
    [InlineData("datatype='float'", "-9.99999993e+36", "FCF0BDC2", "-1e37")]
    [InlineData("datatype='double'", "99.5", "4058E00000000000", "99.50")]
    [InlineData("datatype='char' arraysize='2'", "--", "2D2D", "--")]
    public void ANullIsMissingInEitherSerialization(string type, string marker, string stored, string text)
    {
        string fields = $"""
            <FIELD name='u' {type}><VALUES ID='n' null='{marker}'/></FIELD>
            <FIELD name='v' {type}><VALUES ref='n'/></FIELD>
            """;
        Assert.Equal(["|"], Show(Save(BinaryRow(fields, stored + stored)), "u v"));
        Assert.Equal(["|"], Show(Save(Document(Table("t", Position + fields, "1", "2", text, text))), "u v"));
    }

    [Theory]
    [InlineData("char", "5AFC", "Zü")]
    [InlineData("unicodeChar", "005AD800", "Z\uFFFD")]
    public void BrokenTextIsDoubted(string datatype, string stored, string text)
    {
        string path = Save(BinaryRow($"<FIELD name='v' datatype='{datatype}' arraysize='2'/>", stored));
        Assert.Equal([text], Show(path, "v"));
        Assert.Equal([DoubtId.UnstatedEncoding], Reported.Doubts);
    }

    [Fact]
    public void AFieldIsRefusedOnlyWhereItsSizeIsUnknown()
    {
        const string Pairs = "<FIELD name='v' datatype='short' arraysize='2x*'/>";
        Assert.Single(Measure(Save(BinaryRow(Pairs, "00000000"))));
        AssertRefused(BinaryRow(Pairs, "0000000200010002"), "UnsupportedFormat", "several dimensions");
        AssertRefused(BinaryRow("<FIELD name='v' datatype='half'/>", "0000"), "UnsupportedFormat", "'half'");
    }

    [Fact]
    public void BadFilesAreNamed()
    {
        AssertRefused(Binary("encoding='base64'", new byte[20]), "DamagedFile", "end within a row");
        AssertRefused(Binary("href='rows.bin'", []), "UnsupportedFormat", "No link is followed");
        AssertRefused(Document("<INFO name='QUERY_STATUS' value='ERROR'>No such</INFO>"), "NotATable", "No such");
        AssertRefused(Document(Table("t", Position, "1", "2"))[..^5], "DamagedFile", "damaged or cut");
    }

    [Fact]
    public void FuzzedFilesAreReadOrRefused() =>
        AssertMutantsAreReadOrRefused(
            Astropy("stars.tabledata.vot"),
            Astropy("stars.binary.vot"),
            Astropy("stars.binary2.vot")
        );

    private static string Document(string tables) => $"<VOTABLE><RESOURCE>{tables}</RESOURCE></VOTABLE>";

    private static string Table(string name, string fields, params string[] row)
    {
        string cells = string.Concat(row.Select(text => $"<TD>{text}</TD>"));
        return $"<TABLE name='{name}'>{fields}<DATA><TABLEDATA><TR>{cells}</TR></TABLEDATA></DATA></TABLE>";
    }

    /// <summary>A table of one row at 0, 0, with more fields whose bytes are given in hexadecimal.</summary>
    private static string BinaryRow(string fields, string stored) =>
        Binary("encoding='base64'", [.. new byte[16], .. Convert.FromHexString(stored)], fields);

    private static string Binary(string attribute, byte[] bytes, string moreFields = "")
    {
        string stream = $"<STREAM {attribute}>{Convert.ToBase64String(bytes)}</STREAM>";
        return Document($"<TABLE>{Position}{moreFields}<DATA><BINARY>{stream}</BINARY></DATA></TABLE>");
    }
}
