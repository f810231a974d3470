namespace EqualAreaGrid.Tests;

public class GridIdTests
{
    [Fact]
    public void EveryKindIsAmongTheSampleGrids()
    {
        var sampled = SampleGrids.CoarseIds.Select(id => id.Split(':')[0]).Distinct();
        Assert.Equal(GridIdParser.Kinds.Select(kind => kind.Name).Order(), sampled.Order());
    }

    [Theory]
    [MemberData(nameof(SampleGrids.All), MemberType = typeof(SampleGrids))]
    public void AnIdRebuildsItsGridAndNeedsNoQuotes(string id)
    {
        var grid = Grid.Parse(id);
        var rebuilt = Grid.Parse(grid.ToString().ToUpperInvariant());
        Assert.Equal(
            (grid.Id, grid.CellCount, grid.Surface.Area),
            (rebuilt.Id, rebuilt.CellCount, rebuilt.Surface.Area)
        );
        Assert.Matches("^[a-z0-9:=+.-]+$", grid.Id);
    }

    [Theory]
    [InlineData(" SREAG:018 ", "sreag:18")]
    [InlineData("sreag:18:sphere=6371.0", "sreag:18")]
    [InlineData("polar:5:wgs84:south", "polar:5:south:wgs84")]
    [InlineData("cap:5:radius=1e2:lon=289:lat=42.50", "cap:5:lat=42.5:lon=-71:radius=100")]
    [InlineData("latlon:2.50", "latlon:2.5")]
    [InlineData("ISIN:04320:sphere=6371", "isin:4320")]
    [InlineData("sreag:500m", "sreag:40030")]
    [InlineData("sreag:25KM:wgs84", "sreag:800:wgs84")]
    [InlineData("sreag:100km:sphere=3389.5", "sreag:106:sphere=3389.5")]
    [InlineData("sreag:0.5deg", "sreag:360")]
    public void OneGridHasOneId(string typed, string id) => Assert.Equal(id, Grid.Parse(typed).Id);

    [Theory]
    [InlineData("", "InvalidGridId")]
    [InlineData("hex:5", "InvalidGridId")]
    [InlineData("sreag", "InvalidGridId")]
    [InlineData("sreag:1.5", "InvalidGridId")]
    [InlineData("sreag:18:south", "InvalidGridId")]
    [InlineData("sreag:18:wgs84:sphere=1", "InvalidGridId")]
    [InlineData("disc:5", "InvalidGridId")]
    [InlineData("latlon:2,5", "InvalidGridId")]
    [InlineData("latlon:5:wgs84", "InvalidGridId")]
    [InlineData("sreag:5mi", "InvalidGridId")]
    [InlineData("latlon:30m", "InvalidGridId")]
    [InlineData("disc:5:radius=500m", "InvalidGridId")]
    [InlineData("sreag:1,500m", "InvalidGridSize")]
    [InlineData("sreag:0km", "InvalidGridSize")]
    [InlineData("sreag:1m", "InvalidGridSize")]
    [InlineData("sreag:1e-25m", "InvalidGridSize")]
    [InlineData("sreag:17", "InvalidGridSize")]
    [InlineData("sreag:2", "InvalidGridSize")]
    [InlineData("sreag:10000002", "InvalidGridSize")]
    [InlineData("polar:0", "InvalidGridSize")]
    [InlineData("polar:99999999999", "InvalidGridSize")]
    [InlineData("disc:5:radius=-1", "InvalidGridSize")]
    [InlineData("cap:5:lat=0:lon=0:radius=30000", "InvalidGridSize")]
    [InlineData("cap:5:lat=91:lon=0", "CoordinateOutOfRange")]
    [InlineData("ring:181", "InvalidGridSize")]
    [InlineData("ring:cells=1+0+1", "InvalidGridSize")]
    [InlineData("healpix:3:nested", "InvalidGridSize")]
    [InlineData("healpix:1073741824", "InvalidGridSize")]
    [InlineData("isin:4km", "InvalidGridId")]
    [InlineData("isin:4320:wgs84", "InvalidGridId")]
    [InlineData("isin:0", "InvalidGridSize")]
    [InlineData("isccp:10000001", "InvalidGridSize")]
    [InlineData("latlon:7", "InvalidGridSize")]
    [InlineData("latlon:1e-9", "InvalidGridSize")]
    public void ABadIdIsRefusedBeforeMemoryIsTaken(string id, string errorId)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        Expect.Error(errorId, () => Grid.Parse(id));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 500_000);
    }
}
