namespace EqualAreaGrid.Tests;

/// <summary>
/// The properties hold for any consistent numbering; these pin the one that users store. Grids of a million rings are
/// slow to build, and are left to Pester.
/// </summary>
public class GridReferenceTests
{
    private const int MaxRings = 100_000;

    [Fact]
    public void StoredIdsAndCellNumbersKeepTheirMeaning() => Assert.All(ReferenceRow.In("frozen-cells.csv"), row =>
        {
            var grid = Grid.Parse(row["Grid"]);
            var coordinates = Enum.Parse<Coordinates>(row["Coordinates"]);
            Assert.Equal(row["Grid"], grid.Id);
            Assert.Equal(row.Whole("CellNumber"), grid.Locate(row.Number("First"), row.Number("Second"), coordinates));
        });

    [Theory]
    [InlineData("sreag-points.csv", "sreag", "")]
    [InlineData("wgs84-points.csv", "sreag", ":wgs84")]
    [InlineData("polar-points.csv", "polar", "")]
    public void PointsLieInTheReferenceCells(string file, string kind, string option) =>
        Assert.All(QuickRowsIn(file), row =>
            Assert.Equal(row.Whole("CellNumber"), Locate($"{kind}:{row["Rings"]}{option}", row))
        );

    [Fact]
    public void SreagHasTheReferenceCounts() =>
        Assert.All(QuickRowsIn("sreag-counts.csv"), row =>
            Assert.Equal(row.Whole("CellCount"), Grid.Parse($"sreag:{row["Rings"]}").CellCount)
        );

    /// <summary>Each 2N cos b₀, worked out to 19 digits, is within a millionth of a half.</summary>
    [Theory]
    [InlineData("sreag:1228", 532, 2402)] // 2401.50000090
    [InlineData("sreag:2710", 1171, 5296)] // 5296.49999989
    [InlineData("sreag:3274", 505, 3047)] // 3047.49999964
    [InlineData("sreag:3682", 390, 2403)] // 2402.50000002
    public void ANearTieInARingsCountGoesToTheNearerSide(string id, int ring, long cells) =>
        Assert.Equal(cells, Grid.Parse(id).GetRing(ring).CellCount);

    [Fact]
    public void HealpixHasTheCellsAndCentresOfHealpy() => Assert.All(ReferenceRow.In("healpix-points.csv"), row =>
        {
            string id = $"healpix:{row["Nside"]}";
            Assert.Equal(row.Whole("RingCell"), Locate(id, row));
            if (row["NestedCell"] != "")
            {
                Assert.Equal(row.Whole("NestedCell"), Locate($"{id}:nested", row));
            }

            var cell = (SphereCell)Grid.Parse(id).GetCell(row.Whole("RingCell"));
            Assert.Equal(row.Number("CenterLatitude"), cell.Latitude, 1e-10);
            Assert.Equal(row.Number("CenterLongitude360"), cell.Longitude360, 1e-10);
        });

    /// <summary>A cell reaches to the rings on either side: at Nside 1, sin φ = 0, ±⅔ or ±1.</summary>
    [Theory]
    [InlineData(0, 90, 0, 0, 90)]
    [InlineData(4, 41.810314896, -41.810314896, -45, 45)]
    [InlineData(6, 41.810314896, -41.810314896, 135, -135)]
    [InlineData(11, 0, -90, -90, 0)]
    public void ABaseCellOfHealpixFillsItsBox(long number, double north, double south, double west, double east)
    {
        var cell = (SphereCell)Grid.Parse("healpix:1").GetCell(number);
        Assert.Equal(north, cell.North, 1e-9);
        Assert.Equal(south, cell.South, 1e-9);
        Assert.Equal((west, east), (cell.West, cell.East));
    }

    private static IEnumerable<ReferenceRow> QuickRowsIn(string file) =>
        ReferenceRow.In(file).Where(row => row.Whole("Rings") <= MaxRings);

    private static long Locate(string id, ReferenceRow row) =>
        Grid.Parse(id).Locate(row.Number("Latitude"), row.Number("Longitude"));
}
