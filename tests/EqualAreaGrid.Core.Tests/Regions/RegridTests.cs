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
            { "isin:10", "sreag:14", true },
            { "latlon:18", "isin:7", true },
            { "isin:6", "isccp:6", true },
            { "isin:9", "isin:4", true },
            { "isccp:6", "ring:cells=1+6+1", true },
            { "polar:3", "isin:8", true },
            { "isin:6", "healpix:2", false },
            { "healpix:2", "isin:9", false },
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
            { "cap:3:lat=-90:lon=0:radius=3000", "healpix:8:nested", false },
            { "healpix:2:nested", "cap:6:lat=-90:lon=0:radius=20015.1", false },
            { "cap:2:lat=41:lon=-70:radius=100", "cap:9:lat=42.5:lon=-71:radius=400", false },
        };

    [Theory]
    [MemberData(nameof(Pairs))]
    public void TotalsAreKeptAndAConstantStaysConstant(string from, string to, bool exact)
    {
        var grid = Grid.Parse(from);
        Assert.Equal(exact, OverlapFinder.Create(grid, Grid.Parse(to)).IsExact);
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
                var patch = source.PatchOf(cell);
                var coordinates = source.Surface.HasLatLon
                    ? Coordinates.LatitudeLongitude
                    : source.Surface.NativeCoordinates;
                var truth = Enumerable
                    .Range(0, Points)
                    .Select(i => patch((i + 0.5) / Points, (i + 0.5) * Math.Sqrt(2) % 1))
                    .Select(source.Surface.ToLatLon)
                    .CountBy(p => target.Locate(p.Level, p.Angle % 360, coordinates))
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

    /// <summary>Each source cell here reaches more targets than one part may, and so is cut into tiles.</summary>
    [Theory]
    [InlineData("sreag:4", "sreag:400", 1e-9)]
    [InlineData("isin:1", "sreag:200", 1e-9)]
    [InlineData("healpix:1", "healpix:101", 1e-9)]
    [InlineData("healpix:1", "sreag:250", 0.05)]
    public void TheTilesOfACellLeaveNoGapAndCoverNothingTwice(string from, string to, double error)
    {
        var source = Grid.Parse(from);
        var target = Grid.Parse(to);
        var found = Convert(from, to, source.AllCells().Select(cell => (cell, (double?)1)), RegridMethod.Sum);
        double share = (double)source.CellCount / target.CellCount;
        Assert.Equal(target.AllCells(), found.Select(cell => cell.Cell));
        Expect.Close(share, found.Min(cell => cell.Value), error);
        Expect.Close(share, found.Max(cell => cell.Value), error);
    }

    [Theory]
    [InlineData("sreag:120", "healpix:32", RegridMethod.Mean)]
    [InlineData("healpix:64:nested", "cap:20:lat=10:lon=20", RegridMethod.Sum)]
    [InlineData("latlon:1", "sreag:50", RegridMethod.Mean)]
    public void ThreadsChangeNoBit(string from, string to, RegridMethod method)
    {
        var grid = Grid.Parse(from);
        long[] cells = [.. grid.AllCells()];
        double[] values = [.. cells.Select(cell => Math.Sin(cell))];
        var alone = ConservativeRegridder.Regrid(
            new SourceValues(grid, cells, values),
            Grid.Parse(to),
            method,
            new Recorder(),
            threads: 1
        );
        var shared = ConservativeRegridder.Regrid(
            new SourceValues(grid, cells, values),
            Grid.Parse(to),
            method,
            new Recorder(),
            threads: 7
        );
        Assert.NotEqual(0, alone.Count);
        Assert.Equal(RowsOf(alone), RowsOf(shared));
    }

    /// <summary>
    /// The equator halves the 4 middle cells of healpix:1, and its 4 southern cells lie wholly beyond it.
    /// </summary>
    [Theory]
    [InlineData("healpix:1", "polar:3", 8)]
    [InlineData("latlon:60", "polar:200", 12)]
    public void CellsThatTheTargetCutsAreCounted(string from, string to, int cut)
    {
        var grid = Grid.Parse(from);
        var reporter = new Recorder();
        ConservativeRegridder.Regrid(
            new SourceValues(grid, [.. grid.AllCells()], new double[grid.CellCount]),
            Grid.Parse(to),
            RegridMethod.Sum,
            reporter
        );
        Assert.Contains($"all of {cut} cells", Assert.Single(reporter.Warnings));
    }

    [Fact]
    public void NoCellsGiveNoCells() => Assert.Empty(Convert("sreag:4", "healpix:2", [], RegridMethod.Mean));

    [Fact]
    public void CancellingStopsTheWork()
    {
        var reporter = new Recorder { Cancellation = new CancellationToken(canceled: true) };
        Assert.Throws<OperationCanceledException>(() =>
            ConservativeRegridder.Regrid(
                new SourceValues(Grid.Parse("sreag:4"), [1], [1]),
                Grid.Parse("healpix:4096"),
                RegridMethod.Sum,
                reporter
            )
        );
    }

    private static List<(long Cell, double Value, double Coverage)> Convert(
        string from,
        string to,
        IEnumerable<(long Cell, double? Value)> rows,
        RegridMethod method
    )
    {
        var present = rows.Where(row => row.Value is not null).ToList();
        long[] cells = [.. present.Select(row => row.Cell)];
        double[] values = [.. present.Select(row => row.Value.Value)];
        return RowsOf(
            ConservativeRegridder.Regrid(
                new SourceValues(Grid.Parse(from), cells, values),
                Grid.Parse(to),
                method,
                new Recorder()
            )
        );
    }

    private static List<(long Cell, double Value, double Coverage)> RowsOf(RegriddedValues spread) =>
        [
            .. Enumerable
                .Range(0, spread.Count)
                .Select(row => (spread.CellAt(row), spread.ValueAt(row), spread.CoverageAt(row))),
        ];
}
