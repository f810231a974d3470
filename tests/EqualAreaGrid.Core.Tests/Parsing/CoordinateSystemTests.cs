using System.Text;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Tests;

public class CoordinateSystemTests
{
    private static readonly string[][] Systems =
    [
        .. File.ReadLines(Repository.Fixture("shapes", "systems.tsv")).Select(line => line.Split('\t')),
    ];

    [Fact]
    public void ASystemHasOneKindInEveryNotationThatProjWrites()
    {
        Assert.True(Systems.Length > 100);
        Assert.All(Systems, system => Assert.Equal(system[0], KindOf(system[1])));
    }

    [Theory]
    [InlineData("Standard", 0, 4326, 4258, 4269, 4283, 4979, 6318, 7844, 9707, 104199)]
    [InlineData("OtherDatum", 4267, 4277, 4230, 4301, 4121, 4141, 4756, 7406, 37201)]
    [InlineData("NotDegrees", 3857, 4087, 4217, 4647, 4807, 4806, 4978, 5703, 27700, 102100, 999999)]
    public void CodesAreThoseOfEpsgAndEsri(string kind, params int[] codes) =>
        Assert.All(codes, code => Assert.Equal(kind, CoordinateSystem.FromSrid(code).Kind.ToString()));

    [Theory]
    [InlineData("Standard", "4326", "epsg:4326", "urn:ogc:def:crs:EPSG::4258", "urn:ogc:def:crs:EPSG:10.076:4326")]
    [InlineData("Standard", "http://www.opengis.net/def/crs/EPSG/0/4326", "https://epsg.io/4326.wkt", "srid:4326")]
    [InlineData("Standard", "urn:ogc:def:crs:OGC:1.3:CRS84", "CRS:84", "WGS 84", "GCS_WGS_1984", "NAD83", "ETRS89")]
    [InlineData("Standard", "EPSG:4326+5773", "EPSG:9000@2020.5", "+init=epsg:4326", "WGS 84 (EPSG:4326)")]
    [InlineData("Standard", "Projection GEOGRAPHIC\nDatum NAD83\nUnits DD", "+proj=latlong +a=6378137 +rf=298.257")]
    [InlineData("Standard", """geogcs("x",unit("Degree",1))""", """GEOGCS["x",UNIT["dd",0.01745]""")]
    [InlineData("Standard", """GEOGCRS["x",PRIMEM["G",0,ANGLEUNIT["radian",1]],ANGLEUNIT["degree",0.0174533]]""")]
    [InlineData("OtherDatum", "urn:ogc:def:crs:OGC:1.3:CRS27", "NAD27", "Projection GEOGRAPHIC\r\nDatum NAD27")]
    [InlineData("OtherDatum", "+proj=longlat +datum=GGRS87", "+proj=longlat +nadgrids=a.gsb")]
    [InlineData("NotDegrees", "EPSG:24326", "urn:ogc:def:crs,crs:EPSG::27700,crs:EPSG::4979", "IGNF:LAMB93")]
    [InlineData("NotDegrees", "Projection UTM\nZone 10", "Projection GEOGRAPHIC\nUnits DS", """LOCAL_CS["site"]""")]
    [InlineData("NotDegrees", "+proj=longlat +axis=wnu", "+proj=longlat +geoc", "+proj=longlat +lon_0=10")]
    [InlineData("NotDegrees", """GEOGCS["x",EXTENSION["PROJ4","+proj=ob_tran +o_proj=longlat"]]""")]
    [InlineData("NotDegrees", """GEOGCS["x",AXIS["lat",NORTH],AXIS["lon",WEST]]""")]
    [InlineData("NotDegrees", """GEOGCS["x",UNIT["arc-second",4.84813681109536E-06]]""")]
    [InlineData(
        "NotDegrees",
        """{"coordinate_system":{"axis":[{"unit":{"name":"grad","conversion_factor":0.0157}}]}}"""
    )]
    [InlineData("NotDegrees", """{"id":{"authority":"EPSG","code":3857}}""")]
    public void NamesAndUnusualDefinitionsAreClassified(string kind, params string[] texts) =>
        Assert.All(texts, text => Assert.Equal(kind, KindOf(text)));

    [Fact]
    public void FuzzedTextGivesASystemUnlessItIsBlank()
    {
        byte[][] seeds = [.. Systems.Select(system => Encoding.UTF8.GetBytes(system[1]))];
        var texts = Fuzzing.Mutants(seeds, quick: 3000).Select(bytes => Encoding.UTF8.GetString(bytes));
        Assert.All(texts, text => Assert.Equal(string.IsNullOrWhiteSpace(text), CoordinateSystem.Parse(text) is null));
    }

    private static string KindOf(string text) => CoordinateSystem.Parse(text).Kind.ToString();
}
