using System.IO.Compression;
using System.Text;
using EqualAreaGrid.Sources;
using EqualAreaGrid.Writers;

namespace EqualAreaGrid.Tests;

public class WrittenRowsTests : FileTest
{
    private readonly Recorder _recorder = new();

    private string Target => Path.Combine(Folder, "out.csv");

    /// <summary>Each character stands for one byte. The cells are those of latlon:45, with eight to a ring.</summary>
    [Theory]
    [InlineData("n\xE1z,lat,lon\n\xA3\xF3\x64\x9F,51.8,19.5\n", "n\xE1z,lat,lon,cell\n\xA3\xF3\x64\x9F,51.8,19.5,1\n")]
    [InlineData("n,lat,lon\n\xC3\xA9\xE9,51\xB0,19\n", "n,lat,lon,cell\n\xC3\xA9\xE9,51\xB0,19,1\n")]
    [InlineData("n,lat,lon\n=\xE9,51\xB0 2'3\",19\n", "n,lat,lon,cell\n=\xE9,\"51\xB0 2'3\"\"\",19,1\n")]
    public void BytesOfAGuessedEncodingAreWrittenBackAsTheyWere(string bytes, string written)
    {
        string path = Save(Encoding.Latin1.GetBytes(bytes));
        Write(path, path);
        Assert.Equal(written, File.ReadAllText(path, Encoding.Latin1));
    }

    [Theory]
    [InlineData("# mine\nlat,lon\n1,2\n", 1)]
    [InlineData("lat,lon\n1,2\n# mine\n", 1)]
    [InlineData("lat,lon\ndeg,deg\n1,2\n", 1)]
    [InlineData("\n#lat,lon\n1,2\n\n", 0)]
    public void AFileWrittenOverItselfWarnsOfWhatItLoses(string text, int warnings)
    {
        string path = Save(text);
        Write(path, Target);
        Assert.Empty(_recorder.Warnings);
        Write(path, path);
        Assert.Equal(warnings, _recorder.Warnings.Count);
    }

    [Fact]
    public void AFileOfTwoTablesIsNotWrittenOverByOne()
    {
        const string Text = "lat,lon\n1,2\nlon,lat\n3,4\n";
        string path = Save(Text);
        Expect.Error("UnwritableFile", () => Write(path, path, options: new() { Table = "1" }));
        Assert.Equal(Text, File.ReadAllText(path));
    }

    [Theory]
    [InlineData("=1", true)]
    [InlineData("+cmd|x", true)]
    [InlineData("-1+1", true)]
    [InlineData("@SUM(1)", true)]
    [InlineData(" =1", true)]
    [InlineData("\tx", true)]
    [InlineData("\rx", true)]
    [InlineData("-", false)]
    [InlineData("a=1", false)]
    [InlineData("-1.5e-3", false)]
    [InlineData("-33:30:00", false)]
    [InlineData("+33d30m", false)]
    [InlineData("-33°30'", false)]
    [InlineData("-33.5, -70.5", false)]
    public void WhatASpreadsheetWouldRunIsWarnedOfOrEscaped(string field, bool isFormula)
    {
        string path = Save($"lat,lon,t\n1,2,\"{field}\"\n");
        Write(path, Target);
        Assert.Equal(isFormula ? 1 : 0, _recorder.Warnings.Count);
        Write(path, Target, escape: true);
        Assert.Equal(isFormula ? "'" + field : field, Number(Target).Single().Fields.Get("t"));
    }

    [Fact]
    public void AnIpacTableBecomesDelimitedText()
    {
        string target = Path.Combine(Folder, "out.tsv");
        Write(Save("|name |lat|lon|\n a, b   51  19\n"), target);
        Assert.Equal(["name\tlat\tlon\tcell", "a, b\t51\t19\t1"], File.ReadAllLines(target));
    }

    [Fact]
    public void BytesFollowTextIntoAPackedFile()
    {
        using (var output = new OutputFile(Target + ".gz", overwrite: false))
        {
            output.Write(writer => writer.Write('a'));
            output.WriteBytes(stream => stream.WriteByte(0xFF));
            output.Complete();
        }

        using var unpacked = new GZipStream(File.OpenRead(Target + ".gz"), CompressionMode.Decompress);
        Assert.Equal("a\xFF", new StreamReader(unpacked, Encoding.Latin1).ReadToEnd());
    }

    [Fact]
    public void ADraftIsNoMoreOpenThanItsTarget()
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        string path = Save("secret");
        File.SetUnixFileMode(path, Private);
        using var output = new OutputFile(path, overwrite: true);
        Assert.Equal(Private, File.GetUnixFileMode(Directory.GetFiles(Folder, ".*.tmp").Single()));
    }

    private void Write(string path, string target, bool escape = false, TableOptions options = null)
    {
        using var output = new OutputFile(target, overwrite: true);
        var binner = new CsvRowWriter(
            Rows.Plan("latlon:45", options),
            _recorder,
            Rows.NewColumn("cell", "latlon:45"),
            output,
            escape
        );
        binner.AddFile(path);
        binner.Complete();
    }
}
