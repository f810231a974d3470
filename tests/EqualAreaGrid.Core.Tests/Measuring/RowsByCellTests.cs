using EqualAreaGrid.Binning;
using EqualAreaGrid.Measuring;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Tests;

/// <summary>Positions that come again take a shorter way, which must not change a bit of any result.</summary>
public class RowsByCellTests : NetCdfTest
{
    [Theory]
    [InlineData("sreag:4", null, null)]
    [InlineData("sreag:10", Period.Season, null)]
    [InlineData("sreag:10", null, "time")]
    [InlineData("sreag:10", Period.Year, "lon")]
    [InlineData("polar:5", null, null)]
    [InlineData("sreag:90", null, null)]
    public void AFileAndItsPipedRowsAgree(string grid, Period? period, string? group)
    {
        string path = Path.Combine(Repository.Root, "examples", "synthetic-monthly.nc");
        var measures = new Measures
        {
            Properties = ["tas"],
            Period = period,
            GroupBy = group is null ? [] : [group],
        };
        var plan = Rows.Plan(grid, new TableOptions { ChunkSize = 4000 });
        var rows = Number(path).ConvertAll(row => new FieldRow(row.Fields));
        Recorder ofPipe = new();

        var piped = Rows.Measure(plan, measures, binner => rows.ForEach(binner.Add), ofPipe);
        var read = Rows.Measure(plan, measures, binner => binner.AddFile(path), Reported);
        Assert.Equal(piped.ToRows(), read.ToRows());
        Assert.Equal(ofPipe.Warnings, Reported.Warnings);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e200)]
    [InlineData(1e-200)]
    public void RowsGroupedByCellGiveTheMomentsOfSingleRows(double scale)
    {
        var random = new Random(1992);
        long[] cells = [.. Enumerable.Range(0, 500).Select(_ => (long)random.Next(-1, 10))];
        var rowsByCell = new RowsByCell(cells);
        var slots = new SlottedRows(1, 0) { SlotCount = 11 };
        slots.Extend(rowsByCell.Cells.Length);
        Array.ConvertAll(rowsByCell.Cells, cell => (int)cell + 1).CopyTo(slots.Slots, 0);
        var rows = new SlottedRows(1, 0) { SlotCount = 11 };
        rows.Extend(cells.Length);
        Array.ConvertAll(cells, cell => (int)cell + 1).CopyTo(rows.Slots, 0);

        MomentsAccumulator byRow = new(1);
        MomentsAccumulator byCell = new(1);
        double[] arranged = new double[rowsByCell.InterleavedRows.Length];
        for (int step = 0; step < 3; step++)
        {
            double[] values = [.. cells.Select(ValueIn), double.NaN];
            values.CopyTo(rows.Values[0], 0);
            rowsByCell.Interleave(values, arranged);
            byRow.Add(rows);
            byCell.Add(slots, rowsByCell, [arranged]);
        }

        Assert.Equal(StatisticsOf(byRow), StatisticsOf(byCell));

        // One cell has no value, and one always the same.
        double ValueIn(long cell) =>
            cell switch
            {
                3 => double.NaN,
                4 => scale,
                _ => random.Next(4) == 0 ? double.NaN : scale * (random.NextDouble() - 0.3),
            };
    }

    [Fact]
    public void FloatsAreReplacedByWhatTheyPrintAs()
    {
        var random = new Random(1992);
        float[] powers = [.. Enumerable.Range(-149, 277).Select(power => MathF.ScaleB(1, power))];
        var ties = Enumerable.Range(0, 10_000).Select(step => 287 + step / 4096f);
        var any = Enumerable
            .Range(0, Fuzzing.Rounds(100_000))
            .Select(_ => BitConverter.Int32BitsToSingle(random.Next()));
        float[] floats = [0, float.NaN, float.NegativeInfinity, .. powers, .. ties, .. any];
        floats = [.. floats, .. floats.Select(number => -number)];

        double[] numbers = Array.ConvertAll(floats, number => (double)number);
        PrintedFloat.ConvertInPlace(numbers, numbers.Length);
        var culture = System.Globalization.CultureInfo.InvariantCulture;
        double[] printed = Array.ConvertAll(floats, number => double.Parse(number.ToString(culture), culture));
        Assert.Equal(printed, numbers);
        Assert.Equal(printed, floats.Select(PrintedFloat.ToDouble));
    }

    private List<object> StatisticsOf(MomentsAccumulator moments)
    {
        var rows = new ResultRows([.. Enumerable.Range(0, 10).Select(cell => new Slot(cell, 0, cell + 1))], 1);
        return
        [
            .. moments.Columns(rows, Reported).SelectMany(column => Enumerable.Range(0, 10).Select(row => column[row])),
        ];
    }
}
