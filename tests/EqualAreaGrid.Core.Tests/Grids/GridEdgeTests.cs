using EqualAreaGrid.Rings;

namespace EqualAreaGrid.Tests;

/// <summary>The ring engine at the rim of a grid, and among rings that are too thin for its guide.</summary>
public class GridEdgeTests
{
    /// <summary>Five rings of one cell, each about 6e-5° wide, lie between two of a million.</summary>
    [Fact]
    public void RingsFarThinnerThanTheOthersAreToldApart()
    {
        var grid = Grid.Parse("ring:cells=1000000+1+1+1+1+1+1000000");
        double width = double.RadiansToDegrees(2.0 / 2_000_005);
        double[] latitudes = [.. Enumerable.Range(-2, 5).Select(step => -step * width)];
        long[] expected = [1_000_001, 1_000_002, 1_000_003, 1_000_004, 1_000_005];
        Assert.Equal(expected, latitudes.Select(latitude => grid.Locate(latitude, 10)));

        long[] atOnce = new long[5];
        grid.Locate(latitudes, [10, 10, 10, 10, 10], atOnce.AsSpan());
        Assert.Equal(expected, atOnce);
    }

    [Theory]
    [InlineData("polar:5", -1e-9, 5)]
    [InlineData("polar:5:south", 1e-9, 5)]
    [InlineData("disc:7:radius=11", 11.000001, 7)]
    public void BeyondTheRimIsOutsideAndNearestToTheLastRing(string id, double level, int lastRing)
    {
        var grid = (RingGrid)Grid.Parse(id);
        Assert.Equal(Grid.Outside, grid.Locate(level, 10, grid.Surface.NativeCoordinates));
        Assert.Equal(lastRing, grid.NearestRing(level));
        Assert.Equal(0, grid.NearestRing(grid.Surface.Pole));
    }
}
