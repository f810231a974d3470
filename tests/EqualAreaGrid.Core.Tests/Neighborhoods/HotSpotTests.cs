using EqualAreaGrid.Neighborhoods;

namespace EqualAreaGrid.Tests;

public class HotSpotTests : NeighborhoodTest
{
    private const string Stored = "hot-spots.csv";

    private static readonly Grid Nested = Grid.Parse("healpix:4:nested");

    [Theory]
    [InlineData(1, 0)]
    [InlineData(1e200, 0)]
    [InlineData(100, 1e12)]
    public void TheGivenCellsScoreAsInSpdepInAnyUnit(double scale, double offset)
    {
        double[] values = Array.ConvertAll(Reference(Stored, "Value", "Given"), value => offset + scale * value);
        AssertAsStored("Given", Find(TableOf(Nested, "T", StoredCells("Given"), values), "T", arc: 33));
        Assert.Empty(Reports.Warnings);
    }

    [Fact]
    public void ARegionsEmptyCellsCountZeroAndCellsOutsideItAreLeftOut()
    {
        long[] region = StoredCells("Region");
        double[] counts = Reference(Stored, "Value", "Region");
        long[] occupied = [.. region.Where((_, index) => counts[index] > 0), Nested.LastCell];
        var table = TableOf(Nested, "Count", occupied, [.. counts.Where(count => count > 0), 1000]);
        var spots = Find(table, "Count", arc: 25, region);
        AssertAsStored("Region", spots);
        Assert.Equal(counts, NumbersIn(spots, "Count"));
        Assert.Equal(["Left out 1 row outside the region."], Reports.Warnings);
    }

    [Fact]
    public void ARegionsEmptyCellsAreGapsForAnyOtherValue()
    {
        var table = TableOf(Nested, "T", StoredCells("Given"), Reference(Stored, "Value", "Given"));
        AssertAsStored("Given", Find(table, "T", arc: 33, [.. Nested.AllCells()]));
    }

    [Fact]
    public void ARegionWithoutCellsGivesNoRows() =>
        Assert.Equal(0, Find(TableOf(Nested, "Count", [1, 2], [1, 2]), "Count", arc: 33, studyArea: []).RowCount);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void PureNoiseGivesAlmostNoSpots(bool isCounts)
    {
        // Without the adjustment, one cell in twenty would be a spot: 6,000 of these 120,000.
        var grid = Grid.Parse("healpix:16");
        long[] cells = [.. grid.AllCells()];
        var random = new Random(1995);
        int spots = 0;
        int unadjusted = 0;
        for (int map = 0; map < 40; map++)
        {
            double[] values = isCounts ? Scattered(random, cells.Length) : [.. cells.Select(_ => Normal(random))];
            var found = Find(TableOf(grid, "T", cells, values), "T", arc: 10);
            spots += Enumerable.Range(0, found.RowCount).Count(row => found.GetText(row, "Spot") != "None");
            unadjusted += NumbersIn(found, "PValue").Count(chance => chance <= 0.05);
        }

        Assert.InRange(unadjusted, 5000, 7500);
        Assert.InRange(spots, 0, 20);
    }

    /// <summary>From R's pnorm, on both sides of where the method changes.</summary>
    [Theory]
    [InlineData(0, 1)]
    [InlineData(-0.5, 6.17075077451974e-01)]
    [InlineData(3.49, 4.83020547135672e-04)]
    [InlineData(3.51, 4.48106693982186e-04)]
    [InlineData(-6, 1.97317529007540e-09)]
    [InlineData(30, 9.81342785429637e-198)]
    public void APValueKeepsItsDigitsFarIntoTheTail(double score, double chance) =>
        Expect.Close(chance, Significance.TwoSidedPValue(score), 1e-11);

    [Theory]
    [InlineData(0.1, 0.1, 20)]
    [InlineData(1, 2, 180)]
    public void EqualValuesOrABandRoundAllTheCellsGiveNoScore(double one, double other, double arc)
    {
        var spots = Find(TableOf(Nested, "T", [0, 1, 100], [one, one, other]), "T", arc);
        Assert.All(spots.ToRows(), row => Assert.Equal((null, "None"), (row.Get("AdjustedPValue"), row.Get("Spot"))));
        Assert.StartsWith("There is no ZScore for 3 rows", Assert.Single(Reports.Warnings));
    }

    [Fact]
    public void SpotsAmongVeryFewRowsComeWithAWarning()
    {
        var table = TableOf(Nested, "Count", [0, 1], [1, 1]);
        Assert.Equal("Hot", Find(table, "Count", arc: 20, [.. Nested.AllCells()]).GetText(0, "Spot"));
        Assert.Contains("may be chance", Assert.Single(Reports.Warnings));
    }

    [Fact]
    public void WorkPastTheLimitIsRefused()
    {
        var grid = Grid.Parse("healpix:256");
        long[] cells = [.. grid.AllCells()];
        var table = TableOf(grid, "T", cells, new double[cells.Length]);
        Expect.Error("LimitExceeded", () => Find(table, "T", arc: 60));
    }

    private static long[] StoredCells(string name) =>
        Array.ConvertAll(Reference(Stored, "CellNumber", name), cell => (long)cell);

    private static double Normal(Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * double.CosPi(2 * random.NextDouble());

    /// <summary>The counts of rows that fall anywhere, five to a cell on average.</summary>
    private static double[] Scattered(Random random, int cells)
    {
        double[] counts = new double[cells];
        for (int row = 0; row < 5 * cells; row++)
        {
            counts[random.Next(cells)]++;
        }

        return counts;
    }

    private static void AssertAsStored(string name, CellTable spots)
    {
        Assert.Equal(StoredCells(name), CellsIn(spots));
        foreach (string column in (string[])["ZScore", "PValue", "AdjustedPValue"])
        {
            foreach (var (expected, actual) in Reference(Stored, column, name).Zip(NumbersIn(spots, column)))
            {
                Expect.Close(expected, actual, 1e-9);
            }
        }

        var signs = Reference(Stored, "ZScore", name).Select(score => score > 0 ? "Hot" : "Cold");
        var words = signs.Zip(Reference(Stored, "AdjustedPValue", name), (sign, chance) =>
            chance <= 0.05 ? sign : "None"
        );
        Assert.Equal(words, spots.ToRows().Select(row => (string)row.Get("Spot")));
        Assert.Equal(3, words.Distinct().Count());
    }

    private CellTable Find(CellTable table, string name, double arc, long[] studyArea = null) =>
        HotSpots.Find(table, name, new Neighborhood(table.Grid, length: null, arc), alpha: 0.05, studyArea, Reports);
}
