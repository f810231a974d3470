using System.Text;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Tests;

/// <summary>Maps that healpy wrote: each cell has a quarter of its number, and every seventh is blank.</summary>
public sealed class HealpixMapTests : IDisposable
{
    private readonly string _scratch = Path.GetTempFileName();

    public void Dispose() => File.Delete(_scratch);

    [Theory]
    [InlineData("ring-16.fits.gz", "healpix:16:galactic")]
    [InlineData("nested-2.fits", "healpix:2:nested:equatorial")]
    [InlineData("partial-4.fits", "healpix:4:ecliptic")]
    public void HealpysMapsAreRead(string name, string grid)
    {
        var table = Read(SkyFrameTests.HealpyFile(name));
        var rows = Enumerable.Range(0, table.RowCount);
        Assert.Equal(grid, table.Grid.Id);
        Assert.Equal(
            table.Grid.AllCells().Where(cell => cell % 7 != 3).Select(cell => (cell, (double?)cell / 4)),
            rows.Select(row => (table.GetCellNumber(row), table.GetNumber(row, "T")))
        );
    }

    [Fact]
    public void ACellStaysIfAnyColumnHasAValue()
    {
        var table = Read(SkyFrameTests.HealpyFile("no-frame-2.fits"));
        Assert.Equal(("healpix:2", 48), (table.Grid.Id, table.RowCount));
        Assert.Equal((null, 5), (table.GetNumber(3, "I"), table.GetNumber(3, "HITS")));
    }

    [Theory]
    [InlineData("ORDERING= 'NESTED  '", "ORDERING= 'NUNIQ   '", "UnsupportedFormat")]
    [InlineData("ORDERING=", "ORDERINX=", "DamagedFile")]
    [InlineData("NSIDE   =                    2", "NSIDE   =                    4", "DamagedFile")]
    [InlineData("NSIDE   =                    2", "NSIDE   =                    3", "InvalidGridSize")]
    [InlineData("TFORM1  = 'D ", "TFORM1  = '8A", "UnsupportedFormat")]
    [InlineData("TFORM1  = 'D ", "TFORM1  = 'C ", "UnsupportedFormat")]
    public void AMapThatCannotBeTrustedIsRefused(string card, string changed, string error)
    {
        string file = File.ReadAllText(SkyFrameTests.HealpyFile("nested-2.fits"), Encoding.Latin1);
        File.WriteAllText(_scratch, file.Replace(card, changed, StringComparison.Ordinal), Encoding.Latin1);
        Assert.Equal(error, Assert.Throws<GridException>(() => Read(_scratch)).Id.ToString());
    }

    [Fact]
    public void FuzzedMapsAreReadOrRefused()
    {
        string[] names = ["nested-2.fits", "partial-4.fits", "no-frame-2.fits"];
        byte[][] seeds = Array.ConvertAll(names, name => File.ReadAllBytes(SkyFrameTests.HealpyFile(name)));
        int read = 0;
        foreach (byte[] mutant in Fuzzing.Mutants(seeds, quick: 300))
        {
            File.WriteAllBytes(_scratch, mutant);
            var error = Record.Exception(() => Read(_scratch));
            Assert.True(error is null or GridException, error?.ToString());
            read += error is null ? 1 : 0;
        }

        Assert.NotEqual(0, read);
    }

    private static CellTable Read(string path)
    {
        var reader = new CellTableReader(new CellNumberParser(null), DecimalMark.Unknown, new Recorder());
        reader.AddFile(path);
        return reader.Finish();
    }
}
