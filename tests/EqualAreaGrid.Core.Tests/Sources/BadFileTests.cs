using System.Text;

namespace EqualAreaGrid.Tests;

public class BadFileTests : FileTest
{
    [Theory]
    [InlineData("", "EmptyFile", "is empty")]
    [InlineData("\xEF\xBB\xBF \r\n", "EmptyFile", "is empty")]
    [InlineData("# nothing\n", "EmptyFile", "no header and no rows")]
    [InlineData("PK\x03\x04....", "DamagedFile", "zip")]
    [InlineData("\xD0\xCF\x11\xE0....", "DamagedFile", "workbook")]
    [InlineData("\x89PNG\r\n\x1A\n\0\0\0\rIHDR", "NotATable", "a picture")]
    [InlineData("1,42.5,-71\n2,10,20\n", "HeaderNotFound", "-Header")]
    [InlineData("Title\na;b;c\n1;2;3\n4;5;6\n", "ColumnNotFound", "'a', 'b', 'c'")]
    [InlineData("#a,b,c\n1,2,3\n", "ColumnNotFound", "'a', 'b', 'c'")]
    [InlineData("n,lat,lon\na,1,2\n\"b,1,2\nc,1,2\n", "UnclosedQuote", "row 2")]
    [InlineData("n,lat,lon\n\"a,1,2\nb,1,2\n\"c\",1,2\n", "UnclosedQuote", "row 1")]
    [InlineData("\"n,lat,lon\na,1,2\n", "UnclosedQuote", "never closed")]
    [InlineData("\xFF\xFEl\0a\0t\0,\0l\0o\0n\0\n\0\0\xD8x\0", "WrongEncoding", "-Encoding")]
    [InlineData(
        "lat lon\n1 2 3\n1 2 3\n1 2 3\n1 2 3\n1 2 3\n1 2 3\n1 2 3\n1 2 3\n1 2 3\n1 2 3\n",
        "WrongFieldCount",
        "fixed-width"
    )]
    public void TheErrorNamesTheFileAndTheCause(string bytes, string errorId, string cause) =>
        AssertRefused(Save(Encoding.Latin1.GetBytes(bytes)), errorId, cause);

    [Fact]
    public void SoDoesThatOfAMissingFileOrAFolder()
    {
        AssertRefused(Path.Combine(Folder, "none.csv"), "FileNotFound", "does not exist");
        AssertRefused(Folder, "UnreadableFile", "folder");
    }

    [Fact]
    public void GzipCutShortAnywhereIsRefused()
    {
        var rows = Enumerable.Range(0, 90).Select(i => Invariant($"{i},{i * 3}\n"));
        byte[] first = Gzip("lat,lon\n" + string.Concat(rows));
        byte[] both = [.. first, .. Gzip("1,2\n")];
        Assert.All(
            Enumerable.Range(2, both.Length - 2).Where(length => length != first.Length && length != first.Length + 1),
            length => AssertRefused(Save(both[..length]), "DamagedGzip", "cut short")
        );
    }

    [Theory]
    [InlineData("", "LimitExceeded", "no line break", 10)]
    [InlineData("lat,lon\n1,2\n", "LimitExceeded", "row 2", 120)]
    [InlineData("lat,lon\n1,2\n\"", "UnclosedQuote", "row 2", 120)]
    public void AGigabyteWithoutALineBreakIsRefusedInLittleMemory(
        string start,
        string errorId,
        string cause,
        int megabytes
    )
    {
        byte[] million = Gzip(new('x', 1_000_000));
        string path = Save([.. Gzip(start + "x"), .. Enumerable.Repeat(million, 1000).SelectMany(member => member)]);
        long before = GC.GetAllocatedBytesForCurrentThread();
        AssertRefused(path, errorId, cause);
        Assert.InRange((GC.GetAllocatedBytesForCurrentThread() - before) >> 20, 0, megabytes);
    }

    [Fact]
    public void TooManyColumnsAreRefused() =>
        AssertRefused(Save("lat,lon" + new string(',', 20_000) + "\n"), "LimitExceeded", "16,384");

    [Fact]
    public void AnyBytesGiveRowsOrANamedError()
    {
        string[] pieces =
        [
            "lat",
            "lon",
            ",",
            ",",
            ";",
            "\t",
            " ",
            "\"",
            "\"",
            "\"\"",
            "\n",
            "\n",
            "\r",
            "#",
            "1",
            "42.5",
            "deg",
            "--",
            "sep=",
            "\xE9",
            "\xFF\xFE",
            "\xEF\xBF\xBF",
            "\x1F\x8B",
            "\0",
            "\v",
            "\xC2\xA0",
        ];
        var starts = Gen.OneOf<string>("", "lat,lon\n", "n lat lon\n", "#lat;lon;n\r\n");
        int read = 0;
        Gen.Select(starts, Gen.OneOf<string>(pieces).Array[0, 30], Gen.Int[4, 40])
            .ForAll(count: 4000, property: file =>
            {
                var (start, rest, chunkSize) = file;
                string path = Save(Encoding.Latin1.GetBytes(start + string.Concat(rest)));
                var error = Xunit.Record.Exception(() =>
                    read += Number(path, options: new() { ChunkSize = chunkSize }).Count
                );
                Assert.True(error is null or GridException, error?.ToString());
            });
        Assert.InRange(read, 1000, int.MaxValue);
    }

    private static void AssertRefused(string path, string errorId, string cause)
    {
        string message = Expect.Error(errorId, () => Number(path)).Message;
        Assert.StartsWith(path, message);
        Assert.Contains(cause, message);
    }
}
