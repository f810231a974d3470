using EqualAreaGrid.Cells;
using EqualAreaGrid.Regridding;

namespace EqualAreaGrid.Tests;

public class GroupedRegridTests
{
    [Fact]
    public void EachGroupOfAGlobalFieldKeepsItsAreaMean()
    {
        var from = Grid.Parse("latlon:1");
        var random = new Random(21);
        (long Cell, int Group, double Value)[] rows =
        [
            .. Enumerable
                .Range(0, 3)
                .SelectMany(group => from.AllCells().Select(cell => (cell, group, group + 30 * random.NextDouble()))),
        ];
        var result = Regrid(from, rows, "sreag:180", RegridMethod.Mean).ToLookup(row => row.Group);
        foreach (var group in rows.GroupBy(row => row.Group))
        {
            double mean = group.Sum(row => row.Value * ShareOfSphere(row.Cell));
            Assert.Equal(41_252, result[group.Key].Count());
            Expect.Close(mean, result[group.Key].Average(row => row.Value), 1e-12);
        }

        static double ShareOfSphere(long cell)
        {
            long north = 90 - (cell - 1) / 360;
            return (double.SinPi(north / 180.0) - double.SinPi((north - 1) / 180.0)) / 2 / 360;
        }
    }

    [Theory]
    [InlineData("latlon:10", "isin:11", RegridMethod.Mean)]
    [InlineData("sreag:4", "sreag:300", RegridMethod.Sum)]
    [InlineData("healpix:4", "sreag:10", RegridMethod.Mean)]
    [InlineData("healpix:4:nested", "healpix:2", RegridMethod.Sum)]
    public void AGroupGetsToTheBitWhatItWouldAlone(string id, string to, RegridMethod method)
    {
        const int Groups = 11;
        var from = Grid.Parse(id);
        var random = new Random(21);
        (long Cell, int Group, double Value)[] rows =
        [
            .. from.AllCells()
                .SelectMany(cell => Enumerable.Range(0, Groups).Select(group => (cell, group, ValueOrGap())))
                .Where(_ => random.Next(3) == 0),
        ];
        random.Shuffle(rows);

        var together = Regrid(from, rows, to, method);
        var alone = rows.GroupBy(row => row.Group).SelectMany(group => Regrid(from, [.. group], to, method));
        Assert.NotEmpty(together);
        Assert.True(alone.OrderBy(row => (row.Cell, row.Group)).SequenceEqual(together));

        double ValueOrGap() => random.Next(5) == 0 ? double.NaN : random.NextDouble();
    }

    private static List<(long Cell, int Group, double Value, double Coverage)> Regrid(
        Grid from,
        (long Cell, int Group, double Value)[] rows,
        string to,
        RegridMethod method
    )
    {
        CellColumn[] columns =
        [
            new Int64Column("level", ColumnRole.Group, row => rows[row].Group),
            new DoubleColumn("v", ColumnRole.Value, row => rows[row].Value),
        ];
        var table = CellTable.Of(TableKind.Rows, from, rows.Length, row => rows[row].Cell, columns);
        var result = Regridder.Convert(table, "v", groupBy: null, Grid.Parse(to), method, new Recorder());
        var level = result.Require("level");
        var value = result.Require("v");
        var coverage = result.Require(ResultNames.Coverage);
        return [.. Enumerable.Range(0, result.RowCount).Select(RowAt)];

        (long, int, double, double) RowAt(int row) =>
            (result.CellAt(row), (int)(long)level[row], value.NumberAt(row), coverage.NumberAt(row));
    }
}
