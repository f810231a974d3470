using System.Text;

namespace EqualAreaGrid.Tests;

public class FitsTests : DocumentTest
{
    private const int Block = 2880;

    private static readonly byte[] Stars = Astropy("stars.fits");

    [Fact]
    public void WhatAstropyWroteIsRead()
    {
        string path = Save(Stars);
        Assert.Equal(
            [
                "Vega|279.2347|7|10.5|0|1|True|101|1.5; 2.5|1; 2|1; 2; 3|g; rr|255",
                "it's|0.1||9|65535|18446744073709551615|False|000|3; 4|0; 0||a; b|0",
                "||-3|160|5|9007199254740993|True|011|5; 6|0; 0|4|c; d|1",
            ],
            Show(path, "name ra count flux small large good bits pair wave list bands byte")
        );
        Assert.Equal(
            [CellOf(0.5 * 180 / Math.PI, 279.2347), CellOf(-0.25 * 180 / Math.PI, 0.1), null],
            Number(path).Select(row => row.Cell)
        );
    }

    [Theory]
    [InlineData("flux", 19.5)]
    [InlineData("count", 7)]
    [InlineData("small", 65535)]
    public void MeasuringHeedsScalesAndNulls(string name, double sum) =>
        Assert.Equal(sum, Measure(Save(Stars), new() { Properties = [name] }).Sum(row => row.Number("Sum")));

    [Fact]
    public void AnExtensionIsChosenByNameOrNumber()
    {
        string path = Save(Stars);
        Assert.Equal(3, Number(path, options: new() { Table = "stars" }).Count);
        Assert.Equal(3, Number(path, options: new() { Table = "2" }).Count);
        Assert.Contains("an image", Refusal("1"));
        Assert.Contains("an ASCII table", Refusal("NOTES"));

        string Refusal(string table) =>
            Expect.Error("UnsupportedFormat", () => Number(path, options: new() { Table = table })).Message;
    }

    [Theory]
    [InlineData(100, "DamagedFile")]
    [InlineData(3 * Block, "UnsupportedFormat")]
    [InlineData(3 * Block + 100, "DamagedFile")]
    [InlineData(5 * Block + 100, "DamagedFile")]
    public void ACutFileIsRefused(int length, string errorId) =>
        Expect.Error(errorId, () => Number(Save(Stars[..length])));

    [Theory]
    [InlineData("TFORM2  = 'E ", "TFORM2  = 'D ", "its columns take")]
    [InlineData("TFORM2  = 'E ", "TFORM2  = '? ", "its TFORM2 is '?'")]
    [InlineData("NAXIS2  =                    3", "NAXIS2  =   999999999999999999", "impossible size")]
    public void AWrongHeaderIsRefused(string card, string changed, string words)
    {
        string path = Save(Encoding.Latin1.GetBytes(Encoding.Latin1.GetString(Stars).Replace(card, changed)));
        Assert.Contains(words, Expect.Error("DamagedFile", () => Number(path)).Message);
    }

    /// <summary>The second seed has only the table, so that more of the changes fall on it.</summary>
    [Fact]
    public void FuzzedFilesAreReadOrRefused() =>
        AssertMutantsAreReadOrRefused(Stars, [.. Stars[..Block], .. Stars[(3 * Block)..(5 * Block + 400)]]);
}
