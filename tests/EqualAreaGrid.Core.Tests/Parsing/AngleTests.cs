using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Tests;

/// <summary>The rarer ways to write an angle, and columns that state their unit.</summary>
public class AngleTests
{
    [Theory]
    [InlineData(42.51, "42 degrees 30 arcmin 36 arcsec", "42˚30´36”", "42D30′36′′", "42°30’36’’", "42-30-36N")]
    [InlineData(42.5, "42d30mN")]
    [InlineData(-42.51, "42-30:36S", "42:30-36 S", "42°30'36s", "42d30m36 s S", "\u201042 30 36")]
    [InlineData(-42.5, "42d30ms", "42d30mS")]
    [InlineData(9.99, "9 59 24", "+09°59.4'")]
    public void EveryMarkNamesItsPlace(double degrees, params string[] forms) =>
        Assert.All(forms, form => Assert.Equal(degrees, Parse(form, Axis.Latitude).Value, 1e-13));

    [Theory]
    [InlineData(
        "10-30-15",
        "10-30",
        "10-30:15",
        "42-",
        "42.5:30",
        "42°30°",
        "42'30°",
        "1 2 3 4",
        "4.2.5N",
        "42,N",
        ".N",
        "+"
    )]
    public void WhatIsNoAngleIsRefused(params string[] forms) =>
        Assert.All(forms, form => Assert.Equal(ParseError.NotAnAngle, Parse(form, Axis.Latitude).Error));

    [Theory]
    [InlineData("2", 15, false, 30)]
    [InlineData("2°", 15, false, 2)]
    [InlineData("2h", 1, true, 30)]
    [InlineData("2:30", 1, false, 37.5)]
    [InlineData("2 30m", 1, false, 37.5)]
    [InlineData("2:30", 1, true, 2.5)]
    [InlineData("2°30'", 1, true, 2.5)]
    public void AnAnglesOwnUnitOutranksItsColumns(string text, double scale, bool saysDegrees, double degrees) =>
        Assert.Equal(degrees, AngleParser.Parse(text, Axis.RightAscension, scale, saysDegrees).Value);

    [Theory]
    [InlineData(42.51, "4230.6", "4230,600N", "N 4230.6", "+4230.6", "42.51°", "42:30:36")]
    [InlineData(-42.51, "-4230.6", "\u22124230.6", "4230.6 s", "S4230.6")]
    [InlineData(0.5, "0030.000")]
    [InlineData(double.NaN, "4260", "4230.6E", "-4230.6S")]
    public void DegreesAndMinutesMayRunTogether(double degrees, params string[] forms) =>
        Assert.All(forms, form =>
            Assert.Equal(degrees, new DegreesMinutesParser(Axis.Latitude).Parse(form).Value, 1e-13)
        );

    [Theory]
    [InlineData(true, false, "4230.6", " 0059.9S ", "-4230")]
    [InlineData(false, true, "07130.6", "W07130.6", "07130e")]
    [InlineData(false, false, "4260.0", "423.6", "123456", "4230'", "")]
    public void TheyAreLikelyAtTheWidthThatNmeaWrites(bool asLatitude, bool asLongitude, params string[] forms) =>
        Assert.All(forms, form =>
        {
            Assert.Equal(asLatitude, DegreesMinutesParser.IsLikely(form, Axis.Latitude));
            Assert.Equal(asLongitude, DegreesMinutesParser.IsLikely(form, Axis.Longitude));
            Assert.False(DegreesMinutesParser.IsLikely(form, Axis.Azimuth));
        });

    private static ParseResult Parse(string text, Axis axis) =>
        AngleParser.Parse(text, axis, scale: 1, saysDegrees: false);
}
