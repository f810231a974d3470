using System.Globalization;
using System.Numerics;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Tests;

public class FieldParserTests
{
    private const double Sexagesimal = 42 + 30.0 / 60 + 15.0 / 3600;

    [Theory]
    [InlineData(
        42.5,
        "42.5",
        "42,5",
        "42,500",
        " 42.5\u00A0",
        "+4.25e1",
        "4,25E+01",
        "42.5°",
        "42.5 deg",
        "42.5N",
        "n 42.5",
        "42,5° N",
        "42:30",
        "42 30",
        "42°30'",
        "042.50000000000000000000001"
    )]
    [InlineData(
        -42.5,
        "-42.5",
        "\u221242.5",
        "\u201342,5",
        "42.5S",
        "42.5 s",
        "S42°30′",
        "-42:30:00",
        "42 30 00 S",
        "42°30'00\"S",
        "42 30 00s",
        "42d30m00sS"
    )]
    [InlineData(
        Sexagesimal,
        "42°30'15\"N",
        "42:30:15",
        "42 30 15",
        "42° 30′ 15″",
        "42d30m15s",
        "42º30’15''",
        "+42 30.25",
        "42 30,25"
    )]
    [InlineData(-0.5, "-00 30 00", "-0:30", "0°30'S", "-.5")]
    public void ALatitudeIsReadInEveryUsualForm(double degrees, params string[] forms) =>
        Assert.All(forms, form => Assert.Equal(degrees, Read(Axis.Latitude, form).Value, 1e-14));

    [Theory]
    [InlineData(187.5, "12:30:00", "12 30", "12h30m", "12h 30m 00.0s", "12.5h", "187.5", "187°30'", "187d30m")]
    [InlineData(12.5, "12.5", "00:50:00")]
    public void ARightAscensionIsInHoursOnlyWhenWrittenSo(double degrees, params string[] forms) =>
        Assert.All(forms, form => Assert.Equal(degrees, Read(Axis.RightAscension, form).Value));

    [Theory]
    [InlineData(-71, "71 W", "71W", "W071", "71°00'W")]
    [InlineData(71, "71E", "71 e", "E 71", "7.1E1")]
    public void ALongitudeTakesItsOwnLetters(double degrees, params string[] forms) =>
        Assert.All(forms, form => Assert.Equal(degrees, Read(Axis.Longitude, form).Value));

    [Theory]
    [InlineData(0.5, "30'", "30 arcmin", "0°30'", "1800\"", "0,5")]
    public void ASizeMayStartAtMinutes(double degrees, params string[] forms) =>
        Assert.All(forms, form => Assert.Equal(degrees, Read(Axis.Size, form).Value));

    [Theory]
    [InlineData("Missing", "", "  ", "NA", "NaN", "n/a", "NULL", "\\N")]
    [InlineData("WrongCompassLetter", "42E", "W 42")]
    [InlineData("SignAndCompassLetter", "-42S", "N-42")]
    [InlineData("SixtyOrMore", "42 60", "42:30:60")]
    [InlineData("OutOfRange", "91", "-90.0000001", "90 00 01", "4.25e3")]
    [InlineData(
        "NotAnAngle",
        "Infinity",
        "abc",
        "N",
        "-",
        "42.5 13.4",
        "42.5, 13.4",
        "42, 13",
        "1.234.567",
        "4,2.5",
        "30'",
        "42h",
        "1:2:3:4",
        "42:",
        "42°15\"",
        "N42S",
        "42 -30",
        "0x10",
        "42%"
    )]
    public void WhatIsNoLatitudeSaysWhy(string error, params string[] forms) =>
        Assert.All(forms, form => Assert.Equal(error, Read(Axis.Latitude, form).Error.ToString()));

    [Theory]
    [InlineData(
        1234.5,
        "1234.5",
        "1234,5",
        "1,234.5",
        "1.234,5",
        "1 234,5",
        "1\u202F234,5",
        "1'234.5",
        "1.2345e3",
        "1,2345E3",
        "1.2345D+03",
        "+1234,500"
    )]
    [InlineData(1234567, "1,234,567", "1.234.567", "12,34,567")]
    [InlineData(0.123, "0,123", ",123", "0.123", "123e\u22123")]
    [InlineData(1, "TRUE", "1.", "1")]
    public void AValueShowsItsOwnDecimalMarkWhereItCan(double value, params string[] forms) =>
        Assert.All(Enum.GetValues<DecimalMark>(), decimalMark =>
            Assert.All(forms, form => Assert.Equal(value, Read(null, form, decimalMark).Value))
        );

    [Theory]
    [InlineData("Unknown", double.NaN, 1.234)]
    [InlineData("PointSeen", double.NaN, 1.234)]
    [InlineData("PointSeen, CommaSeen", double.NaN, 1.234)]
    [InlineData("CommaSeen", 1.234, double.NaN)]
    [InlineData("Point", 1234, 1.234)]
    [InlineData("Comma", 1.234, 1234)]
    [InlineData("Either", 1.234, 1.234)]
    public void OtherwiseItTakesEvidenceOrACulture(string known, double withComma, double withPoint)
    {
        var mark = Enum.Parse<DecimalMark>(known);
        Assert.Equal(
            (withComma, withPoint, withComma, withPoint),
            (
                Read(null, "1,234", mark).Value,
                Read(null, "1.234", mark).Value,
                Read(null, " +1,234", mark).Value,
                Read(null, "+1.234 ", mark).Value
            )
        );
    }

    [Theory]
    [InlineData("Missing", "", "NA", "NaN", "nan", "null", "\\N")]
    [InlineData(
        "NotANumber",
        "abc",
        "1,2,3",
        "1.2.3",
        "12 34",
        "1,234,5",
        "5%",
        "$5",
        "1e999",
        "Infinity",
        "--1",
        "1e",
        ".",
        "1-2",
        "(5)"
    )]
    public void WhatIsNoValueIsNeverZero(string error, params string[] forms) =>
        Assert.All(forms, form =>
            Assert.Equal((error, double.NaN), (Read(null, form).Error.ToString(), Read(null, form).Value))
        );

    [Fact]
    public void DecimalsAreRoundedAsTheRuntimeRoundsThem() =>
        Gen.Select(Gen.Long, Gen.Int[0, 18], Gen.Int[0, 60])
            .ForAll(count: 5000, property: parts =>
            {
                var (bits, decimals, shift) = parts;
                decimal number = (bits >> shift) / (decimal)Math.Pow(10, decimals);
                string text = number.ToString(CultureInfo.InvariantCulture);
                Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), Read(null, text).Value);
            });

    [Fact]
    public void SoAreTheDigitsNearestToHalfWayBetweenTwoDoubles() =>
        Gen.Select(Gen.Long[1L << 52, (1L << 53) - 1], Gen.Int[-10, 54], Gen.Int[-1, 1])
            .ForAll(count: 20_000, property: parts =>
            {
                // Half way from m / 2^e to the next double is (2m + 1) / 2^(e + 1).
                var (mantissa, exponent, nudge) = parts;
                var half = 2 * (BigInteger)mantissa + 1;
                int shift = exponent + 1;

                // That is cut to as many decimals as make 19 digits.
                int decimals = 19 - (half >> shift).ToString(CultureInfo.InvariantCulture).Length;
                var cut = (half * BigInteger.Pow(10, decimals)) >> shift;
                string digits = (cut + nudge).ToString("D19", CultureInfo.InvariantCulture);
                string text = "-" + digits.Insert(19 - decimals, ".");
                Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), Read(null, text).Value);
            });

    [Fact]
    public void TheFastPathInABufferAgreesWithTheParserBitForBit()
    {
        // The low bytes of the last three characters are a digit, a point and a minus.
        var odd = Gen.String[Gen.Char["00123456789.,-+e /:\u0131\u012E\u012D"], 0, 18];
        var plain = Gen.Select(
            Gen.Bool,
            Digits(),
            Gen.OneOf<string>("", ".", ","),
            Digits(),
            (minus, whole, mark, fraction) => (minus ? "-" : "") + whole + mark + fraction
        );
        var field = Gen.Frequency(
            (1, odd),
            (3, plain),
            (
                1,
                Gen.OneOf<string>(
                    "9007199254740992",
                    "9007199254740993",
                    "-0",
                    "-0.0",
                    "90",
                    "-90.0000000000001",
                    ".",
                    "-",
                    "-."
                )
            )
        );
        int fast = 0;
        Gen.Select(odd, field, Gen.Enum<DecimalMark>(), Gen.OneOf<Axis>(Axis.Latitude, Axis.Range, null))
            .ForAll(count: 20_000, property: parts =>
            {
                var (noise, text, mark, axis) = parts;
                string before = noise.PadLeft(12, '9');
                var parser = new FieldParser(axis, mark);
                double number = parser.ParsePlain(
                    [.. before, .. text, '7'],
                    before.Length,
                    before.Length + text.Length
                );
                if (!double.IsNaN(number))
                {
                    var parsed = parser.Parse(text.AsSpan());
                    Assert.Equal(
                        (ParseError.None, BitConverter.DoubleToInt64Bits(number)),
                        (parsed.Error, BitConverter.DoubleToInt64Bits(parsed.Value))
                    );
                    Assert.Equal(double.Parse(text.Replace(',', '.'), CultureInfo.InvariantCulture), number);
                    fast++;
                }
            });
        Assert.InRange(fast, 5000, 15_000);

        static Gen<string> Digits() => Gen.String[Gen.Char['0', '9'], 0, 9];
    }

    [Fact]
    public void AnyTextGivesANumberInRangeOrAnError() =>
        Gen.String[Gen.Char["0123456789..,,  ::+-\u2212eEdhmsNSW°'\"′x\0"], 0, 12]
            .ForAll(count: 20_000, property: text =>
            {
                foreach (var axis in new[] { Axis.Latitude, Axis.RightAscension, Axis.Size, Axis.Range, null })
                {
                    var parser = new FieldParser(axis);
                    var parsed = parser.Parse(text.AsSpan());
                    Assert.True(
                        parsed.Error == ParseError.None
                            ? parsed.Value >= (axis?.Min ?? double.MinValue)
                                && parsed.Value <= (axis?.Max ?? double.MaxValue)
                            : parser.ToException(parsed.Error, "x", text).Message.Length > 0
                    );
                }
            });

    private static ParseResult Read(Axis axis, string text, DecimalMark decimalMark = DecimalMark.Unknown) =>
        new FieldParser(axis, decimalMark).Parse(text.AsSpan());
}
