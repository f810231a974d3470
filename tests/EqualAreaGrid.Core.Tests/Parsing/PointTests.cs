using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Tests;

/// <summary>One field that holds both coordinates. In binary, 42.5 is 40454000… and −71 is C051C000….</summary>
public class PointTests
{
    private const string LittleEndian = "0000000000C051C00000000000404540";
    private const string BigEndian = "c051c000000000004045400000000000";

    [Theory]
    [InlineData("POINT (-71 42.5)", "point( -71  42.5 )", "POINT ZM (-71 42.5 9 1)", "SRID=4326; POINT(-71 42.5)")]
    [InlineData("""{"type":"Point","coordinates":[-71, 42.5]}""", """{"coordinates":[-71,42.5,9],"type":"Point"}""")]
    [InlineData("0101000000" + LittleEndian, "0000000001" + BigEndian, "0101000020E6100000" + LittleEndian)]
    [InlineData("00000003e9" + BigEndian + "0000000000000000", "0101000080" + LittleEndian + "ffffffffFFFFFFFF")]
    [InlineData("{\"coordinates\":[-71,42.5],\n\"type\":\"Point\"}", "0101000080" + LittleEndian + "aaaaaaaaAAAAAAAA")]
    [InlineData("0104000000" + "01000000" + "0101000000" + LittleEndian, "0101000020A31E0000" + LittleEndian)]
    [InlineData("SRID=7843;POINT(-71 42.5)", "SRID=9057;POINT(-71 42.5)", "SRID=104199;POINT(-71 42.5)")]
    [InlineData("71W 42.5N", "w71, n42.5", "N42.5 W71", "42° 30' N 71° W", "71° W 42° 30' N", "42.5 N,-71")]
    public void AStandardOrACompassLetterSettlesTheOrder(params string[] forms) => Assert.All(forms, form =>
        {
            Assert.Equal((42.5, -71), Read(form, longitudeFirst: false));
            Assert.Equal((42.5, -71), Read(form, longitudeFirst: true));
        });

    [Theory]
    [InlineData(42.5, -71, "42.5,-71", "(42.5, -71)", "[ 42.5 -71 ]", "42,5;-71", "42,5, -71,0", "42 30, -71 00")]
    [InlineData(42.5, 13, "42,5 13", "42.5 ,13", "42 30.0,13")]
    [InlineData(42, 13.5, "42 13,5", "42,13.5", "42, 13 30")]
    [InlineData(42, 13, "42,13", "42, 13", "42 ,13", "42,13 °")]
    [InlineData(42.5, -71, "42,5 -71")]
    public void APlainPairIsInTheOrderOfItsColumn(double first, double second, params string[] forms) =>
        Assert.All(forms, form =>
        {
            Assert.Equal((first, second), Read(form, longitudeFirst: false));
            Assert.Equal((second, first), Read(form, longitudeFirst: true));
        });

    [Theory]
    [InlineData("Missing", "POINT EMPTY", "SRID=4326;point empty")]
    [InlineData("Projected", "SRID=3857;POINT(1 2)", "SRID=5000;POINT(1 2)", "0101000020110F0000" + LittleEndian)]
    [InlineData("Projected", "0104000020110F0000" + "01000000" + "0101000000" + LittleEndian, "SRID=7845;POINT(1 2)")]
    [InlineData("NotAPoint", "0104000000" + "02000000" + "0101000000" + LittleEndian + "0101000000" + LittleEndian)]
    [InlineData(
        "NotAPoint",
        "42.5",
        "42.5,",
        ",42.5",
        "1,2,3",
        "1,,2",
        "()",
        "POINT (1)",
        "POINT (1, 2)",
        "POINT (1 2"
    )]
    [InlineData("NotAPoint", "SRID=4326", "SRID=x;POINT(1 2)", "SRID=4326;LINE(1 2)", "POINT 1 2)")]
    [InlineData("NotAPoint", """{"type":"LineString","coordinates":[1,2]}""", "0102000000" + LittleEndian)]
    [InlineData("NotAPoint", "0101000020" + LittleEndian, "01010000G0" + LittleEndian, "010100000G" + LittleEndian)]
    [InlineData("NotAPoint", "0101000000" + LittleEndian + "0", "0101000000" + LittleEndian + "0G")]
    public void WhatIsNoPointSaysWhy(string error, params string[] forms) =>
        Assert.All(forms, form => Assert.Equal(error, ReaderOf(Axis.Latitude, false).Parse(form).Error.ToString()));

    [Fact]
    public void ATypedPointIsBytesOrAList()
    {
        object[] points =
        [
            Convert.FromHexString("0000000001" + BigEndian),
            new[] { 42.5, -71 },
            new[] { 42.5, -71, 9 },
        ];
        Assert.All(points, point => Assert.Equal(42.5, ReaderOf(Axis.Latitude, false).ParseTyped(point)?.Value));
        Assert.All(points, point => Assert.Equal(-71, ReaderOf(Axis.Longitude, false).ParseTyped(point)?.Value));

        object[] others = [42.5, new[] { 42.5 }, new byte[3], new[] { points, points }];
        Assert.All(others, other =>
            Assert.Equal(ParseError.NotAPoint, ReaderOf(Axis.Latitude, false).ParseTyped(other)?.Error)
        );
    }

    private static PointParser ReaderOf(Axis axis, bool longitudeFirst) =>
        new(new FieldParser(axis), isLatitude: axis == Axis.Latitude, longitudeFirst);

    private static (double Latitude, double Longitude) Read(string text, bool longitudeFirst) =>
        (
            ReaderOf(Axis.Latitude, longitudeFirst).Parse(text).Value,
            ReaderOf(Axis.Longitude, longitudeFirst).Parse(text).Value
        );
}
