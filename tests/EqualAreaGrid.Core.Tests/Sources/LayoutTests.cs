using System.Text;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Tests;

public class LayoutTests : FileTest
{
    private const string Clean = "site,lat,lon,depth\nBöston,42.5,-71,1.25\n\"St. \"\"A\"\", NL\",-33.9,18.4,2.125\n";

    public static TheoryData<string> Savings =>
        [
            Clean,
            Clean.TrimEnd(),
            Clean.Replace("\n", "\r\n"),
            Clean.Replace("\n", "\r"),
            Clean.Replace("\n", "\r\r\n"),
            "\n\n" + Clean.Replace("\n", "\n\n,,,\n  \n"),
            "SITE,Latitude (deg),LONG,Depth\n" + Clean[19..],
            "sep=,\n" + Clean,
            "#TYPE System.Management.Automation.PSCustomObject\n" + Clean,
            "Latitude and longitude of sites\nExported 2020-01-01; \"by us\n\n" + Clean,
            "Sites,,,\n,,,\n" + Clean,
            "# lat, lon in degrees\n# " + Clean,
            "#" + Clean + "# 2 rows\n",
            "site,lat,lon,depth\n ,degrees_north,degrees_east,m\n----,---,---,---\n" + Clean[19..],
            "site,lat,lon,depth\n" + Clean[19..].Replace("\n", ",\n"),
            "site,lat,lon,depth,\n" + Clean[19..],
            "site,lat,lon,depth\n-,-,-,m\n" + Clean[19..],
            "site;lat;lon;depth\nBöston;42,5;-71;1,25\n\"St. \"\"A\"\", NL\";-33,9;18,4;2,125\n",
            "\"site\",\"lat\",\"lon\",\"depth\"\n\"Böston\",\"42,5\",\"-71\",\"1,25\"\n\"St. \"\"A\"\", NL\",\"-33,9\",\"18,4\",\"2,125\"\n",
            "site\tlat\tlon\tdepth\nBöston\t42.5\t-71\t1.25\nSt. \"A\", NL\t-33.9\t18.4\t2.125\n",
            "site|lat|lon|depth\nBöston|42°30'00\"N|71 W|1.25\nSt. \"A\", NL|33 54 S|18:24|2.125\n",
            " site , lat , lon , depth \n Böston , 42.5 , -71 , 1.25 \n  \"St. \"\"A\"\", NL\" , -33.9 , 18.4 , 2.125\n",
            "#  site   lat \t lon  depth\n Böston  42.5  -71  1.25  \n\"St. \"\"A\"\", NL\"\t-33.9 18.4 2.125\n",
            "site,\"lat\n(deg)\",\"lon\n(deg)\",depth\n" + Clean[19..],
            "site,lat,lon,depth\n,rad,rad,m\nBöston,0.7417649,-1.2391838,1.25\n\"St. \"\"A\"\", NL\",-0.5916666,0.3211406,2.125\n",
        ];

    public static TheoryData<int, bool> Encodings =>
        new()
        {
            { 65001, true },
            { 1200, true },
            { 1200, false },
            { 1201, true },
            { 1201, false },
            { 12000, true },
            { 28591, false },
        };

    [Theory]
    [MemberData(nameof(Savings))]
    public void EveryOrdinarySavingReadsAsTheCleanOne(string text) => AssertIsTheTable(Save(text));

    [Theory]
    [MemberData(nameof(Encodings))]
    public void EveryOrdinaryEncodingReadsAsTheCleanOne(int codePage, bool mark) =>
        AssertIsTheTable(
            Save([
                .. mark ? Encoding.GetEncoding(codePage).GetPreamble() : [],
                .. Encoding.GetEncoding(codePage).GetBytes(Clean),
            ])
        );

    [Fact]
    public void GzipIsReadInOneMemberOrSeveral()
    {
        AssertIsTheTable(Save(Gzip(Clean)));
        AssertIsTheTable(Save([.. Gzip(Clean[..25]), .. Gzip(Clean[25..])]));
    }

    [Fact]
    public void TheUserCanSayWhatCannotBeWorkedOut() =>
        AssertIsTheTable(
            Save("Böston~42.5~-71~1.25\nSt. \"A\", NL~-33.9~18.4~2.125"),
            new('~', Encoding.UTF8, ["site", "lat", "lon", "depth"])
        );

    [Fact]
    public void BytesThatAreNotUtf8AreWindows1252EvenLateInTheFile()
    {
        byte[] early = Encoding.UTF8.GetBytes(
            "n,lat,lon\né,1,2\n" + string.Concat(Enumerable.Repeat("a,1,2\n", 300_000))
        );
        var recorder = new Recorder();
        var rows = Number(Save([.. early, 0x80, 0x35, 0xE9, .. ",1,2"u8]), recorder);
        Assert.Equal(("é", "€5é", 0), (rows[0].Fields.Get("n"), rows[^1].Fields.Get("n"), recorder.Warnings.Count));
    }

    [Theory]
    [InlineData("n,lat,lon\n\xCC\xEE\xF1\xEA\xE2\xE0,55,37\n", "-Encoding")]
    [InlineData("a,3,4\nn,lat,lon\nb,55,37\n", "1 line of data above the header")]
    public void WhatMayBeMisreadGetsAWarning(string bytes, string warning)
    {
        var recorder = new Recorder();
        Assert.Single(Number(Save(Encoding.Latin1.GetBytes(bytes)), recorder));
        Assert.Contains(warning, Assert.Single(recorder.Warnings));
    }

    [Fact]
    public void ColumnsWithoutANameOfTheirOwnGetOne() =>
        Assert.Equal(
            ["#", "H2", "b_1", "B_2", "lat", "lon"],
            Number(Save("#,,b,B,lat,lon\n#1,2,3,4,5,6\n")).Single().Fields.Select(field => field.Name)
        );

    [Fact]
    public void ARowWithTheWrongNumberOfFieldsIsReportedAndKept()
    {
        var recorder = new Recorder();
        var rows = Number(Save("n,lat,lon,note\na,1,2,\nb,1,1,2,\nc,1,2\nd,1,2,x\n"), recorder);
        Assert.Equal([true, false, false, true], rows.Select(row => row.Cell is not null));
        Assert.Equal(["b", "1", "1", "2", ""], rows[1].Fields.Select(field => field.Value));
        Assert.Collection(
            recorder.Errors,
            error => Assert.Contains("row 2: it has 5 fields under 4 columns", error.Message),
            error => Assert.Equal("WrongFieldCount", error.ErrorId)
        );
    }

    [Fact]
    public void AFirstRowOfWordsIsAnErrorAndNoUnitsRow()
    {
        var recorder = new Recorder();
        Assert.Equal(2, Number(Save("lat,lon\nunknown,unknown\n1,2\n"), recorder).Count);
        Assert.Equal("MalformedCoordinate", Assert.Single(recorder.Errors).ErrorId);
    }

    private static void AssertIsTheTable(string path, TableOptions options = null)
    {
        var recorder = new Recorder();
        var measures = new Measures { Properties = ["depth"], GroupBy = ["site"] };
        var table = Rows.Measure(Rows.Plan("latlon:45", options), measures, binner => binner.AddFile(path), recorder);

        // Eight cells to a ring: the second ring's seventh, and the third ring's first.
        Assert.Equal(
            [(15L, "Böston", 1L, 1.25), (17L, "St. \"A\", NL", 1L, 2.125)],
            table
                .ToRows()
                .Select(row =>
                    (
                        (long)row.Get("CellNumber"),
                        (string)row.Single(field => Text.SameName(field.Name, "site")).Value,
                        (long)row.Get("Count"),
                        (double)row.Get("Sum")
                    )
                )
        );
        Assert.Empty(recorder.Warnings);
    }
}
