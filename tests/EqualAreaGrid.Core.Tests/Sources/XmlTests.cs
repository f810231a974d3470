using System.Text;

namespace EqualAreaGrid.Tests;

public class XmlTests : DocumentTest
{
    private const string Gpx = """
        <?xml version="1.0" encoding="UTF-8"?>
        <gpx xmlns="http://www.topografix.com/GPX/1/1" xmlns:g="urn:g"><metadata><name>File</name></metadata>
        <wpt lat="42.5" lon="-71"><name>Café &amp; bar</name><ele>1.250</ele></wpt>
        <rte><name>Way</name><rtept lat="1" lon="2"/></rte>
        <trk><name>Run</name><trkseg><trkpt lat="3" lon="4"><time>2024-01-02T03:04:05Z</time>
        <extensions><g:Sensors><g:hr>120</g:hr></g:Sensors></extensions></trkpt></trkseg></trk></gpx>
        """;

    private const string Kml = """
        <kml xmlns="http://www.opengis.net/kml/2.2" xmlns:gx="urn:gx"><Document><Folder><name>Trips</name>
        <Placemark><name><![CDATA[<one>]]></name><LookAt><longitude>9</longitude></LookAt>
          <Point><coordinates> -71, 42.5,3 </coordinates></Point><TimeStamp><when>2020</when></TimeStamp>
          <ExtendedData><Data name="v"><displayName>V</displayName><value>7</value></Data></ExtendedData></Placemark>
        </Folder>
        <Placemark><name>two</name><MultiGeometry><Point><coordinates>2,1</coordinates></Point>
          <LineString><coordinates>0,0 1,1</coordinates></LineString><Point><coordinates>4,3</coordinates></Point>
          </MultiGeometry><ExtendedData><SchemaData><SimpleData name="v">8</SimpleData></SchemaData></ExtendedData>
        </Placemark>
        <Placemark><name>line</name><LineString><coordinates>0,0 1,1</coordinates></LineString></Placemark>
        <Placemark><name>track</name><gx:Track><when>2021</when><when>2022</when>
          <gx:coord>6 5 1</gx:coord><gx:coord>8 7 2</gx:coord><ExtendedData><SchemaData>
          <gx:SimpleArrayData name="v"><gx:value>9</gx:value><gx:value>10</gx:value></gx:SimpleArrayData>
          </SchemaData></ExtendedData></gx:Track></Placemark></Document></kml>
        """;

    [Fact]
    public void EveryPointOfGpxIsARow() =>
        Assert.Equal(
            ["42.5|-71|1.25||Café & bar|waypoint||", "1|2||||route|Way|", "3|4||2024-01-02T03:04:05Z||track|Run|120"],
            Show(Save(Gpx), "lat lon elevation time name kind track extensions.Sensors.hr")
        );

    [Theory]
    [InlineData("ele", 1.25)]
    [InlineData("elevation", 1.25)]
    [InlineData("hr", 120)]
    public void AFieldOfGpxIsFoundByItsLastNameHoweverLate(string name, double sum)
    {
        string early = string.Concat(Enumerable.Repeat("""<wpt lat="0" lon="0"/>""", 500));
        var rows = Measure(Save(Gpx.Replace("</metadata>", "</metadata>" + early)), new() { Properties = [name] });
        Assert.Equal(sum, rows.Sum(row => row.Number("Sum")));
    }

    [Fact]
    public void EveryPointOfKmlIsARow()
    {
        Assert.Equal(
            [
                "<one>|42.5|-71|3|2020|Trips|7",
                "two|1|2||||8",
                "two|3|4||||8",
                "line||||||",
                "track|5|6|1|2021||9",
                "track|7|8|2|2022||10",
            ],
            Show(Save(Kml), "name geometry.latitude geometry.longitude geometry.elevation time folder v")
        );
        Assert.Single(Reported.Warnings, warning => warning.Contains("1 feature that is no point"));
    }

    [Theory]
    [InlineData("10,20 11,21")]
    [InlineData("10,5,20,5")]
    [InlineData("10")]
    public void CoordinatesThatAreNoPointAreAnError(string text)
    {
        Assert.Empty(
            Measure(Save($"<kml><Placemark><Point><coordinates>{text}</coordinates></Point></Placemark></kml>"))
        );
        Assert.Contains(text, Assert.Single(Reported.Errors).Message);
    }

    [Fact]
    public void TheBytesOutrankAStaleDeclaration()
    {
        byte[][] files =
        [
            [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(Gpx)],
            Encoding.UTF8.GetBytes("\r\n" + Gpx.Replace("UTF-8", "utf-16")),
            Encoding.Latin1.GetBytes(Gpx.Replace("UTF-8", "ISO-8859-1")),
            Encoding.Latin1.GetBytes(Gpx),
        ];
        Assert.All(files, bytes => Assert.Equal("Café & bar", Show(Save(bytes), "name")[0]));
    }

    [Fact]
    public void NoEntityOfADtdIsExpanded()
    {
        string other = new Uri(Save("private")).AbsoluteUri;
        const string Body = """<gpx><wpt lat="1" lon="2"><name>&e;</name></wpt></gpx>""";
        AssertRefused($"""<!DOCTYPE gpx [<!ENTITY e SYSTEM "{other}">]>{Body}""", "DamagedFile", "entity");
        AssertRefused($"""<!DOCTYPE gpx [<!ENTITY e "text">]>{Body}""", "DamagedFile", "entity");
        Assert.Single(Measure(Save($"""<!DOCTYPE gpx SYSTEM "{other}">{Body.Replace("&e;", "")}""")));
    }

    [Fact]
    public void BadFilesAreNamed()
    {
        AssertRefused(Gpx[..^3], "DamagedFile", "Line 6");
        AssertRefused(Kml[..^20], "DamagedFile", "damaged or cut");
        AssertRefused(Kml.Replace("<when>2022</when>", ""), "DamagedFile", "2 points but 1 value of 'time'");
        AssertRefused("<gpx/>", "EmptyFile", "no points");
        AssertRefused("<?xml version='1.0'?><osm><node lat='1' lon='2'/></osm>", "NotATable", "'osm'");
        AssertRefused("<Objs Version='1.1'><Obj/></Objs>", "NotATable", "Import-Clixml");
        AssertRefused("<gpx><wpt>" + string.Concat(Enumerable.Repeat("<a>", 100)), "LimitExceeded", "64 deep");
    }

    [Fact]
    public void ATextTableMayStartWithABracket() => Assert.Single(Measure(Save("<lat>,<lon>\n1,2\n")));

    [Fact]
    public void FuzzedFilesAreReadOrRefused() => AssertMutantsAreReadOrRefused(Gpx, Kml);
}
