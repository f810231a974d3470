using EqualAreaGrid.Regridding;

namespace EqualAreaGrid.Tests;

public class RegridTests
{
    /// <summary>In each pair, the second grid covers all of the first.</summary>
    public static TheoryData<string, string, bool> Pairs =>
        new()
        {
            { "latlon:18", "sreag:14", true },
            { "sreag:14", "latlon:7.5", true },
            { "sreag:6:wgs84", "ring:7", true },
            { "polar:5:south", "sreag:8:sphere=1", true },
            { "cap:3:lat=90:lon=0:radius=3000", "polar:7", true },
            { "sky:3", "sky:8", true },
            { "disc:4:radius=100", "disc:7:radius=128", true },
            { "disc:4:radius=100", "cap:3:lat=40:lon=10:radius=100", true },
            { "healpix:4:nested", "healpix:1:nested", true },
            { "healpix:2", "healpix:5", true },
            { "healpix:2", "sreag:12", false },
            { "latlon:10", "healpix:2:wgs84", false },
            { "cap:3:lat=80:lon=170:radius=3000", "sreag:18", false },
            { "healpix:16", "sreag:4", false },
            { "sreag:6", "cap:4:lat=10:lon=20:radius=20015.1", false },
        };

    [Theory]
    [MemberData(nameof(Pairs))]
    public void TotalsAreKeptAndAConstantStaysConstant(string from, string to, bool exact)
    {
        var grid = Grid.Parse(from);
        Assert.Equal(exact, Overlaps.Between(grid, Grid.Parse(to)).IsExact);
        Gen.Frequency((3, SampleGrids.Fraction.Select(f => (double?)f)), (1, Gen.Const((double?)null)))
            .Array[(int)grid.CellCount]
            .ForAll(count: 3, property: values =>
            {
                Expect.Close(
                    values.Sum().Value,
                    Convert(from, to, grid.AllCells().Zip(values), RegridMethod.Sum).Sum(cell => cell.Value),
                    1e-12
                );
                Assert.All(
                    Convert(from, to, grid.AllCells().Zip(values.Select(value => value * 0 + 0.1)), RegridMethod.Mean),
                    cell => Assert.Equal(0.1, cell.Value)
                );
            });
    }

    /// <summary>
    /// The true overlaps are estimated from 250,000 points of a cell, placed by the square root of two.
    /// </summary>
    [Theory]
    [MemberData(nameof(Pairs))]
    public void EachOverlapIsWithinItsStatedError(string from, string to, bool exact)
    {
        const int Points = 250_000;
        Grid source = Grid.Parse(from);
        Grid target = Grid.Parse(to);
        SampleGrids
            .CellsOf(source)
            .ForAll(count: 6, property: cell =>
            {
                var (patch, onEarth) = (source.PatchOf(cell), source.Surface.IsOnEarth);
                var truth = Enumerable
                    .Range(0, Points)
                    .Select(i => patch((i + 0.5) / Points, (i + 0.5) * Math.Sqrt(2) % 1))
                    .Select(source.Surface.OnEarth)
                    .CountBy(p =>
                        target.Locate(
                            p.Level,
                            p.Angle % 360,
                            onEarth ? Coordinates.LatitudeLongitude : source.Surface.OwnCoordinates
                        )
                    )
                    .ToDictionary();
                var shares = Convert(from, to, [(cell, 1)], RegridMethod.Sum)
                    .ToDictionary(found => found.Cell, found => found.Value);
                Assert.All(truth.Keys.Union(shares.Keys), other =>
                    Assert.Equal(
                        (double)truth.GetValueOrDefault(other) / Points,
                        shares.GetValueOrDefault(other),
                        exact ? 1e-4 : 0.01
                    )
                );
            });
    }

    [Fact]
    public void AZonalFieldKeepsItsAreaMeanThereAndBack()
    {
        // The mean of sin² over a zone is (a² + ab + b²) / 3 for the sines a and b of its edges, and ⅓ over the sphere.
        var climate = Grid.Parse("latlon:2.5");
        var field = climate
            .AllCells()
            .Select(climate.GetCell)
            .Cast<SphereCell>()
            .Select(cell =>
            {
                double a = double.SinPi(cell.North / 180);
                double b = double.SinPi(cell.South / 180);
                return (cell.CellNumber, (double?)((a * a + a * b + b * b) / 3));
            });
        var equal = Convert("latlon:2.5", "sreag:30", field, RegridMethod.Mean);
        var back = Convert(
            "sreag:30",
            "latlon:2.5",
            equal.Select(cell => (cell.Cell, (double?)cell.Value)),
            RegridMethod.Mean
        );
        Expect.Close(1.0 / 3, equal.Average(cell => cell.Value), 1e-12);
        Expect.Close(1.0 / 3, back.Sum(cell => cell.Value * climate.AreaOf(cell.Cell)) / climate.Surface.Area, 1e-12);
        Assert.All(equal.Concat(back), cell => Assert.Equal(1, cell.Coverage));
    }

    [Fact]
    public void AMissingCellIsNoZero() =>
        Assert.Equal(
            [(1, 15, 0.5)],
            Convert("healpix:2:nested", "healpix:1", [(4, 10), (5, 20), (6, null)], RegridMethod.Mean)
        );

    [Fact]
    public void ASharedEdgeLeaksNothing() =>
        Assert.Equal(9, Convert("latlon:0.3", "latlon:0.1", [(123_456, 1)], RegridMethod.Mean).Count);

    [Fact]
    public void TheWorkFollowsTheCellsGiven()
    {
        Assert.Equal(
            Enumerable.Range(0, 16).Select(i => 16_000_000_000 + i),
            Convert("healpix:4194304:nested", "healpix:16777216:nested", [(1_000_000_000, 1)], RegridMethod.Sum)
                .Select(cell => cell.Cell)
        );
        Assert.Equal(
            1681,
            Convert(
                "sreag:18",
                "cap:20:lat=42.5:lon=-71:radius=192",
                Grid.Parse("sreag:18").AllCells().Select(cell => (cell, (double?)1)),
                RegridMethod.Mean
            ).Count
        );
        Expect.Error("LimitExceeded", () => Convert("sreag:4", "healpix:16777216", [(1, 1)], RegridMethod.Sum));
    }

    private static List<(long Cell, double Value, double Coverage)> Convert(
        string from,
        string to,
        IEnumerable<(long, double?)> values,
        RegridMethod method
    ) =>
        [
            .. Regridder
                .Convert(Rows.Values(from, values), Grid.Parse(to), method, new Recorder())
                .Select(fields =>
                    ((long)fields.Get("CellNumber"), (double)fields.Get("v"), (double)fields.Get("Coverage"))
                ),
        ];
}
