using EqualAreaGrid.Rings;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Tests;

/// <summary>The figures of the papers that docs/grids.md lists, and their rules for sizing a grid.</summary>
public class GridPaperTests
{
    /// <summary>1992, equations 1 and 24.</summary>
    [Theory]
    [InlineData("disc:5:radius=11", 1)]
    [InlineData("polar:5", 819.09)]
    [InlineData("polar:5:sphere=3437.75", 441.97)]
    public void APolarGridHasItsUnitRadius(string id, double unitRadius) =>
        Assert.Equal(unitRadius, Grid.Parse(id).GetParameters().UnitRadius.Value, 0.005);

    /// <summary>1992, problem 2.</summary>
    [Theory]
    [InlineData(1, 0, 0)]
    [InlineData(2, 2, 22.5)]
    [InlineData(45, 6, 292.5)]
    public void APolarCellHasItsCentre(long number, double range, double azimuth)
    {
        var cell = (DiscCell)Grid.Parse("disc:5:radius=11").GetCell(number);
        Assert.Equal(range, cell.Range, 1e-12);
        Assert.Equal(azimuth, cell.Azimuth);
    }

    /// <summary>1992, equations 1 and 3, and problem 4.</summary>
    [Fact]
    public void APolarGridIsSizedByCellsAreaOrUnitRadius()
    {
        Assert.Equal([1, 1, 4, 5, 5, 6], new[] { 0.5, 9, 99, 101, 143, 145 }.Select(PolarGrid.RingsForCells));
        Assert.Equal(1595, PolarGrid.RingsForArea(25, Globe.North(ReferenceEllipsoid.Sphere(6366.7))));
        Assert.Equal(5, PolarGrid.RingsForUnitRadius(2, new Disc(22)));
        Assert.Equal(22, PolarGrid.RadiusOf(rings: 5, unitRadius: 2));
    }

    /// <summary>2020: the even number nearest to 0.886227 √cells.</summary>
    [Fact]
    public void SreagIsSizedByCellsOrArea()
    {
        double[] cells = [1, 400, 460, 1e6, 2147421180];
        Assert.Equal([4, 18, 20, 886, 41068], cells.Select(SreagGrid.RingsForCells));
        Assert.Equal(18, SreagGrid.RingsForArea(1238020, ReferenceEllipsoid.Sphere(6371)));
    }

    /// <summary>2016, table 1: the width of the cells in each northern ring.</summary>
    [Theory]
    [InlineData("ring:6", 120, 45, 30)]
    [InlineData("ring:10", 120, 40, 24, 20, 18)]
    [InlineData("ring:18", 120, 40, 24, 18, 15, 12, 12, 10, 10)]
    public void WholeDegreeRingsHaveTheirSpans(string id, params int[] spans) =>
        Assert.Equal(spans, Enumerable.Range(1, spans.Length).Select(ring => (int)RingOf(id, ring).LongitudeSpan));

    /// <summary>2019, table 1.</summary>
    [Theory]
    [InlineData("sreag:4", 20, 2062.6, 0.29)]
    [InlineData("sreag:6", 46, 896.8, 0.93)]
    [InlineData("sreag:18", 412, 100.1, 0.34)]
    [InlineData("sreag:50", 3186, 12.9, 0.12)]
    public void SreagHasItsParameters(string id, long cells, double squareDegrees, double offset)
    {
        var parameters = Grid.Parse(id).GetParameters();
        Assert.Equal(cells, parameters.CellCount);
        Assert.Equal(squareDegrees, parameters.CellAreaSquareDegrees.Value, 0.05);
        Assert.Equal(offset, parameters.MaxRingOffset, 0.005);
    }

    /// <summary>2019, table 2; and the rings that are where they should be by definition.</summary>
    [Theory]
    [InlineData("polar:5", 1, 75.20, 73.64)]
    [InlineData("polar:5", 5, 9.65, 8.18)]
    [InlineData("polar:5:south", 2, -60.13, -57.27)]
    [InlineData("healpix:4", 1, 78.28, 84)]
    [InlineData("healpix:4", 7, 9.59, 12)]
    [InlineData("polar:5", 0, 90, 90)]
    [InlineData("latlon:30", 5, -45, -45)]
    public void ARingHasItsActualAndNominalLatitude(string id, int ring, double actual, double nominal)
    {
        Assert.Equal(actual, RingOf(id, ring).MidLatitude, 0.011);
        Assert.Equal(nominal, RingOf(id, ring).NominalLatitude, 0.005);
    }

    /// <summary>180° over the rings, of which a polar grid's would be 11; for HEALPix, √(41253 / 192).</summary>
    [Theory]
    [InlineData("sreag:10", "SREAG", 18)]
    [InlineData("ring:6", "Ring", 30)]
    [InlineData("latlon:2.5", "LatLon", 2.5)]
    [InlineData("polar:5", "Polar", 16.364)]
    [InlineData("polar:5:south", "Polar", 16.364)]
    [InlineData("healpix:4", "HEALPix", 14.658)]
    public void AGridHasItsKindAndResolution(string id, string kind, double degrees)
    {
        var parameters = Grid.Parse(id).GetParameters();
        Assert.Equal(kind, parameters.Kind);
        Assert.Equal(degrees, parameters.Resolution, 0.0005);
    }

    private static LatitudeRing RingOf(string id, int ring) => (LatitudeRing)Grid.Parse(id).GetRing(ring);
}
