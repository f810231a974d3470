using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Tests;

public class LogTests : TextTest
{
    private const string Zeek =
        "#separator \\x09\n#set_separator\t,\n#empty_field\t(empty)\n#unset_field\t-\n#path\thttp\n"
        + "#fields\tagent\tlat\tlon\n#types\tstring\tdouble\tdouble\n";

    private const string Close = "#close\t2024-07-02-00-00-00\n";

    [Theory]
    [InlineData("-", "")]
    [InlineData("(empty)", "")]
    [InlineData(@"\x2d", "-")]
    [InlineData(@"\x23 1", "# 1")]
    [InlineData(@"Z\xc3\xbcrich", "Zürich")]
    [InlineData(@"a\x09b", "a\tb")]
    [InlineData(@"C:\\x41", @"C:\x41")]
    [InlineData(@"Z\xfcrich\x1b \x", @"Z\xfcrich\x1b \x")]
    [InlineData("\"open", "\"open")]
    [InlineData("\"both\"", "\"both\"")]
    public void AZeekFieldIsDecoded(string field, string decoded)
    {
        string log = $"{Zeek}{field}\t1\t2\nshut\"\t3\t4\n{Close}";
        string[] rows = [$"{decoded}|1|2", "shut\"|3|4"];
        Assert.Equal(rows, FieldsOf(Save(log)));
        Assert.Equal(rows, FieldsOf(Save(log.Replace("\n", "\r\n")), new() { ChunkSize = 16 }));
        Assert.Equal(rows, FieldsOf(Save(Gzip(log)), new() { Table = "1" }));
    }

    [Fact]
    public void ZeeksSeparatorAndMarkerAreThoseOfItsHeader() =>
        Assert.Equal(
            ["-|1|2", "a,b||"],
            FieldsOf(Save("#separator ,\n#unset_field,?\n#fields,n,lat,lon\n-,1,2\na\\x2cb,?,?\n"))
        );

    [Fact]
    public void JoinedLogsWithTheSameFieldsAreOneTable() =>
        Assert.Equal(["a|1|2", "b|3|4"], FieldsOf(Save($"{Zeek}a\t1\t2\n{Close}{Zeek}{Close}{Zeek}b\t3\t4\n")));

    [Fact]
    public void JoinedLogsWithOtherFieldsAreTwoTables()
    {
        string path = Save($"{Zeek}\"a\t1\t2\n{Close}{Zeek.Replace("lat\tlon", "lon\tlat")}-\t3\t4\n");
        Expect.Error("AmbiguousTable", () => Number(path));
        Assert.Equal(["|3|4"], FieldsOf(path, new TableOptions { Table = "2" }));
    }

    [Theory]
    [InlineData(Zeek + "a\t1\t2\n" + Close + Zeek + "#fields\tagent\trtt\tloss\nb\t3\t4\n")]
    [InlineData("#Fields: n lat lon\na 1 2\n#Fields: n bytes port\nb 3 4\n")]
    public void LaterFieldsWithoutAPositionAreNotReadAsOne(string log)
    {
        var recorder = new Recorder();
        Assert.Single(Number(Save(log), recorder));
        Assert.Equal([DoubtId.PartialInput], recorder.Doubts);
    }

    [Fact]
    public void TheFirstLogWithAPositionIsRead() =>
        Assert.Equal(["b|3|4"], FieldsOf(Save($"{Zeek.Replace("lat\tlon", "port")}a\t1\n{Close}{Zeek}b\t3\t4\n")));
}
