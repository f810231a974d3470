using System.Buffers.Binary;
using System.Text;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Tests;

/// <summary>Tables of one row at 0, 0, with a third column. Their cards are written as KEY=value; KEY=value.</summary>
public class FitsKeywordTests : DocumentTest
{
    private const int Block = 2880;

    [Theory]
    [InlineData("MJDREF=51910", 90_000, "2001-01-02T01")]
    [InlineData("MJDREF=1; MJDREFI=51910; MJDREFF=0.5D0", 0, "2001-01-01T12")]
    [InlineData("JDREF=2451545.0; TIMEUNIT='d'", 1.25, "2000-01-02T18")]
    [InlineData("DATEREF='1998-01-01T06:00:00'; TUNIT3='min'", 60, "1998-01-01T07")]
    [InlineData("MJDREF=51910; TIMEZERO=3600", 0, "2001-01-01T01")]
    [InlineData("MJDREF=51910; TIMEUNIT='d'; TIMEOFFS=2; TUNIT3='s'", 3600, "2001-01-03T01")]
    [InlineData("MJDREF=51910; TTYPE3='START'", 3600, "2001-01-01T01")]
    [InlineData("TTYPE3='t'; TCTYP3='UTC'; TCUNI3='h'; TCRVL3=24; TCDLT3=2; TCRPX3=1", 4, "1858-11-18T06")]
    [InlineData("BJDREFI=2457000; BJDREFF=0.0; TIMEUNIT='d'; TUNIT3='BJD - 2457000, days'", 0.5, "2014-12-09T00")]
    [InlineData("MJDREFI=51910; MJDREFF=7.42870370E-4; TIMESYS='TT'", 0, "2001-01-01T00")]
    [InlineData("MJDREFI=51910; MJDREFF=7.42870370E-4; TIMESYS='TT'", -0.01, "2000-12-31T23")]
    [InlineData("TTYPE3='MJD'; TIMESYS='TAI'", 60_000, "2023-02-24T23")]
    [InlineData("TIMESYS='UTC'", 1e9, "2001-09-09T01")]
    [InlineData("TIMESYS='UTC'; JDREF=0.0; TUNIT3='s'", 1e9, "2001-09-09T01")]
    [InlineData("MJDREF=51910; TTYPE3='UNIX_TIME'", 1e9, "2001-09-09T01")]
    public void TimesCountFromTheStatedOrigin(string cards, double count, string hour)
    {
        Assert.Equal(hour, HourIn(Fits(cards, Bytes(count))));
        Assert.Empty(Reported.Doubts);
    }

    [Theory]
    [InlineData("", "2001-01-01T01")]
    [InlineData("MJDREF=50814", "1998-01-01T01")]
    public void ThePrimaryHeaderIsInherited(string cards, string hour) =>
        Assert.Equal(hour, HourIn(Fits(cards, Bytes(3600), primary: "MJDREFI=51910; MJDREFF=0")));

    [Theory]
    [InlineData("TIMESYS='TT'", "UnstatedTimeFormat")]
    [InlineData("MJDREF='soon'", "UnstatedTimeFormat")]
    [InlineData("MJDREF=51910; TUNIT3='ticks'", "UnstatedTimeFormat")]
    [InlineData("MJDREF=51910; TIMESYS='LOCAL'", "UnappliedMetadata")]
    public void TimesThatAreNotUnderstoodAreDoubtedIfTheyAreRead(string cards, string doubt)
    {
        string path = Fits(cards, Bytes(7e8));
        Measure(path);
        Assert.Empty(Reported.Doubts);
        HourIn(path);
        Assert.Equal(doubt, Assert.Single(Reported.Doubts).ToString());
    }

    [Theory]
    [InlineData("EQUINOX=1950.0", true)]
    [InlineData("EPOCH=1950.0", true)]
    [InlineData("RADECSYS='FK5'; EQUINOX=1975", true)]
    [InlineData("RADESYS='GAPPT'", true)]
    [InlineData("RADESYS='ICRS'; RADE1='FK4'; RADE2='FK4'", true)]
    [InlineData("RADESYS='FK5'; EQUINOX=2.0D3", false)]
    [InlineData("EPOCH=2016.0", false)]
    [InlineData("EQUINOX=1950.0; TTYPE1='RAJ2000'; TTYPE2='DEJ2000'", false)]
    [InlineData("EQUINOX=1950.0; TTYPE1='GLON'; TTYPE2='GLAT'", false)]
    public void AnotherFrameIsDoubted(string cards, bool isDoubted)
    {
        MeasureOn("sreag:18:equatorial", Fits(cards, Bytes(0)));
        Assert.Equal(isDoubted ? [DoubtId.UnappliedFrame] : [], Reported.Doubts);
    }

    [Fact]
    public void APlainLongitudeIsInTheFrameOfCoordsys()
    {
        string path = Fits("COORDSYS='G'; TTYPE1='LON'; TTYPE2='LAT'", Bytes(0));
        var galacticCenter = MeasureOn("sreag:180:equatorial", path).Single();
        Assert.Equal(266.4, (double)galacticCenter.Get("RightAscension"), tolerance: 1);
    }

    [Fact]
    public void AMapOfAnotherEquinoxIsDoubted()
    {
        string path = Fits(
            "PIXTYPE='HEALPIX'; ORDERING='RING'; NSIDE=1; INDXSCHM='EXPLICIT'; COORDSYS='C'; EQUINOX=1950",
            Bytes(0)
        );
        Assert.Single(CellFile.Read(path, "CellNumber", Reported));
        Assert.Equal([DoubtId.UnappliedFrame], Reported.Doubts);
    }

    [Fact]
    public void PixelsAreNoDegrees()
    {
        string path = Fits("TTYPE1='X'; TTYPE2='Y'; TCTYP1='RA---TAN'; TCDLT1=-1E-4", Bytes(0));
        Assert.Contains("RA---TAN", Expect.Error("ProjectedCoordinates", () => Measure(path)).Message);
    }

    [Fact]
    public void ATimeInTheHeapIsFoundByItsName()
    {
        byte[] time = Encoding.ASCII.GetBytes("2024-01-01T05:00:00");
        byte[] descriptor = [0, 0, 0, (byte)time.Length, 0, 0, 0, 0];
        Assert.Equal("2024-01-01T05", HourIn(Fits("TFORM3='1PA(19)'", descriptor, heap: time)));
    }

    [Fact]
    public void AFaultyRowIsReportedWithoutTheHeap()
    {
        string path = Fits("TFORM3='1PB(1)'; TZERO2=100", [0, 0, 0, 1, 0, 0, 0, 0], heap: [7]);
        Assert.Empty(Measure(path));
        Assert.Equal("CoordinateOutOfRange", Assert.Single(Reported.Errors).ErrorId);
    }

    [Theory]
    [InlineData("TFORM3='2V'", "UnsupportedFormat")]
    [InlineData("TFORM3='1PV(2)'", "UnsupportedFormat")]
    [InlineData("TFORM3='K'; TNULL3='none'", "DamagedFile")]
    public void AColumnThatCannotBeDecodedStopsOnlyWhatReadsIt(string cards, string errorId)
    {
        string path = Fits(cards, Bytes(0));
        Assert.Single(Measure(path));
        Expect.Error(errorId, () => Measure(path, new() { Properties = ["TIME"] }));
        Expect.Error(errorId, () => Number(path));
        Expect.Error(errorId, () => _ = CellFile.Read(path, "RA", Reported, named: ["TIME"]).ToList());
        Assert.Equal(["RA", "DEC"], CellFile.Read(path, "RA", Reported).Single().Names);
        Assert.Equal([DoubtId.PartialInput], Reported.Doubts);
    }

    [Fact]
    public void ACompressedTableIsRefused() =>
        Assert.Contains(
            "funpack",
            Expect.Error("UnsupportedFormat", () => Measure(Fits("ZTABLE=T", Bytes(0)))).Message
        );

    [Theory]
    [InlineData("Z\u00C3\u00BCrich", "Zürich", false)]
    [InlineData("Bern\0\u00FF", "Bern", false)]
    [InlineData("Z\u00FCrich", "Zürich", true)]
    public void TextThatIsNotUtf8IsDoubted(string stored, string text, bool isDoubted)
    {
        string path = Fits("TTYPE3='town'; TFORM3='8A'", Encoding.Latin1.GetBytes(stored.PadRight(8)));
        Measure(path);
        Assert.Equal([text], Show(path, "town", new(Encoding: Encoding.Latin1)));
        Assert.Empty(Reported.Doubts);
        Assert.Equal([text], Show(path, "town"));
        Assert.Equal(isDoubted ? [DoubtId.UnstatedEncoding] : [], Reported.Doubts);
    }

    [Fact]
    public void FuzzedMetadataAreReadOrRefused() =>
        AssertMutantsAreReadOrRefused(
            Astropy("masks.fits"),
            Astropy("masks.ecsv"),
            Astropy("masked.ecsv"),
            Astropy("frames.ecsv"),
            Astropy("mission-time.fits")
        );

    private static byte[] Bytes(double number)
    {
        byte[] bytes = new byte[sizeof(double)];
        BinaryPrimitives.WriteDoubleBigEndian(bytes, number);
        return bytes;
    }

    private static byte[] Header(string cards)
    {
        var lines = cards
            .Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(card => card.Split('='))
            .Select(card => $"{card[0], -8}= {card[1]}");
        return Encoding.ASCII.GetBytes(
            string.Concat(lines.Append("END").Select(line => line.PadRight(80))).PadRight(Block)
        );
    }

    /// <summary>Of two cards with one keyword the first counts, so a test's cards replace the usual ones.</summary>
    private string Fits(string cards, byte[] field, string primary = "", byte[] heap = null)
    {
        const string Columns = "TTYPE1='RA'; TFORM1='D'; TTYPE2='DEC'; TFORM2='D'; TTYPE3='TIME'; TFORM3='D'";
        string sizes = Invariant($"BITPIX=8; NAXIS=2; NAXIS1=24; NAXIS2=1; PCOUNT={heap?.Length ?? 0}; TFIELDS=3");
        return Save([
            .. Header($"SIMPLE=T; BITPIX=8; NAXIS=0; {primary}"),
            .. Header($"XTENSION='BINTABLE'; {sizes}; {cards}; {Columns}"),
            .. new byte[2 * sizeof(double)],
            .. field,
            .. heap ?? [],
        ]);
    }

    private List<Field[]> MeasureOn(string grid, string path) =>
        Rows.Measure(Rows.Plan(grid), new(), binner => binner.AddFile(path), Reported).ToRows();

    private object HourIn(string path) => Measure(path, new() { Period = Period.Hour }).Single().Get("Period");
}
