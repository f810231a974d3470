using EqualAreaGrid.Neighborhoods;

namespace EqualAreaGrid.Tests;

public class SmoothingTests : NeighborhoodTest
{
    [Theory]
    [MemberData(nameof(SampleGrids.Coarse), MemberType = typeof(SampleGrids))]
    public void EveryOptionGivesWhatMeasuringEveryPairGives(string id)
    {
        var grid = Grid.Parse(id);
        var random = new Random(1992);
        long[] all = [.. grid.AllCells()];
        double across = Math.Sqrt(grid.Surface.Area);
        foreach (double share in (double[])[0.0713, 0.2371, 1.3])
        {
            foreach (string name in (string[])["Height", "Count"])
            {
                double kept = random.NextDouble();
                long[] given = [.. all.Where((_, index) => index == all.Length / 2 || random.NextDouble() < kept)];
                random.Shuffle(given);
                double[] values = [.. given.Select(_ => random.Next(8) == 0 ? double.NaN : random.Next(1, 100))];
                var pairs = new EveryPair(grid, all, name, given, values, share * across);
                foreach (var kernel in Enum.GetValues<Kernel>())
                {
                    Check(pairs, kernel, fill: false, tolerance: 1e-7);
                    Check(pairs, kernel, fill: true, tolerance: 1e-7);
                }
            }
        }
    }

    [Theory]
    [InlineData("sreag:200000:wgs84")]
    [InlineData("polar:100000:south")]
    [InlineData("sky:5000")]
    [InlineData("disc:4000:radius=128")]
    [InlineData("cap:2000:lat=42.5:lon=-71:radius=192")]
    [InlineData("healpix:16777216:nested")]
    [InlineData("healpix:536870912")]
    public void AFewCellsOfAHugeGridAreSmoothedAtItsPoleAndAcrossItsSeam(string id)
    {
        var grid = Grid.Parse(id);
        long[] given = [grid.CellAt(1, 0), grid.CellAt(2, 1), grid.CellAt(grid.Rings / 2, 0)];
        long[] near = given;
        for (int step = 0; step < 8; step++)
        {
            near = [.. near.SelectMany(grid.NeighborsOf).Union(near).Order()];
        }

        var pairs = new EveryPair(grid, near, "Count", given, [3, 5, 7], 1.371 * Math.Sqrt(grid.MeanCellArea));
        Check(pairs, Kernel.Flat, fill: true, tolerance: 1e-12);
        Check(pairs, Kernel.Gaussian, fill: true, tolerance: 1e-4);
    }

    [Fact]
    public void AFullMapIsSmoothedAsHealpyDoes()
    {
        var grid = Grid.Parse("healpix:32");
        long[] cells = [.. grid.AllCells()];
        double[] values = Array.ConvertAll(cells, cell => cell * cell % 101 / 100.0 + cell / 1000 % 2);
        var reach = new Neighborhood(grid, length: null, arc: 10, Kernel.Gaussian);
        var smoothed = Smoother.Smooth(TableOf(grid, "T", cells, values), "T", reach, fill: false, Reports);
        foreach (
            var (cell, expected) in Reference("smoothed.csv", "CellNumber").Zip(Reference("smoothed.csv", "Smoothed"))
        )
        {
            // The values run from 0 to 2.
            Assert.Equal(expected, smoothed.GetNumber((int)cell, "T").Value, 0.004);
        }
    }

    [Fact]
    public void ACentreAtExactlyTheDistanceIsANeighbour()
    {
        // The cells above and below are exactly one degree away, and the two beside a little less.
        var grid = Grid.Parse("latlon:1");
        long[] cells = [.. Enumerable.Range(-30, 61).Select(latitude => grid.Locate(latitude, 7 * latitude))];
        var table = TableOf(grid, "Count", cells, new double[cells.Length]);
        var smoothed = Smoother.Smooth(table, null, new Neighborhood(grid, length: null, arc: 1), fill: false, Reports);
        Assert.All(NumbersIn(smoothed, "NeighborCount"), count => Assert.Equal(5, count));
    }

    [Fact]
    public void AHugeValueLeavesTheRestOfItsRingAlone()
    {
        var grid = Grid.Parse("latlon:1");
        long first = grid.Locate(0.5, 0.5);
        var table = TableOf(grid, "T", [first, first + 9, first + 10], [1e300, 1, 2]);
        var smoothed = Smoother.Smooth(table, "T", new Neighborhood(grid, length: null, arc: 2), fill: false, Reports);
        Assert.Equal([1e300, 1.5, 1.5], NumbersIn(smoothed, "T"));
    }

    [Theory]
    [InlineData("sreag:200000", "T", true, false, "-Fill")]
    [InlineData("sreag:200000", "Count", false, true, "pairs")]
    [InlineData("healpix:536870912", "Count", false, false, "rings")]
    public void WorkPastALimitIsRefused(string id, string name, bool fill, bool isGaussian, string cause)
    {
        var grid = Grid.Parse(id);
        var table = TableOf(grid, name, [grid.Locate(10, 10)], [1]);
        var reach = new Neighborhood(grid, length: null, arc: 20, isGaussian ? Kernel.Gaussian : Kernel.Flat);
        var error = Expect.Error("LimitExceeded", () => Smoother.Smooth(table, name, reach, fill, Reports));
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public void TheWorkStopsWhenAsked()
    {
        var grid = Grid.Parse("sreag:18");
        var table = TableOf(grid, "T", [1, 2], [1, 2]);
        Reports.Cancellation = new CancellationToken(canceled: true);
        var reach = new Neighborhood(grid, length: 1000, arc: null);
        Assert.ThrowsAny<OperationCanceledException>(() => Smoother.Smooth(table, "T", reach, fill: false, Reports));
    }

    private void Check(EveryPair pairs, Kernel kernel, bool fill, double tolerance)
    {
        var table = TableOf(pairs.Grid, pairs.Name, pairs.Given, pairs.Values);
        var reach = new Neighborhood(pairs.Grid, pairs.Size, arc: null, kernel);
        var smoothed = Smoother.Smooth(table, pairs.Name, reach, fill, Reports);
        var expected = pairs.Smoothed(kernel, fill).ToList();
        Assert.Equal(expected.Select(row => row.Cell), CellsIn(smoothed));
        Assert.Equal(expected.Select(row => (double)row.Neighbors), NumbersIn(smoothed, "NeighborCount"));
        foreach (var (row, mean) in expected.Zip(NumbersIn(smoothed, pairs.Name)))
        {
            Assert.Equal(row.Mean, mean, tolerance);
        }
    }
}
