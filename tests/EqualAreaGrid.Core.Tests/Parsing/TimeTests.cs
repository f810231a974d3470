using System.Globalization;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Tests;

/// <summary>Each expectation is a clock, to as many places as are not zero, or the name of a error.</summary>
public class TimeTests
{
    private static readonly TimeParser Utc = new(Zone: null, DateOrder.Unknown);

    [Theory]
    [InlineData("2023-04-25 15:30:45", "2023-04-25T15:30:45", "2023-04-25 15:30:45Z", "2023-04-25t15:30:45z")]
    [InlineData("2023-04-25 15:30:45", "20230425T153045Z", "20230425153045", "2023/4/25_15:30:45", "1682436645")]
    [InlineData("2023-04-25 15:30:45", "1682436645000", "1682436645000000", "1682436645000000000")]
    [InlineData("2023-04-25 15:30:45", "1682436645000000000.0", "Tue, 25 Apr 2023 15:30:45 GMT")]
    [InlineData("2023-04-25 15:30:45.129", "2023-04-25T15:30:45.1299999999", "2023.04.25 15:30:45,129")]
    [InlineData("2023-04-25 15:30:45.129", "1682436645.129", "1682436645129", "April 25, 2023 15:30:45.129")]
    [InlineData("2023-04-25 15:30", "25.4.2023, 15:30", "4/25/2023 3:30 PM", "25-04-2023 3:30\u202Fpm", "202304251530")]
    [InlineData("2023-04-25 15:30", "2023-04-25T21:15+05:45", "2023-04-25 12:00 -0330", "2023-04-25 17:30 UTC+2")]
    [InlineData("2023-04-25 15:30", "25/Apr/2023:17:30:00 +0200", "25-APR-2023 15:30", "April 25, 2023 17:30 +02:00")]
    [InlineData("2023-04-25 15:30", "2023-04-26T05:30+14", "2023-04-25T16:29+00:59", "2023-04-25T15:30+00:00")]
    [InlineData("2023-04-25 15", "2023-04-25T15", "2023042515", "25 Apr 2023 3 PM", "April 25, 2023 3 PM")]
    [InlineData("2023-04-25 15:39:59.109", "20230425T153959.109", "2023-04-25 15:39:59.109  Z")]
    [InlineData("2023-04-25 15:30", "2023-04-25 3:30 PM GMT")]
    [InlineData("2023-04-25 15:09:09", "20230425T150909")]
    [InlineData("2023-04-25 15:30", "20230425 1530")]
    [InlineData("2023-11-26 14:48:20", "1701010100")]
    [InlineData("2023-04-25 12", "4/25/2023 12:00 PM")]
    [InlineData("2023-04-25 01", "4/25/2023 1:00 am")]
    [InlineData("2023-04-25", "4/25/2023 12:00 AM", "2023-04-24T24:00:00", "20230425", "April 25, 2023")]
    [InlineData("2023-04-04", "4/4/2023", "4 Apr 2023")]
    [InlineData("2023-05-04", "4.5.2023")]
    [InlineData("2023-04", "2023-04", "2023/4", "April 2023")]
    [InlineData("2023", "2023")]
    [InlineData("2024-02-29", "2024-02-29")]
    [InlineData("1999-12-31", "19991231")]
    [InlineData("2016-12-31 23:59:59", "2016-12-31T23:59:60Z", "2016-12-31T23:59:59")]
    [InlineData("0001", "0001-01-01T00:00:00")]
    [InlineData("9999-12-31 23:59:59.999", "9999-12-31T23:59:59.9999999")]
    [InlineData("1973-03-03 09:46:40", "100000000", "100000000000")]
    [InlineData("1960", "-315619200")]
    [InlineData("2033-05-18 03:33:20", "2000000000")]
    public void ATimeIsReadInEveryUsualForm(string clock, params string[] forms) => AssertReads(Utc, clock, forms);

    [Theory]
    [InlineData("x", "2023-02-29", "2023-13-01", "2023-00-01", "2023-04-00", "0000-01-01", "2023-04/25")]
    [InlineData("25/4/23", "25/4-2023", "13/13/2023", "4.25.2023", "123-04-2023", "2023-04 15:30", "2023-04-25T")]
    [InlineData("2023-04-25T25:00:00", "2023-04-25T15:60:00", "2023-04-25T15:30:61", "2023-04-25T15:3")]
    [InlineData("2023-04-25T24:01", "2023-04-25T24:00:01", "2023-04-25T24:00:00.1", "2023-04-25T15:30:4")]
    [InlineData("2023-04-25T1::30:00", "2023-04-25T15:30::0", "2023-04-25T15:30:0:", "2023-04-31T15:30:00")]
    [InlineData("2023-04-25T15:30:00X", "2023-04-25T15:30:00Zx", "2023-04-25T15:30 0200", "2023-04-25T15:30+")]
    [InlineData("2023-04-25T15:30+15", "2023-04-25T15:30+02:60", "2023-04-25T15:30+02:0", "2023-04-25T15:30+02x")]
    [InlineData("4/25/2023 13:00 PM", "4/25/2023 0:30 AM", "4/25/2023 3:30 P", "4/25/2023 3:30 AX")]
    [InlineData("25 Apr", "25 Ap", "25 Apr 23", "April 25", "25 Apx 2023", "25 Axr 2023", "25 Xpr 2023", "15:30")]
    [InlineData("1e30")]
    [InlineData("2023-04-25T15:30:99", "2023-04-25T15:0::00", "202:-04-25T15:30:00", "20:3-04-25T15:30:00")]
    [InlineData("0001-01-01T00:00+01", "9999-12-31T23:30-01")]
    public void WhatIsNoTimeIsRefused(params string[] forms) => AssertReads(Utc, "NotATime", forms);

    [Fact]
    public void ANumberThatIsNoLikelyUnixTimeNeedsAFormat() =>
        AssertReads(Utc, "UnknownEpoch", "2023.5", "45041", "99999999", "9999999999999999999999", "-99999999999");

    /// <summary>ISO 8601 makes 15.30 a fraction of an hour, and a Finn half past three.</summary>
    [Fact]
    public void OnlySecondsHaveAFraction() =>
        AssertReads(Utc, "NotATime", "2023-04-25 15.30", "2023-04-25T15,5", "2023-04-25T15:30.5");

    [Fact]
    public void NoYearOrDayIsMadeUp() =>
        AssertReads(Utc, "NotATime", "Apr 25 15:30:00 +0200", "Apr 25 15:30:00.1234", "April 2023 15:30");

    [Fact]
    public void ADecimalYearIsNoMonth() =>
        Assert.Equal(ParseError.NotATime, TimeTextParser.Parse("2023.5", DateOrder.Unknown).Error);

    /// <summary>The general way would give the same, so only this shows that the quick way is taken.</summary>
    [Theory]
    [InlineData("1999-12-31T23:59:59", false)]
    [InlineData("1999-12-31 23:59:59Z", true)]
    public void TheUsualFormIsReadTheQuickWay(string text, bool isInstant)
    {
        long ticks = new DateTime(1999, 12, 31, 23, 59, 59).Ticks;
        Assert.Equal(new ParsedTime(ticks, isInstant, TimePrecision.Hour), PlainIsoTime.Parse(text));
    }

    [Fact]
    public void EachMonthIsKnownByItsName() => Assert.All(Enumerable.Range(1, 12), month =>
        {
            string log = new DateTime(2023, month, 9).ToString("dd/MMM/yyyy':00:00'", CultureInfo.InvariantCulture);
            AssertReads(Utc, Invariant($"2023-{month:D2}-09"), log);
        });

    [Theory]
    [InlineData("AmbiguousDate", "06/07/2023", "x")]
    [InlineData("2023-05-04", "06/07/2023", " 25/04/2023 ", "04/25/2023")]
    [InlineData("2023-04-05", "2023-04-25", "04/25/2023", "06/07/2023")]
    public void TheFirstDateThatCanBeReadOnlyOneWaySettlesTheOrder(string expected, params string[] column) =>
        AssertReads(InferredFrom(column), expected, "04/05/2023");

    [Theory]
    [InlineData("en-GB", "2023-05-04", "04/25/2023")]
    [InlineData("en-US", "2023-04-05", "25/04/2023")]
    public void ACultureSettlesTheOrderForGood(string culture, string expected, string contrary)
    {
        var reader = InferredFrom([contrary], TimeParser.OrderOf(new CultureInfo(culture)));
        AssertReads(reader, expected, "04/05/2023");
        AssertReads(reader, "NotATime", contrary);
    }

    [Theory]
    [InlineData("86400", "1970-01-02", "1682436645", "5")]
    [InlineData("86400000", "1970-01-02", "5", "-315619200000")]
    [InlineData("2023", "1970-01-01 00:33:43", "1682436645", "2023")]
    [InlineData("2023042515", "2023-04-25 15", "2023042514", "1999123123")]
    public void AColumnsLargestNumberSettlesItsUnit(string text, string expected, params string[] column) =>
        AssertReads(InferredFrom(column), expected, text);

    [Theory]
    [InlineData("Month", "2023", "2023-04")]
    [InlineData("Day", "2023-04", "2023-04-25")]
    [InlineData("Day", "April 2023", "April 5, 2023")]
    [InlineData("Day", "2023 April", "2023 April 5")]
    [InlineData("Hour", "20230425", "2023042500")]
    [InlineData("Hour", "April 25, 2023", "April 25, 2023 0:00")]
    public void ATimeMustStateWhatIsNeeded(string needed, string tooCoarse, string enough)
    {
        var reader = Utc with { RequiredPrecision = Enum.Parse<TimePrecision>(needed) };
        Assert.Equal(
            (ParseError.TooCoarse, ParseError.None),
            (reader.Parse(tooCoarse).Error, reader.Parse(enough).Error)
        );
    }

    /// <summary>Berlin went to UTC+2 at 01:00 UTC on 26 March 2023. The order tries the zone's memory.</summary>
    [Fact]
    public void AnInstantMovesToTheZoneAndAClockStands()
    {
        var berlin = Utc with { Zone = CachedTimeZone.Named("Europe/Berlin") };
        AssertReads(berlin, "2023-03-25 13", "2023-03-25T12:00:00Z", "1679745600", "March 25, 2023 12:00 GMT");
        AssertReads(berlin, "2023-03-26 01:59", "2023-03-26T00:59Z");
        AssertReads(berlin, "2023-03-26 03", "2023-03-26T01:00Z");
        AssertReads(berlin, "2023-03-27 14", "2023-03-27T12:00Z", "2023-03-27T14:00:00", "March 27, 2023 14:00");

        // A day of winter, 2¹⁵ days after one of summer, shares its place in that memory.
        AssertReads(berlin, "2112-12-13 13", "2112-12-13T12:00Z");
        AssertReads(berlin, "2023-03-27", "2023-03-27");
        AssertReads(berlin, "NotATime", "9999-12-31T23:30Z", "0001-01-01T00:00+01");
    }

    [Fact]
    public void ATypedTimeIsAnInstantOnlyIfItKnowsItsOffset()
    {
        var tokyo = Utc with { Zone = CachedTimeZone.Named("Asia/Tokyo") };
        var nine = new DateTime(2023, 4, 25, 9, 0, 0);
        object[] values =
        [
            nine,
            new DateTime(2023, 4, 25, 0, 0, 0, DateTimeKind.Utc),
            new DateTimeOffset(2023, 4, 25, 2, 0, 0, TimeSpan.FromHours(2)),
            1682380800.0,
        ];
        Assert.All(values, value => Assert.Equal(nine, TimeParser.ToDateTime(tokyo.ParseTyped(value).Value.Value)));
        Assert.Equal(nine.Date, TimeParser.ToDateTime(tokyo.ParseTyped(new DateOnly(2023, 4, 25)).Value.Value));
    }

    [Fact]
    public void AnUnknownZoneIsNamedInTheError() =>
        Assert.Contains(
            "'Mars/Gale'",
            Expect.Error("InvalidArgument", () => CachedTimeZone.Named("Mars/Gale")).Message
        );

    [Theory]
    [InlineData(55_845_500, "15:30:45.5", "3:30:45.5 PM")]
    [InlineData(0, "0:00")]
    [InlineData(double.NaN, "1530", ":30", "25:00", "15:30 x")]
    public void ATimeOfDayIsInMilliseconds(double expected, params string[] forms) =>
        Assert.All(forms, form => Assert.Equal(expected, new TimeOfDayParser().Parse(form).Value));

    private static TimeParser InferredFrom(string[] fields, DateOrder order = DateOrder.Unknown)
    {
        var plan = new BinningPlan(Grid.Parse("sreag:4"), new Dictionary<Axis, string>()) { DateOrder = order };
        Column[] columns = [new("time")];
        var sample = Sample.FromRows(columns, [.. fields.Select(field => new object[] { field })]);
        return TimeColumnBinder
            .Bind(new TimeRequest("time", "TimeProperty", TimePrecision.Year), plan, columns, sample)
            .TimeParser;
    }

    private static void AssertReads(TimeParser reader, string expected, params string[] forms)
    {
        const string Start = "0001-01-01 00:00:00.000";
        string whole = char.IsDigit(expected[0]) ? expected + Start[expected.Length..] : expected;
        Assert.All(forms, form => Assert.Equal(whole, Shown(reader.Parse(form))));
    }

    private static string Shown(ParseResult parsed) =>
        parsed.Error == ParseError.None
            ? TimeParser.ToDateTime(parsed.Value).ToString("yyyy-MM-dd HH:mm:ss.fff", CultureInfo.InvariantCulture)
            : parsed.Error.ToString();
}
