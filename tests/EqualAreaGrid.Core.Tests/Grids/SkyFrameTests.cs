using System.Globalization;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Tests;

public class SkyFrameTests
{
    private static readonly string[] Frames = ["equatorial", "galactic", "ecliptic"];

    /// <summary>For each frame in turn, astropy's latitude and longitude, and healpy's cell at Nside 1024.</summary>
    private static readonly double[][] Places =
    [
        .. File.ReadLines(HealpyFile("frames.csv"))
            .Skip(1)
            .Select(line =>
                Array.ConvertAll(line.Split(','), text => double.Parse(text, CultureInfo.InvariantCulture))
            ),
    ];

    public static IEnumerable<object[]> Pairs => Frames.SelectMany(from => Frames.Select(to => new[] { from, to }));

    internal static string HealpyFile(string name) => Repository.Fixture("healpy", name);

    [Theory]
    [MemberData(nameof(Pairs))]
    public void RotationsAreAstropysAndCellsHealpys(string from, string to)
    {
        const int PolesAndOrigins = 9;
        const double Milliarcsecond = 1 / 3.6e6;
        var grid = Grid.Parse($"healpix:1024:{to}");
        var coordinates = Enum.Parse<Coordinates>(from, ignoreCase: true);
        int given = 3 * Array.IndexOf(Frames, from);
        int wanted = 3 * Array.IndexOf(Frames, to);
        foreach (double[] place in Places)
        {
            var (latitude, longitude) = grid.Surface.PositionOf(coordinates, place[given], place[given + 1]);
            double eastward = Degrees.WrapSigned(longitude - place[wanted + 1]) * Degrees.Cos(latitude);
            Assert.InRange(double.Hypot(latitude - place[wanted], eastward), 0, Milliarcsecond);
        }

        // The poles and the origins are corners of cells.
        var inside = Places[PolesAndOrigins..];
        Assert.Equal(
            inside.Select(place => (long)place[wanted + 2]),
            inside.Select(place => grid.Locate(place[given], place[given + 1], coordinates))
        );
    }

    [Theory]
    [MemberData(nameof(Pairs))]
    public void ManyAtOnceGetTheCellsThatEachGetsAlone(string from, string to)
    {
        var random = new Random(1958);
        double[] odd = [double.NaN, double.PositiveInfinity, 0, -0.0, 45, 90, -90, 91, 180, 360, -360, 361, 1e300];
        double[] firsts = [.. odd.SelectMany(first => odd.Select(_ => first)), .. Within(90)];
        double[] seconds = [.. odd.SelectMany(_ => odd), .. Within(360)];
        var coordinates = Enum.Parse<Coordinates>(from, ignoreCase: true);
        foreach (string kind in new[] { "healpix:536870912:nested", "sreag:1800" })
        {
            var grid = Grid.Parse($"{kind}:{to}");
            long[] cells = new long[firsts.Length];
            grid.Locate(firsts, seconds, cells, coordinates);
            Assert.Equal(firsts.Zip(seconds, (first, second) => grid.Locate(first, second, coordinates)), cells);
            Assert.Equal(Grid.Impossible, grid.Locate(91, 0, coordinates));
        }

        IEnumerable<double> Within(double max) =>
            Enumerable.Range(0, 2002).Select(_ => max * (2 * random.NextDouble() - 1));
    }

    [Fact]
    public void VectorsRotateToTheSameBits()
    {
        var rotation = Grid.Parse("sreag:4:galactic").Surface.RotationFrom(Coordinates.Ecliptic);
        foreach (double[] place in Places)
        {
            var latitudes = new System.Numerics.Vector<double>(place[0]);
            var longitudes = new System.Numerics.Vector<double>(place[1]);
            rotation.Apply(ref latitudes, ref longitudes);
            Assert.Equal(rotation.Apply(place[0], place[1]), (latitudes[0], longitudes[0]));
        }
    }

    [Theory]
    [InlineData("HEALPix:4:Galactic:nested", "healpix:4:nested:galactic")]
    [InlineData("sreag:10deg:ecliptic", "sreag:18:ecliptic")]
    [InlineData("ring:6:equatorial", "ring:6:equatorial")]
    [InlineData("isin:18:galactic", "isin:18:galactic")]
    [InlineData("latlon:30:galactic", "latlon:30:galactic")]
    public void AWholeSphereTakesAFrameAndHasSquareDegrees(string id, string canonical)
    {
        var grid = Grid.Parse(id);
        Assert.Equal(canonical, grid.Id);
        Assert.Equal(129600 / Math.PI, grid.AllCells().Sum(cell => grid.GetCell(cell).Area), 1e-7);
    }

    [Theory]
    [InlineData("healpix:4:galactic:ecliptic")]
    [InlineData("healpix:4:galactic:wgs84")]
    [InlineData("sreag:18:sphere=1:galactic")]
    [InlineData("sreag:25km:galactic")]
    [InlineData("polar:5:galactic")]
    [InlineData("sky:5:equatorial")]
    public void AFrameGoesWithNoOtherSurface(string id) =>
        Assert.Equal(ErrorId.InvalidGridId, Assert.Throws<GridException>(() => Grid.Parse(id)).Id);

    [Theory]
    [InlineData("galactic", "ra dec l b ecl_lon ecl_lat", "Galactic b l")]
    [InlineData("ecliptic", "ra dec l b ecl_lon ecl_lat", "Ecliptic ecl_lat ecl_lon")]
    [InlineData("equatorial", "l b ra dec", "Equatorial dec ra")]
    [InlineData("ecliptic", "GLON GLAT RAJ2000 DEJ2000", "Equatorial DEJ2000 RAJ2000")]
    [InlineData("equatorial", "GLON GLAT e_GLON e_GLAT", "Galactic GLAT GLON")]
    [InlineData("galactic", "ra dec L B", "Equatorial dec ra")]
    [InlineData("ecliptic", "ra dec lambda beta", "Equatorial dec ra")]
    [InlineData("equatorial", "L B", "Galactic B L")]
    [InlineData("galactic", "lat lon ra dec", "Equatorial dec ra")]
    [InlineData("ecliptic", "lat lon e_lat e_lon", "LatitudeLongitude lat lon")]
    [InlineData(
        "galactic",
        "Latitude Longitude EclipticLongitude EclipticLatitude",
        "Ecliptic EclipticLatitude EclipticLongitude"
    )]
    [InlineData("galactic", "SGLON SGLAT", "")]
    [InlineData("galactic", "x y", "")]
    public void ColumnsAreChosenByFrame(string frame, string names, string expected)
    {
        var columns = Column.FromNames(names.Split(' '));
        var found = Rows.Plan($"sreag:4:{frame}").Finder.FindBest(columns);
        var described = found.Select(one =>
            $"{one.Axes.Coordinates} {columns[one.First.Index].Name} {columns[one.Second.Index].Name}"
        );
        Assert.Equal(expected, string.Join(";", described));
    }

    [Theory]
    [InlineData("equatorial", 0)]
    [InlineData("galactic", 2)]
    [InlineData("ecliptic", 4)]
    public void UcdsDeclareEachFrame(string frame, int longitude)
    {
        string[] ucds = ["eq.ra", "eq.dec", "galactic.lon", "galactic.lat", "ecliptic.lon", "ecliptic.lat"];
        var columns = AstroColumnInfo.ToColumns([
            .. ucds.Select((ucd, i) => new AstroColumnInfo($"c{i}", "deg", "pos." + ucd)),
        ]);
        Assert.Equal([longitude + 1, longitude], Rows.Plan($"sreag:4:{frame}").Finder.FindKeys(columns));
    }
}
