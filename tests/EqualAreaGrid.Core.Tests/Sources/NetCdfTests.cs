using System.IO.Compression;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Tests;

public class NetCdfTests : NetCdfTest
{
    /// <summary>The small sizes cut each table into many blocks and slices.</summary>
    [Theory]
    [InlineData("grid-cdf1", null)]
    [InlineData("grid-cdf2", null)]
    [InlineData("grid-cdf5", null)]
    [InlineData("grid-nc4", null)]
    [InlineData("points-cdf5", null)]
    [InlineData("points-nc4", null)]
    [InlineData("shuffled", null)]
    [InlineData("lone", null)]
    [InlineData("calendars", null)]
    [InlineData("swath", null)]
    [InlineData("profiles", "TEMP")]
    [InlineData("ragged", "sample")]
    public void ValuesAreThoseOfNetCdf4(string name, string? table)
    {
        foreach (int size in new[] { 1, 12, 50, 1 << 17 })
        {
            AssertAsNetCdf4Reads(name, new TableOptions { Table = table, ChunkSize = size });
        }
    }

    [Fact]
    public void AGzippedFileIsRead()
    {
        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Fastest))
        {
            packer.Write(BytesOf("grid-nc4.nc"));
        }

        Assert.Equal(60, Number(Save(packed.ToArray())).Count);
    }

    [Theory]
    [InlineData("profiles.nc", "", 3)]
    [InlineData("profiles.nc", "CYCLE", 3)]
    [InlineData("profiles.nc", "TEMP", 6)]
    [InlineData("grid-cdf1.nc", "", 60)]
    [InlineData("grid-cdf1.nc", "land", 20)]
    [InlineData("grid-cdf1.nc", "lat", 60)]
    [InlineData("ragged.nc", "", 2)]
    [InlineData("ragged.nc", "size", 4)]
    [InlineData("ragged.nc", "temp", 6)]
    public void TheNamedVariableChoosesTheRows(string file, string property, int rows)
    {
        var cells = Measure(Fixture(file), new() { Properties = property == "" ? [] : [property] });
        Assert.Equal(rows, cells.Sum(cell => cell.Number("Count")));
        Assert.Empty(Reported.Warnings);
    }

    [Theory]
    [InlineData("grid-cdf1.nc", "tas", "land")]
    [InlineData("ragged.nc", "temp", "size")]
    public void AValueThatIsRepeatedGetsAWarning(string file, string wide, string narrow)
    {
        Measure(Fixture(file), new() { Properties = [wide, narrow] });
        Assert.Contains($"'{narrow}' does not vary along", Assert.Single(Reported.Warnings));
    }

    [Fact]
    public void VariablesThatShareNoRowAreRefused()
    {
        var measures = new Measures { Properties = ["TEMP", "SLOPE"] };
        var error = Expect.Error("ColumnNotFound", () => Measure(Fixture("profiles.nc"), measures));
        Assert.Contains("'N_PROF,N_LEVELS'", error.Message);
        Assert.Contains("'N_PROF,N_CALIB'", error.Message);
    }

    [Theory]
    [InlineData("groups.nc", "north", 2)]
    [InlineData("groups.nc", "/South", 3)]
    [InlineData("groups.nc", "south/site", 3)]
    [InlineData("groups.nc", "2", 3)]
    [InlineData("profiles.nc", "n_levels, n_prof", 6)]
    [InlineData("swath.nc", "geophysical", 12)]
    [InlineData("grid-nc4.nc", "lat,lon", 20)]
    public void ATableIsChosenByGroupDimensionsOrNumber(string file, string? table, int rows) =>
        Assert.Equal(rows, Number(Fixture(file), options: new() { Table = table }).Count);

    [Theory]
    [InlineData("groups.nc", null, "AmbiguousTable", "'north/site', 'south/site'")]
    [InlineData("groups.nc", "east", "TableNotFound", "'north/site'")]
    [InlineData("rotated.nc", null, "ProjectedCoordinates", "rotated pole")]
    [InlineData("projected.nc", null, "ProjectedCoordinates", "projected")]
    [InlineData("bare.nc", null, "ColumnNotFound", "'lat_index'")]
    [InlineData("S2008001.L3b_DAY_CHL.nc", null, "UnsupportedFormat", "Import-CellValue")]
    public void WhatHasNoSurePositionIsRefused(string file, string? table, string errorId, string words)
    {
        var error = Expect.Error(errorId, () => Number(Fixture(file), options: new() { Table = table }));
        Assert.Contains(words, error.Message);
    }

    [Fact]
    public void TruePositionsWinOverRotatedOrNominalAxesAndThoseOfTheSatellite()
    {
        Assert.Equal(CellOf(49, 8), Number(Fixture("located.nc"))[0].Cell);
        Assert.Equal(CellOf(49, 8), Number(Fixture("tripolar.nc"))[0].Cell);
        Assert.Equal(CellOf(40, 5), Number(Fixture("swath.nc"))[0].Cell);
    }

    [Theory]
    [InlineData("in_360_day", Period.Day, "2000-02-29 2000-02-30 2000-03-01")]
    [InlineData("in_360_day", Period.Hour, "2000-02-30T00 2000-03-01T06")]
    [InlineData("in_noleap", Period.Month, "0000-01 0000-02 0000-03 0000-12 0001-01")]
    [InlineData("in_standard", Period.Day, "1582-10-01 1582-10-04 1582-12-08")]
    [InlineData("in_julian", Period.Day, "1900-02-28 1900-02-29 1900-03-01")]
    [InlineData("months", Period.Hour, "1960-01-16T12 1960-02-15T12 1960-03-16T12 1960-04-16T00")]
    public void PeriodsAreThoseOfTheFilesCalendar(string time, Period period, string some)
    {
        var cells = Measure(Fixture("calendars.nc"), new() { Period = period, TimeColumn = time });
        Assert.Contains(some, string.Join(' ', cells.Select(cell => cell.Get("Period"))));
    }

    [Fact]
    public void TheThirtiethOfFebruaryIsInWinter()
    {
        var cells = Measure(Fixture("calendars.nc"), new() { Period = Period.Season, TimeColumn = "in_360_day" });
        Assert.Equal(["DJF 6", "MAM 2", "SON 1"], cells.Select(cell => $"{cell.Get("Period")} {cell.Get("Count")}"));
    }

    [Fact]
    public void AModelsCalendarHasNoWeeks()
    {
        var measures = new Measures { Period = Period.Week, TimeColumn = "in_360_day" };
        Expect.Error("InvalidArgument", () => Measure(Fixture("calendars.nc"), measures));
    }

    [Fact]
    public void ACountFromAnUnknownMomentIsNoUnixTime()
    {
        Assert.Empty(Measure(Fixture("calendars.nc"), new() { Period = Period.Year, TimeColumn = "launch" }));
        Assert.Contains("seconds since launch", Reported.Errors[0].Message);
    }

    [Fact]
    public void TheTimeIsTheOneThatSaysSo()
    {
        var cells = Measure(Fixture("profiles.nc"), new() { Period = Period.Month });
        Assert.Equal(["2020-01", "2020-02"], cells.Select(cell => (string)cell.Get("Period")).Order());
        Assert.Contains("1 with no readable time", Assert.Single(Reported.Warnings));
    }

    /// <summary>Only the last three bytes may be padding.</summary>
    [Theory]
    [InlineData("grid-cdf1.nc", 1)]
    [InlineData("grid-cdf5.nc", 7)]
    [InlineData("grid-nc4.nc", 211)]
    public void ACutFileIsRefusedBeforeAnyRow(string file, int step)
    {
        byte[] whole = BytesOf(file);
        for (int length = 4; length < whole.Length - 3; length += step)
        {
            var request = new SourceRequest(Save(whole[..length]), new(), Rows.Plan().Finder, Reported);
            Expect.Error("DamagedFile", () => SourceFormats.Open(request));
        }
    }

    /// <summary>The number of records, the number of dimensions, and the length of the first one's name.</summary>
    [Theory]
    [InlineData(4, "needs")]
    [InlineData(12, "claims more than the file holds")]
    [InlineData(16, "claims more than the file holds")]
    public void AHeaderThatClaimsTooMuchIsRefused(int at, string words)
    {
        byte[] bytes = BytesOf("grid-cdf1.nc");
        bytes[at] = 0x7F;
        Assert.Contains(words, Expect.Error("DamagedFile", () => Number(Save(bytes))).Message);
    }

    /// <summary>The file ends with its one chunk.</summary>
    [Theory]
    [InlineData(2)]
    [InlineData(500)]
    public void ADamagedChunkIsNoticed(int fromEnd)
    {
        byte[] bytes = BytesOf("global.nc");
        bytes[^fromEnd] ^= 1;
        Expect.Error("DamagedFile", () => Measure(Save(bytes), new() { Properties = ["tas"] }));
    }

    [Fact]
    public void AStreamedFileHasAsManyRecordsAsFit()
    {
        byte[] bytes = BytesOf("grid-cdf1.nc");
        bytes.AsSpan(4, 4).Fill(0xFF);
        Assert.Equal(60, Number(Save(bytes)).Count);
    }

    [Fact]
    public void FuzzedClassicFilesAreReadOrRefused()
    {
        string[] seeds = ["grid-cdf1", "grid-cdf2", "points-cdf5", "lone", "profiles", "ragged", "calendars"];
        AssertMutantsAreReadOrRefused([.. seeds.Select(seed => BytesOf(seed + ".nc"))]);
    }

    [Fact]
    public void FuzzedNetCdf4FilesAreReadOrRefused() =>
        AssertMutantsAreReadOrRefused(BytesOf("grid-nc4.nc"), BytesOf("points-nc4.nc"), BytesOf("swath.nc"));
}
