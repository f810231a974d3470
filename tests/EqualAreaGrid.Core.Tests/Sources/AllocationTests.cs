using EqualAreaGrid.Binning;
using EqualAreaGrid.Measuring;
using EqualAreaGrid.Writers;

namespace EqualAreaGrid.Tests;

/// <summary>These count what all threads allocate, so no other test runs beside them.</summary>
[CollectionDefinition(nameof(AllocationTests), DisableParallelization = true), Collection(nameof(AllocationTests))]
public class AllocationTests : FileTest
{
    private const int Fewer = 100_000,
        More = 500_000;

    [Theory]
    [InlineData("a,42.5,-71.25,1.5\n")]
    [InlineData("\"a, b\",\"42.5\",\"-71.25\",\"\"\r\n")]
    [InlineData("a 42.512345678901234 -71.25 1e3\n")]
    public void MeasuringAllocatesNothingPerRow(string row) => AssertNothingPerRow(row, path =>
        {
            var measurer = new CellMeasurer(Plan, new Recorder(), new() { Properties = ["v"], GroupBy = ["n"] });
            measurer.AddFile(path);
            measurer.Complete();
        });

    [Fact]
    public void NorDoesWritingAFile() => AssertNothingPerRow("a,42.5,-71.25,1.5\n", path =>
        {
            using var output = new OutputFile(path + ".out", overwrite: true);
            var binner = new CsvRowWriter(Plan, new Recorder(), Rows.NewColumn("cell"), output, escapeFormulas: false);
            binner.AddFile(path);
            binner.Complete();
        });

    /// <summary>
    /// Each thread has buffers of its own, so there are few enough for the shorter file to use them all.
    /// </summary>
    private static BinningPlan Plan => Rows.Plan(files: new() { ThreadCount = 2 });

    /// <summary>
    /// The smallest object has 24 bytes. What is allowed is for each chunk's reader and task, and for Sep's pool of
    /// buffers.
    /// </summary>
    private void AssertNothingPerRow(string row, Action<string> read)
    {
        long Allocated(int rows)
        {
            string path = Save(
                (row.Contains(',') ? "n,lat,lon,v\n" : "n lat lon v\n") + string.Concat(Enumerable.Repeat(row, rows))
            );
            long before = GC.GetTotalAllocatedBytes(precise: true);
            read(path);
            return GC.GetTotalAllocatedBytes(precise: true) - before;
        }

        long fewer = Allocated(Fewer);
        Assert.InRange((double)(Allocated(More) - fewer) / (More - Fewer), double.MinValue, 6);
    }
}
