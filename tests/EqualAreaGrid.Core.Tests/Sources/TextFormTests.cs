using System.Text;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Tests;

public class TextFormTests : TextTest
{
    private const string Ecsv = """
        # %ECSV 1.0
        # ---
        # datatype:
        # - {name: id, datatype: string, description: 'unit: m, it''s {not}', meta: {unit: s}}
        # - {name: lat, datatype: float64,
        #     unit: rad}
        # - name: lon
        #   meta:
        #     unit: s
        #   unit: "deg"
        # delimiter: ','
        # meta:
        # - {name: id, unit: kg}
        id,lat,lon
        ,0.5,20
        # a,b,c

        """;

    private const string Ipac = """
        \catalog = "mine
        \ a comment
        |name      |  lat|  lon|  v|
        |char      | real| real|int|
        |          |  rad|  deg|  K|
        |none      | -999| -999| -9|
         "St, John   0.50    20   1
         none        0.25    21  -9

        """;

    private const string Stations = """
        id height lat lon name state
        -- ------ --- --- ---- -----
        1    478  47.8   8.8 Aach            Baden
        2         50.7   6.0 Bad Ems         Pfalz
        3     44  52.9  18.2 Halle am Berg 2 Lower Saxony
        4      5  53.1   9.1 Wittenberge

        """;

    private const string TwoTables =
        "#Table one\nid|lat|lon\n1|10.5|20.5\n\n#Table two\nid|mag|lat|lon\n1|9|11.5|21.5\n";

    [Theory]
    [InlineData(Ecsv, "id|lat rad|lon deg", "|0.5|20")]
    [InlineData("# %ECSV 1.0\n# datatype:\n# - {name: lat, unit: rad}\nn lat lon\n\"\" 1 2\n", "n|lat rad|lon", "|1|2")]
    [InlineData(Ipac, "name|lat rad|lon deg|v K", "\"St, John|0.50|20|1", "|0.25|21|")]
    [InlineData("|-lat-|-lon-|\n   1.5  null\n", "lat|lon", "1.5|")]
    [InlineData("|lat|lon|\n|1|2|\n", "H1|lat|lon|H4", "|1|2|")]
    [InlineData("#id lat lon\n#text rad deg\na 1 2\n", "id text|lat rad|lon deg", "a|1|2")]
    [InlineData("id lat lon\n#  rad deg\na 1 2\n", "id|lat rad|lon deg", "a|1|2")]
    [InlineData("# units: rad,rad\nlat,lon\n1,2\n", "lat rad|lon rad", "1|2")]
    [InlineData("#Fields: time lat lon\n#Date: 2020 1\n10:00 1 2\n", "time|lat|lon", "10:00|1|2")]
    [InlineData("#fields\tts\tlat\tlon\n#types\ttime\tx\ty\n5\t1\t2\n", "ts|lat|lon", "5|1|2")]
    [InlineData("\"lat\",\"lon\",\"note\"\n\"1\",10.5,20.5,\n", "H1|lat|lon|note", "1|10.5|20.5|")]
    [InlineData("\"lat\" \"lon\"\n\"Oslo\" 10.5 20.5\n", "H1|lat|lon", "Oslo|10.5|20.5")]
    [InlineData("\"id\",\"lat\",\"lon\"\n\"1\",10.5,20.5,\n", "id|lat|lon", "1|10.5|20.5")]
    [InlineData("\"lat\",\"lon\"\n\"1\",\"2\",\n", "lat|lon", "1|2")]
    [InlineData("\\ a, \"b\n|lat|lon|\n   1   2\n", "lat|lon", "1|2")]
    [InlineData("\t# lat lon v\n1 2 3\n", "lat|lon|v", "1|2|3")]
    [InlineData("\t#id\tlat\tlon\n0\ta\t1\t2\n", "H1|#id|lat|lon", "0|a|1|2")]
    [InlineData("lat lon in out\nrad rad - -\n0.5 1 3 4\n", "lat rad|lon rad|in -|out -", "0.5|1|3|4")]
    [InlineData("#Fields: lat lon in\n1 2 3\n", "lat|lon|in", "1|2|3")]
    [InlineData("lat,lon\ndouble,double\nrad,rad\n0.5,1\n", "lat rad|lon rad", "0.5|1")]
    [InlineData("lat,lon\n#double,double\n#rad,rad\n0.5,1\n", "lat rad|lon rad", "0.5|1")]
    [InlineData("lat,lon,depth\n-,-,km\n1,2,3\n", "lat -|lon -|depth km", "1|2|3")]
    [InlineData("|lat|lon|\n|-|-|\n|1|2|\n", "H1|lat -|lon -|H4", "|1|2|")]
    [InlineData("site\tlat\tlon\tday\n5s\t16s\t16n\t10d\nA\t1\t2\t\n", "site|lat|lon|day", "A|1|2|")]
    [InlineData("lat\tlon\n16d\t20d\n", "lat|lon", "16d|20d")]
    [InlineData("lat lon n v\n1.5 2.5 a 5\n1.5 2.5 abc 7\n", "lat|lon|n|v", "1.5|2.5|a|5", "1.5|2.5|abc|7")]
    [InlineData("lat,lon\n1,2\n# Fields: as above\n3,4\n", "lat|lon", "1|2", "3|4")]
    [InlineData("n,lat,lon\n\uFFFFa,1°2'3\",2\n\uFFFF,3,4\n", "n|lat|lon", "\uFFFFa|1°2'3\"|2", "\uFFFF|3|4")]
    [InlineData(
        "id lat lon name\n1 10.5 20.5 A\n22 1 2 Beta Point\n",
        "id|lat|lon|name",
        "1|10.5|20.5|A",
        "22|1|2|Beta Point"
    )]
    [InlineData("name lat lon\nOslo 1 2\nNew  York 3.5 4\n", "name|lat|lon", "Oslo|1|2", "New  York|3.5|4")]
    [InlineData(
        Stations,
        "id|height|lat|lon|name|state",
        "1|478|47.8|8.8|Aach|Baden",
        "2||50.7|6.0|Bad Ems|Pfalz",
        "3|44|52.9|18.2|Halle am Berg 2|Lower Saxony",
        "4|5|53.1|9.1|Wittenberge|"
    )]
    public void ColumnsUnitsAndFieldsAreAsTheFileHasThem(string text, string columns, params string[] rows)
    {
        string path = Save(text);
        Assert.Equal(columns, ColumnsOf(path));
        Assert.Equal(rows, FieldsOf(path));
    }

    [Theory]
    [InlineData("lat,lon,name\n-,-,Boston\n-,-,Rome\n1,2,Oslo\n", 2)]
    [InlineData("lat,lon,name,v\n-,-,Boston,NA\n1,2,Oslo,3\n", 1)]
    [InlineData("lat lon\n- -\n1 2\n- -\n", 2)]
    public void FirstRowsWithDashesForCoordinatesAreCounted(string text, int withoutCell) =>
        Assert.Equal(withoutCell, Number(Save(text)).Count(row => row.Cell is null));

    [Theory]
    [InlineData("B,,\nC,,\n", 3, "B")]
    [InlineData("B,,\n,,\nSouth,,\n", 2, "South")]
    [InlineData("B,,\n\nSouth,,\nof the river,,\n", 2, "South")]
    [InlineData("B,,\nSouth\n", 2, "South")]
    [InlineData("B,,\n# South,,\n", 2, "South")]
    public void RowsWithoutCoordinatesAreNotTakenForTheNextTablesTitles(string between, int rows, string name)
    {
        string first = "name,lat,lon\nA,1,2\n" + between;
        Assert.Equal(rows, Number(Save(first + "ref,page\nx,y\n")).Count);

        string path = Save(first + "lon,lat,id\n3,4,x\n");
        Assert.Equal(rows, FieldsOf(path, new() { Table = "1" }).Length);
        Assert.Equal(["3|4|x"], FieldsOf(path, new() { Table = name }));
    }

    [Fact]
    public void AColumnNamedLikeAWordDoesNotHideASecondTable() =>
        Expect.Error("AmbiguousTable", () => Number(Save("lat lon in\n1 2 3\nlon lat in\n4 5 6\n")));

    [Fact]
    public void ANullCharacterIsRefusedWithItsLine() =>
        Assert.Contains("line 3", Expect.Error("NotATable", () => Number(Save("n,lat,lon\na,1,2\nb\0,1,2\n"))).Message);

    [Fact]
    public void APrivateCharacterIsKeptBesideBytesThatAreNotUtf8() =>
        Assert.Equal(
            ["\U0010FFE9|1|2", "é|1|2"],
            FieldsOf(Save([.. "n,lat,lon\n\U0010FFE9,1,2\n"u8, 0xE9, .. ",1,2\n"u8]))
        );

    [Fact]
    public void AByteThatWindows1252LacksIsDoubted()
    {
        // Zürich in code page 850.
        var recorder = new Recorder();
        Number(Save([.. "n,lat,lon\nZ"u8, 0x81, .. "rich,1,2\n"u8]), recorder);
        Assert.Equal([DoubtId.UnstatedEncoding], recorder.Doubts);
    }

    [Fact]
    public void AMergedHeaderGivesEachColumnBothItsNames() =>
        Assert.Equal(
            "Latitude deg|Latitude min|Longitude deg|Longitude min|Depth m",
            ColumnsOf(Save("Latitude,,Longitude,,Depth\ndeg,min,deg,min,m\n33,45,70,45,1\n"))
        );

    [Theory]
    [InlineData("lat,lon,", "deg,deg,m")]
    [InlineData("lat,,lon", "1,x,2")]
    [InlineData("lat,,lon", "NA,x,NA")]
    public void DataOrUnitsUnderABlankNameMakeNoMergedHeader(string upper, string lower) =>
        Assert.Null(MergedHeader.Join(upper.Split(','), lower.Split(','), keyColumns: [0]));

    [Fact]
    public void AlignedRowsAreReadUnderTheUsersNames() =>
        Assert.Equal(
            ["New York|40.7|-74.0", "San Jose|37.3|-121.9"],
            FieldsOf(Save("New York  40.7  -74.0\nSan Jose  37.3 -121.9\n"), new(Header: ["name", "lat", "lon"]))
        );

    [Theory]
    [InlineData("name lat lon\nOslo 1 2\nB 10 2\nSite 5 10.5 20.5\n")]
    [InlineData("lat lon name\n1 2 Oslo\n10 2 B\n7 10.5 20.5 C\n")]
    [InlineData("lat lon name\n1 2 Oslo\n10 2 B\n1.5 2.5 C 3.5 4.5 D\n")]
    [InlineData("a b lat lon\nx yyy 1 2\nxxx y 10 2\np q r 3 4\n")]
    [InlineData("lat lon v\n10.5 20.5 1\n11.5 21.5 2\n12.5 2\n")]
    [InlineData("|lat|lon|\n   1   2\n   1   2\n  10.5 2\n")]
    public void ARowThatCouldBeShiftedIsReported(string text)
    {
        var recorder = new Recorder();
        Assert.Equal([true, true, false], Number(Save(text), recorder).Select(row => row.Cell is not null));
        Assert.Equal("WrongFieldCount", Assert.Single(recorder.Errors).ErrorId);
    }

    [Fact]
    public void RowNamesThatCannotBeToldFromASeparatorAreRefused()
    {
        string path = Save("\"v\",\"lat\",\"lon\",\"note\"\n\"1\",5,10.5,20.5,\n");
        Assert.Contains("as R writes", Expect.Error("WrongFieldCount", () => Number(path)).Message);
    }

    [Theory]
    [InlineData("#Table two\nmag,lat,lon\n9,3,4\n", "two", "9|3|4")]
    [InlineData("lon,lat\n4,3\n", "2", "4|3")]
    [InlineData("\nSouthern sites\nn,latitude,longitude\n,rad,rad\nx,1,1\n", "southern sites", "x|1|1")]
    [InlineData("# n,lat,lon\r\nx,3,4\r\n", "2", "x|3|4")]
    public void ASecondTableIsNeverReadAsRowsOfTheFirst(string second, string name, string row)
    {
        foreach (int rows in new[] { 1, 12_000 })
        {
            string wide = $"1,{new string('0', 100)}2\n";
            string path = Save("lat,lon\n" + string.Concat(Enumerable.Repeat(wide, rows)) + second);
            var recorder = new Recorder();
            Assert.Contains(": 1, 2", Expect.Error("AmbiguousTable", () => Number(path, recorder)).Message);
            Assert.Empty(recorder.Errors);
            Assert.Equal(rows, FieldsOf(path, new() { Table = "1" }).Length);
            Assert.Equal([row], FieldsOf(path, new() { Table = name }));
        }
    }

    [Fact]
    public void AShortFirstTableIsNotPassedOver()
    {
        string path = Save(TwoTables + string.Concat(Enumerable.Repeat("1|9|11.5|21.5\n", 200)));
        Assert.Contains("1 'one', 2 'two'", Expect.Error("AmbiguousTable", () => Number(path)).Message);
        Assert.Equal(["1|10.5|20.5"], FieldsOf(path, new() { Table = "one" }));
    }

    [Fact]
    public void ALaterTableWithoutPositionsIsLeftWithAWarning()
    {
        var recorder = new Recorder();
        Assert.Single(Number(Save("lat,lon\n1,2\n\n#Notes\nref,year,page\nx,1999,5\n"), recorder));
        Assert.Empty(recorder.Errors);
        Assert.Contains("after row 1", Assert.Single(recorder.Warnings));
    }

    [Fact]
    public void TheSameHeaderAgainStartsNoNewTable() =>
        Assert.Equal(
            [true, false, true],
            Number(Save("lat,lon\n1,2\n\uFEFFlat,lon\n# lat (deg),lon (deg),\n3,4\n"))
                .Select(row => row.Cell is not null)
        );

    [Theory]
    [InlineData("# a comment\n", 100_000, "lat,lon\n1,2\n", "1,048,576")]
    [InlineData("Title, 1\n", 600, "lat,lon\n1,2\n", "500")]
    [InlineData("A title\n", 501, "n lat lon\na 1 2\n", "line 502")]
    public void TooMuchAboveTheHeaderIsRefusedByName(string line, int lines, string table, string limit)
    {
        string path = Save(string.Concat(Enumerable.Repeat(line, lines)) + table);
        Assert.Contains(limit, Expect.Error("LimitExceeded", () => Number(path)).Message);
    }

    [Theory]
    [InlineData("1,2", ',', 16_000_000, "\n", "16,384")]
    [InlineData("1,\"", 'x', 17_000_000, "\"\n", "16,777,216")]
    public void TooLargeARowIsRefusedByName(string start, char filler, int length, string end, string limit)
    {
        string path = Save(Gzip("lat,lon\n" + start + new string(filler, length) + end));
        Assert.Contains(limit, Expect.Error("LimitExceeded", () => Number(path)).Message);
    }

    [Fact]
    public void LongRowsKeepTheirPlaceAmongShortOnes()
    {
        int[] lengths = [1, 1_100_000, 2, 3, 200_000, 1_200_000, 1_100_000, 4];
        string rows = string.Concat(lengths.Select(length => $"{new string('x', length)},1,2\n"));
        Assert.Equal(lengths, Number(Save("n,lat,lon\n" + rows)).Select(row => ((string)row.Fields[0].Value).Length));
    }

    [Fact]
    public void FuzzedTextGivesRowsOrANamedError()
    {
        string[] seeds =
        [
            Ecsv,
            Ipac,
            Stations,
            TwoTables,
            "#separator \\x09\n#unset_field\t-\n#fields\tn\tlat\tlon\n\"a\\x23\t1\t2\n-\t-\t-\n#fields\tlat\tlon\n1\t2\n",
            "# lat lon\n# units: deg deg\n1 2\n# lat lon\n# units: deg deg\n3 4\n",
            "#Fields: t lat lon\n1 2 3\n#Fields: lat lon\n1 2\n",
            "#id lat lon\n#text deg deg\na 1 2\nb c 3 4\n",
            "\"lat\",\"lon\",\"note\"\n\"1\",10.5,20.5,\n\"2\",1,2,\n",
            "sep=;\nLatitude;;Longitude;\ndeg;min;deg;min\n1;2;3;4\n",
            "Título\nn,lat,lon\n\"é\n\",1°2'3\",2\n",
        ];
        TableOptions[] options = [new(), new() { ChunkSize = 16 }, new() { Table = "2" }, new(Header: ["lat", "lon"])];
        long rows = 0;
        int round = 0;
        foreach (byte[] bytes in Fuzzing.Mutants(Array.ConvertAll(seeds, Encoding.Latin1.GetBytes), quick: 1500))
        {
            string path = Save(bytes);
            rows += Fuzzing.AssertReadOrRefused(path, options[round++ % options.Length]);
            File.Delete(path);
        }

        Assert.InRange(rows, 500, long.MaxValue);
    }
}
