using System.Globalization;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Tests;

/// <summary>Numbers with marks between their thousands.</summary>
public class NumberTests
{
    [Theory]
    [InlineData(-1234.5, "-1,234.5", "\u22121 234,5", "\u20131.234,5")]
    [InlineData(999_999.9, "999,999.9", "999.999,9", "999\u2009999,9", "999’999.9", "9,99,999.9")]
    public void TheSignAndEveryDigitAreKept(double value, params string[] forms) =>
        Assert.All(forms, form => Assert.Equal(value, NumberParser.Parse(form, DecimalMark.Unknown).Value));

    [Theory]
    [InlineData("1,234,56.7", "1,2,345.6", "1,2345,678", "1.23.456", "1 23 456", "1234,567.8", "0,123.4", ",123.4")]
    public void GroupsAreOfThreeOrAreLakhs(params string[] forms) =>
        Assert.All(forms, form =>
            Assert.Equal(ParseError.NotANumber, NumberParser.Parse(form, DecimalMark.Unknown).Error)
        );

    [Theory]
    [InlineData("en-US", 1234)]
    [InlineData("de-DE", 1.234)]
    [InlineData(null, double.NaN)]
    public void ACultureSettlesALoneComma(string? culture, double value)
    {
        var decimalMark = DecimalMarks.Of(culture is null ? null : new CultureInfo(culture));
        Assert.Equal(value, NumberParser.Parse("1,234", decimalMark).Value);
    }
}
