using System.Globalization;
using System.Text;
using EqualAreaGrid.Regions;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Tests;

public class ShapeRegionTests
{
    private const double Radius = 6371;

    [Theory]
    [InlineData("sreag:6", 1e-9)]
    [InlineData("sreag:6:wgs84", 1e-9)]
    [InlineData("polar:2:south", 1e-9)]
    [InlineData("latlon:45", 1e-9)]
    [InlineData("healpix:2:nested", 3e-5)]
    [InlineData("cap:2:lat=12:lon=23:radius=6000", 0.005)]
    public void SharesAndModesAreThoseOfShapelyAndPyproj(string id, double tolerance)
    {
        var grid = Grid.Parse(id);
        var rows = Reference("region-shares.csv").Select(line => line.Split(',')).Where(row => row[0] == id).ToList();
        Assert.True(rows.Count > 30);
        foreach (string line in Reference("region-shapes.csv"))
        {
            var region = RegionOf(line.Split('"')[1]);
            var ofShape = rows.FindAll(row => line.StartsWith(row[1] + ",", StringComparison.Ordinal));
            var expected = ofShape.ToDictionary(row => (long)Number(row[2]), row => Number(row[3]));
            var actual = Shares(region, grid, RegionMode.Overlap);
            foreach (long cell in grid.AllCells())
            {
                double error = Math.Abs(expected.GetValueOrDefault(cell) - actual.GetValueOrDefault(cell));
                Assert.True(error <= tolerance, $"Cell {cell} is off by {error} in {line}");
            }

            var centers = ofShape.Where(row => row[4] == "True").Select(row => (long)Number(row[2]));
            Assert.Equal(centers, region.FindCells(grid, "", default));
            if (tolerance < 0.001)
            {
                Assert.Equal(expected.Keys, actual.Keys.Order());
                var whole = expected.Keys.Where(cell => expected[cell] > 1 - 1e-9);
                Assert.Equal(whole, Shares(region, grid, RegionMode.Contained).Keys.Order());
            }
        }
    }

    /// <summary>The triangle under a line from the equator has the area R² w (1 − cos h) / h, in radians.</summary>
    [Theory]
    [InlineData("sreag:4", 40, 70, 1e-12)]
    [InlineData("isin:2160", 40, 70, 1e-12)]
    [InlineData("isccp:72", 40, 70, 1e-12)]
    [InlineData("sreag:2000", 40, 70, 1e-12)]
    [InlineData("sreag:10m", 0.02, 0.03, 1e-9)]
    [InlineData("sreag:18", 0.01, 0.01, 1e-6)]
    [InlineData("healpix:300", 40, 70, 1e-7)]
    public void SharesAddUpToTheArea(string id, double width, double height, double tolerance)
    {
        var region = RegionOf(FormattableString.Invariant($"POLYGON((0 0, {-width} 0, 0 {height}))"));
        double versine = 2 * Math.Pow(Math.Sin(height * Math.PI / 360), 2);
        Expect.Close(Radius * Radius * width / height * versine, AreaOf(region, id), tolerance);
    }

    [Theory]
    [InlineData("latlon:10")]
    [InlineData("isin:36")]
    [InlineData("isccp:18")]
    [InlineData("sreag:40")]
    [InlineData("polar:20:south")]
    [InlineData("healpix:1")]
    [InlineData("healpix:6")]
    [InlineData("healpix:16:nested")]
    public void ABoxHasTheCellsOfTheBoxSearch(string id)
    {
        var grid = Grid.Parse(id);
        var random = new Random(18);
        for (int round = 0; round < 30; round++)
        {
            int west = 15 * random.Next(-12, 12);
            int east = west + 15 * random.Next(1, 12);
            int south = 30 * random.Next(-3, 3);
            int north = Math.Min(90, south + 30 * random.Next(1, 5));
            var region = RegionOf($"POLYGON(({west} {south}, {east} {south}, {east} {north}, {west} {north}))");
            var box = new BoxRegion(grid, south, north, west, east);
            RegionMode[] modes = grid.Kind == "HEALPix" ? [RegionMode.Center] : Enum.GetValues<RegionMode>();
            foreach (var mode in modes)
            {
                var expected = new RegionSearch(grid, box, mode).FindCells();
                Assert.Equal(expected, Shares(region, grid, mode).Keys);
            }
        }
    }

    [Fact]
    public void APositionIsInsideWhereNetTopologySuiteFindsIt()
    {
        var random = new Random(18);
        var corners = Enumerable.Range(0, 3000).Select(i => (Turn: i * Math.PI / 1500, Reach: random.Next(20, 60)));
        var points = corners.Select(corner =>
            FormattableString.Invariant(
                $"{170 + corner.Reach * Math.Cos(corner.Turn):F3} {corner.Reach * Math.Sin(corner.Turn):F3}"
            )
        );
        string[] ring = [.. points];
        string wkt = $"POLYGON(({string.Join(',', ring)},{ring[0]}))";
        var star = new NetTopologySuite.IO.WKTReader().Read(wkt);
        var peer = new NetTopologySuite.Algorithm.Locate.IndexedPointInAreaLocator(star);
        var holds = RegionOf(wkt).CreatePointTest(Grid.Parse("sreag:18"), Coordinates.LatitudeLongitude);
        Assert.All(star.Coordinates, corner => Assert.True(holds(corner.Y, corner.X)));
        for (int round = 0; round < 20_000; round++)
        {
            double longitude = round % 10 == 0 ? 180 : 100 + 140 * random.NextDouble();
            double latitude = 140 * random.NextDouble() - 70;
            bool expected = peer.Locate(new(longitude, latitude)) != NetTopologySuite.Geometries.Location.Exterior;
            Assert.Equal(expected, holds(latitude, longitude));
            Assert.Equal(expected, holds(latitude, longitude - 360));
        }
    }

    /// <summary>Areas in km² from the World Factbook. Antarctica's is without its ice shelves.</summary>
    [Theory]
    [InlineData("Japan", 377_915, 35.68, 139.69, 37.57, 126.98)]
    [InlineData("fj", 18_274, -16.85, -179.97, -17, -170)]
    [InlineData("RUS", 17_098_242, 67, -177, 64.8, -147.7)]
    [InlineData("Antarctica", 12_300_000, -90, 17, -60, 0)]
    [InlineData("south africa", 1_219_090, -26.2, 28.05, -29.5, 28.2)]
    public void ACountryHasItsAreaAndItsPlaces(
        string name,
        double area,
        double latitude,
        double longitude,
        double foreignLatitude,
        double foreignLongitude
    )
    {
        var shapes = new ShapeRegionBuilder(new Recorder());
        shapes.AddCountry(name);
        var region = shapes.Build();
        var holds = region.CreatePointTest(Grid.Parse("sreag:18"), Coordinates.LatitudeLongitude);
        Assert.True(holds(latitude, longitude));
        Assert.False(holds(foreignLatitude, foreignLongitude));
        double coarse = AreaOf(region, "sreag:18");
        Expect.Close(area, coarse, 0.04);
        Expect.Close(coarse, AreaOf(region, "sreag:20km"), 1e-10);
        Expect.Close(coarse, AreaOf(region, "healpix:128"), 1e-5);
    }

    [Theory]
    [InlineData("POLYGON((0 0, 10 10, 10 0, 0 10, 0 0))", "crosses or touches itself at longitude 5, latitude 5")]
    [InlineData("POLYGON((0 0, 10 0, 0 10), (20 20, 21 20, 20 21))", "a hole outside its polygon")]
    [InlineData("POLYGON((170 0, -170 0, -170 9, 170 9))", "170 to -170, which was taken to run the short way, 20°")]
    [InlineData("POLYGON((-100 0, 100 0, 100 9, -100 9))", "-100 to 100, which was taken to run all 200°")]
    [InlineData("GEOMETRYCOLLECTION(POINT(1 1), POLYGON((0 0, 1 0, 0 1)))", "1 shape with no area")]
    public void WhatIsRepairedOrAmbiguousIsNamed(string text, string warning)
    {
        var recorder = new Recorder();
        RegionOf(text, recorder);
        Assert.Contains(warning, Assert.Single(recorder.Warnings));
    }

    [Theory]
    [InlineData("POLYGON((35 139, 36 139, 36 140))", "CoordinateOutOfRange", "longitude first")]
    [InlineData("POLYGON((0 0, 1 1, 2 2))", "InvalidArgument", "no area")]
    [InlineData("POLYGON EMPTY", "InvalidArgument", "no polygon")]
    [InlineData("LINESTRING(0 0, 1 1)", "InvalidArgument", "only points or lines")]
    [InlineData("POLYGON((0 0, 1 0, 0 1)", "DamagedFile", "WKT")]
    [InlineData("POLYGON((0 0, 1 0, 0 1)), (5 5, 6 5, 5 6))", "DamagedFile", "WKT")]
    [InlineData("SRID=3857;POLYGON((0 0, 1 0, 0 1))", "ProjectedCoordinates", "3857")]
    [InlineData("""{"type":"Topology"}""", "UnsupportedFormat", "TopoJSON")]
    [InlineData("""{"type":"Polygon","crs":{"properties":{"name":"EPSG:27700"}}}""", "ProjectedCoordinates", "27700")]
    public void WhatIsNoRegionIsRefusedByName(string text, string id, string message) =>
        Assert.Contains(message, Expect.Error(id, () => RegionOf(text)).Message);

    [Fact]
    public void FuzzedShapesGiveARegionOrANamedError()
    {
        string[] seeds =
        [
            "MULTIPOLYGON(((150 -40, -160 -50, -150 20, 160 10), (-175 -20, 170 -10, -170 0)), ((0 0, 9 1, 4 80)))",
            """{"type":"Feature","geometry":{"type":"Polygon","coordinates":[[[20,50],[170,41],[-130,66],[20,50]]]}}""",
            "<Polygon><outerBoundaryIs><coordinates>0,0,0 70,10 10,60 -5,30</coordinates></outerBoundaryIs></Polygon>",
        ];
        int read = 0;
        foreach (byte[] bytes in Fuzzing.Mutants(Array.ConvertAll(seeds, Encoding.UTF8.GetBytes), quick: 1500))
        {
            string text = Encoding.UTF8.GetString(bytes).Trim();
            try
            {
                var region = RegionOf(GeometryFiles.IsGeometryText(text) ? text : "POLYGON EMPTY");
                Assert.Equal(AreaOf(region, "sreag:4"), AreaOf(region, "latlon:10"), 0.01);
                read++;
            }
            catch (GridException) { }
        }

        Assert.InRange(read, 10, int.MaxValue);
    }

    private static ShapeRegion RegionOf(string text, Recorder recorder = null)
    {
        var shapes = new ShapeRegionBuilder(recorder ?? new Recorder());
        shapes.AddText(text);
        return shapes.Build();
    }

    private static Dictionary<long, double> Shares(UserRegion region, Grid grid, RegionMode mode) =>
        region
            .FindRuns(grid, mode, default)
            .SelectMany(run => run.SplitIntoCells())
            .ToDictionary(one => grid.CellAt(one.Ring, one.Column), one => one.Share);

    private static double AreaOf(UserRegion region, string id)
    {
        var grid = Grid.Parse(id);
        var runs = region.FindRuns(grid, RegionMode.Overlap, default);
        return runs.Sum(run => run.Count * run.Share * grid.CellAreaIn(run.Ring));
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static IEnumerable<string> Reference(string name) =>
        File.ReadLines(Repository.Fixture("reference", name)).Skip(1);
}
