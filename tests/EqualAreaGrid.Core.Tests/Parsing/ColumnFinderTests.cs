using EqualAreaGrid.Binning;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Tests;

public class ColumnFinderTests
{
    [Theory]
    [InlineData("id|LNG|Lat", "Lat|LNG")]
    [InlineData(
        "decimalLatitude|decimalLongitude|verbatimLatitude|verbatimLongitude",
        "decimalLatitude|decimalLongitude"
    )]
    [InlineData("Latitude (deg)| Longitude [°E]", "Latitude (deg)| Longitude [°E]")]
    [InlineData("USA_LAT|USA_LON|LAT|LON", "LAT|LON")]
    [InlineData("reclat|reclong|GeoLocation", "reclat|reclong")]
    [InlineData("population|platform|GPSLatitude|GPSLongitude|colony", "GPSLatitude|GPSLongitude")]
    [InlineData("lat|lon|lat_min|lat_max", "lat|lon")]
    [InlineData("RA|Dec|Pm-RA|Pm-Dec", "Dec|RA")]
    [InlineData("RAdeg|DEdeg|e_RAdeg|e_DEdeg", "DEdeg|RAdeg")]
    [InlineData("RA_ICRS|DE_ICRS|pmRA|pmDE", "DE_ICRS|RA_ICRS")]
    [InlineData("_RAJ2000|_DEJ2000|RAJ2000|DEJ2000|GLON|GLAT", "_DEJ2000|_RAJ2000")]
    [InlineData("Range (km)|AZ|dBZ", "Range (km)|AZ", "disc:5:radius=11")]
    [InlineData("x_km|y_km|lat|lon", "x_km|y_km", "disc:5:radius=11")]
    [InlineData("elevation_m|el|az", "el|az", "sky:5")]
    public void ThePositionIsFoundWhateverItIsCalled(string header, string expected, string grid = "sreag:18")
    {
        var found = Find(header, grid);
        string[] names = header.Split('|');
        Assert.Equal(expected, $"{names[found.First.Index]}|{names[found.Second.Index]}");
    }

    [Theory]
    [InlineData("a|b", "ColumnNotFound")]
    [InlineData("pmRA|pmDE", "ColumnNotFound")]
    [InlineData("pickup_lat|dropoff_lon", "ColumnNotFound")]
    [InlineData("lat|latitude|lon", "AmbiguousColumn")]
    [InlineData("start_lat|start_lon|end_lat|end_lon", "AmbiguousColumn")]
    [InlineData("lat|lon|ra|dec", "AmbiguousColumn")]
    public void AnAmbiguityNamesTheParameter(string header, string errorId) =>
        Assert.Contains("-LatitudeProperty", Expect.Error(errorId, () => Find(header)).Message);

    [Fact]
    public void NamingOneColumnFindsItsPartner() =>
        Assert.Equal(3, Find("LAT|LON|USA_LAT|USA_LON", chosen: new() { [Axis.Latitude] = "usa lat" }).Second.Index);

    [Theory]
    [InlineData("ra_rad|dec_rad", 180 / Math.PI, 180 / Math.PI)]
    [InlineData("RA (hours)|Dec (deg)", 1, 15)]
    [InlineData("site_lat_radians|site_lon_radians", 180 / Math.PI, 180 / Math.PI)]
    [InlineData("RA_hms|Dec_dms", 1, 1)]
    public void AUnitInTheNameScalesTheNumbers(string header, double first, double second) =>
        Assert.Equal((first, second), (Find(header).First.Scale, Find(header).Second.Scale));

    private static PositionColumns Find(string header, string grid = "sreag:18", Dictionary<Axis, string> chosen = null)
    {
        var plan = new BinningPlan(Grid.Parse(grid), chosen ?? []);
        return plan.Finder.Find(Column.FromNames(header.Split('|')));
    }
}
