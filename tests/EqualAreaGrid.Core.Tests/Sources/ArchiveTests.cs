using System.Diagnostics;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Tests;

public class ArchiveTests : TableFileTest
{
    private const string Boston = "lat,lon\n42.5,-71\n";

    private static readonly string[] BostonLines = ["lat|lon", "42.5|-71|45"];

    public static TheoryData<string> Fixtures => ["sites.xlsx", "sites.xls", "types.parquet", "points.zip"];

    [Theory]
    [MemberData(nameof(Fixtures))]
    public void AFormatThatSeeksIsReadWithinAnyPacking(string name)
    {
        var expected = Lines(Fixture(name));
        Assert.Equal(expected, Lines(Save(Zstd(BytesOf(name)))));
        Assert.Equal(expected, Lines(Save(Zip(("inner", Zstd(BytesOf(name)))))));
    }

    [Fact]
    public void TheEntryWithPositionsIsFoundAmongClutter()
    {
        byte[] archive = Zip(
            ("data/", []),
            ("README", Utf8("Sites, as surveyed\n")),
            ("logo.png", [0x89, 0, 0, 1]),
            ("__MACOSX/data/sites.csv", Utf8(Boston)),
            ("data/sites.csv.gz", Gzip(Boston))
        );
        var recorder = new Recorder();
        Assert.Equal(BostonLines, Lines(Save(archive), recorder));
        Assert.Empty(recorder.Warnings);
    }

    [Fact]
    public void TableChoosesAnEntryAndASheetWithinIt()
    {
        var workbook = ("book.xlsx", BytesOf("sheets.xlsx"));
        string both = Save(Zip(("a.csv", Utf8(Boston)), workbook));
        Assert.Contains("1 'a.csv', 2 'book.xlsx'", Expect.Error("AmbiguousTable", () => Lines(both)).Message);
        Assert.Equal("42.5|-71|45", RowOf(both, "A.CSV"));
        Assert.Equal("42.5|-71|2023|45", RowOf(both, "book.xlsx/2023"));
        Assert.Equal("42.5|-71|2024|45", RowOf(Save(Zip(workbook)), "2024"));
        Expect.Error("TableNotFound", () => RowOf(both, "b.csv"));

        static string RowOf(string path, string table) => Lines(path, options: new TableOptions { Table = table })[1];
    }

    [Theory]
    [InlineData("lat,lon,note\n", "42.5,-71,{0}\n", "")]
    [InlineData("[", "{{\"lat\":42.5,\"lon\":-71,\"note\":\"{0}\"}},", "{\"lat\":0,\"lon\":0}]")]
    [InlineData("<gpx>", "<wpt lat=\"42.5\" lon=\"-71\"><name>{0}</name></wpt>", "</gpx>")]
    public void ALargeEntryCanBeReadTwice(string start, string rowFormat, string end)
    {
        const int RowCount = 3000;
        var random = new Random(1);
        var rows = Enumerable.Range(0, RowCount).Select(_ => string.Format(null, rowFormat, Noise()));
        byte[] table = Utf8(start + string.Concat(rows) + end);
        foreach (byte[] entry in new[] { table, Zstd(table) })
        {
            var lines = Lines(Save(Zip(("a", entry))), options: new TableOptions { Table = "1" });
            Assert.Equal(RowCount, lines.Count(line => line.EndsWith("|45", StringComparison.Ordinal)));
        }

        // It keeps the entry large when it is packed.
        string Noise() => string.Concat(Enumerable.Range(0, 32).Select(_ => $"{random.NextInt64():x16}"));
    }

    [Theory]
    [InlineData("lat,lon\n", "1,2,3\n")]
    [InlineData("\"lat,lon\n", "1,2\n")]
    [InlineData("", "1,2\n")]
    [InlineData("BZh11AY&SY", "x")]
    public void AnEntryThatCannotBeReadIsLeftOutWithAWarning(string start, string row)
    {
        string path = Save(
            Zip(("a.csv", Utf8(Boston)), ("b.csv", Utf8(start + string.Concat(Enumerable.Repeat(row, 12)))))
        );
        var recorder = new Recorder();
        Assert.Equal(BostonLines, Lines(path, recorder, new TableOptions { Table = "a.csv" }));
        Assert.Empty(recorder.Warnings);
        Assert.Equal(BostonLines, Lines(path, recorder));
        Assert.Equal([DoubtId.PartialInput], recorder.Doubts);
        Assert.Contains("'b.csv'", recorder.Warnings[0]);
    }

    [Fact]
    public void AnEntryInAnotherEncodingIsLeftOutWithAWarningButAPictureIsNot()
    {
        byte[] latin = [.. "n,lat,lon\n"u8, 0xE9, .. ",1,2\n"u8];
        string path = Save(Zip(("a.csv", Utf8(Boston)), ("b.csv", latin), ("logo.png", [0x89, .. "PNG"u8])));
        var recorder = new Recorder();
        Lines(path, recorder, new TableOptions(Encoding: System.Text.Encoding.UTF8));
        Assert.Contains(": 'b.csv' could not", Assert.Single(recorder.Warnings));
    }

    [Fact]
    public void AnEntryPackedWithBzip2IsUnsupportedAndNotDamaged()
    {
        // The method is at offset 8 of the local header, and at offset 10 of the central directory's.
        const byte Bzip2 = 12;
        byte[] archive = Zip(("a.csv", Utf8(Boston)));
        archive[8] = Bzip2;
        archive[archive.AsSpan().IndexOf("PK\x01\x02"u8) + 10] = Bzip2;
        Expect.Error("UnsupportedFormat", () => Lines(Save(archive)));
    }

    [Theory]
    [InlineData("BZh11AY&SY")]
    [InlineData("BZh91AY&SY")]
    [InlineData("\u0004\"M\u0018")]
    public void OtherCompressionIsRefusedByName(string start) =>
        Assert.Contains("Unpack it", Expect.Error("NotATable", () => Lines(Save(start + "\0"))).Message);

    [Fact]
    public void NestingHasALimit()
    {
        byte[] fourDeep = Zip(("a", Zstd(Zip(("b", Zstd(Utf8(Boston)))))));
        Assert.Equal(BostonLines, Lines(Save(fourDeep)));
        Expect.Error("LimitExceeded", () => Lines(Save(Zstd(fourDeep))));
        Expect.Error("EmptyFile", () => Lines(Save(Zip())));
    }

    [Fact]
    public void PackedBytesCanBeReadTwice()
    {
        using var bytes = ArchiveFormat.DecompressZstd(new ByteSource(Save(Zstd(Utf8(Boston)))));
        using var again = bytes.TryReopen();
        Assert.Equal(Boston, new StreamReader(again).ReadToEnd());
        Assert.Equal(Boston, new StreamReader(bytes).ReadToEnd());
    }

    [Fact]
    public void AChangedDigitFailsTheChecksum()
    {
        byte[] table = Zip(("a.csv", Utf8(Boston)));
        table[table.AsSpan().IndexOf("42.5"u8)] = (byte)'1';
        Expect.Error("DamagedFile", () => Lines(Save(table)));

        byte[] workbook = Zip(Unzip("sites.xlsx"));
        workbook[workbook.AsSpan().IndexOf("42.5"u8)] = (byte)'1';
        Expect.Error("DamagedFile", () => Lines(Save(workbook)));
    }

    [Theory]
    [MemberData(nameof(Fixtures))]
    public void ACutFileIsRefused(string name)
    {
        foreach (byte[] whole in new[] { BytesOf(name), Zstd(BytesOf(name)) })
        {
            for (int length = 256; length < whole.Length; length += 256)
            {
                Expect.Error("DamagedFile", () => Lines(Save(whole[..length])));
            }
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(512)]
    [InlineData(100_000)]
    public void GzipMayBePaddedWithZerosButWithNothingElse(int zeros)
    {
        byte[] padding = new byte[zeros];
        byte[] whole = Gzip(Boston);
        Assert.Equal(BostonLines, Lines(Save([.. whole, .. padding])));
        Assert.Equal(BostonLines, Lines(Save([.. Gzip(Boston[..9]), .. Gzip(Boston[9..]), .. padding])));
        Expect.Error("DamagedGzip", () => Lines(Save([.. whole, .. padding, .. whole])));
        Expect.Error("DamagedGzip", () => Lines(Save([.. whole, .. whole[1..], .. padding])));
        Expect.Error("DamagedGzip", () => Lines(Save([.. whole[..^12], .. padding])));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task CancellingEndsTheWaitForAPipesWriter(bool hasSilentWriter)
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        string pipe = Path.Combine(Folder, "pipe");
        await Process.Start("mkfifo", [pipe]).WaitForExitAsync();
        using var writer = hasSilentWriter ? OpenBothEnds() : null;
        using var user = new CancellationTokenSource(TimeSpan.FromMilliseconds(100));
        var reading = Task.Run(() => Lines(pipe, new Recorder { Cancellation = user.Token }));
        await Assert.ThrowsAsync<OperationCanceledException>(() => reading.WaitAsync(TimeSpan.FromMinutes(1)));

        // This frees the thread that still waits.
        OpenBothEnds().Dispose();

        FileStream OpenBothEnds() => new(pipe, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
    }

    [Fact]
    public void FuzzedFilesGiveRowsOrANamedError()
    {
        string[] names = ["sites.xlsx", "sites.xls", "types.parquet", "wkb.parquet", "zstd.parquet", "points.zip"];
        byte[][] seeds = [.. names.Select(BytesOf), Zstd(Utf8(Boston)), Zip(("a.csv", Utf8(Boston)))];
        Assert.True(Fuzzing.Mutants(seeds, quick: 240).Sum(bytes => Fuzzing.AssertReadOrRefused(Save(bytes))) > 0);
    }

    /// <summary>
    /// A checksum would stop most changes before they reach the sheet, so it is changed before it is packed.
    /// </summary>
    [Fact]
    public void FuzzedSheetsGiveRowsOrANamedError()
    {
        var parts = Unzip("sites.xlsx");
        int sheet = Array.FindIndex(parts, part => part.Name == "xl/worksheets/sheet2.xml");
        long rows = 0;
        foreach (byte[] bytes in Fuzzing.Mutants([parts[sheet].Bytes], quick: 150))
        {
            parts[sheet].Bytes = bytes;
            rows += Fuzzing.AssertReadOrRefused(Save(Zip(parts)));
        }

        Assert.True(rows > 0);
    }
}
