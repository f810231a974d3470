using EqualAreaGrid.Regions;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Tests;

/// <summary>
/// Brute force: a mesh of points over every cell, each tested against the region by the textbook formula.
/// </summary>
public class RegionTests
{
    private const int Mesh = 16;

    public static TheoryData<string> OnEarth =>
        [.. SampleGrids.CoarseIds.Where(id => Grid.Parse(id).Surface.HasLatLon)];

    [Theory]
    [MemberData(nameof(SampleGrids.Coarse), MemberType = typeof(SampleGrids))]
    public void ADiscSelectsWhatBruteForceDoes(string id)
    {
        var grid = Grid.Parse(id);
        var surface = grid.Surface;
        double span = surface is Cap cap ? cap.ArcOf(cap.Rim) : Math.Abs(surface.Rim - surface.Pole);
        Gen.Select(SampleGrids.Fraction, SampleGrids.Fraction, SampleGrids.Fraction)
            .ForAll(count: 12, property: sample =>
            {
                var center = new Position(
                    surface.Pole + (surface.Rim - surface.Pole) * sample.Item1,
                    360 * sample.Item2 - 180
                );
                double radius = span * sample.Item3 * sample.Item3;
                var region = DiscRegion.Around(
                    grid,
                    surface.NativeCoordinates,
                    center.Level,
                    center.Angle,
                    surface is Disc ? radius : null,
                    surface is Disc ? null : radius
                );
                AssertSelects(grid, region, Distance, position => radius - Distance(center, position));
            });

        double Distance(Position a, Position b)
        {
            if (surface is not Disc)
            {
                return Arc(surface.ToLatLon(a), surface.ToLatLon(b));
            }

            double cosine = double.CosPi((a.Angle - b.Angle) / 180);
            double squared = a.Level * a.Level + b.Level * b.Level - 2 * a.Level * b.Level * cosine;
            return Math.Sqrt(Math.Max(0, squared));
        }
    }

    [Theory]
    [MemberData(nameof(OnEarth))]
    public void ABoxSelectsWhatBruteForceDoes(string id)
    {
        var grid = Grid.Parse(id);
        Gen.Select(SampleGrids.Fraction.Array[4], Gen.Int[0, 5])
            .ForAll(count: 12, property: sample =>
            {
                var (f, form) = sample;
                Position a = grid.Surface.ToLatLon(
                    grid.PatchOf(grid.FirstCell + (long)(f[0] * grid.CellCount))(f[1], f[2])
                );
                Position b = grid.Surface.ToLatLon(
                    grid.PatchOf(grid.FirstCell + (long)(f[3] * grid.CellCount))(f[2], f[1])
                );
                double south = form == 0 ? -90 : Math.Min(a.Level, b.Level);
                double north = form == 1 ? 90 : Math.Max(a.Level, b.Level) * 0.999 + 0.09;
                double west = form == 2 ? -180 : a.Angle;
                double east = form == 2 ? 180 : b.Angle + 0.01;
                double width = form == 2 ? 360 : (east - west + 720) % 360;
                AssertSelects(
                    grid,
                    new BoxRegion(grid, south, north, west, east),
                    (p, q) => Arc(grid.Surface.ToLatLon(p), grid.Surface.ToLatLon(q)),
                    position => DepthInBox(grid.Surface.ToLatLon(position), south, north, west, width)
                );
            });
    }

    [Theory]
    [InlineData(0, 10, 0, 10, "Overlap", 289)]
    [InlineData(0, 10, 0, 10, "Contained", 289)]
    [InlineData(0, 10, 170, -170, "Overlap", 306, 307)]
    [InlineData(5, 5, 5, 15, "Overlap", 289, 290)]
    [InlineData(5, 5, 5, 15, "Center", 289, 290)]
    [InlineData(10, 10, 5, 5, "Overlap", 253, 289)]
    public void TouchingIsNotOverlappingUnlessTheRegionIsALine(
        double south,
        double north,
        double west,
        double east,
        string mode,
        params int[] cells
    )
    {
        var grid = Grid.Parse("latlon:10");
        Assert.Equal(
            cells.Select(cell => (long)cell),
            new RegionSearch(
                grid,
                new BoxRegion(grid, south, north, west, east),
                Enum.Parse<RegionMode>(mode)
            ).FindCells()
        );
    }

    [Theory]
    [InlineData("sreag:41068")]
    [InlineData("healpix:16384:nested")]
    [InlineData("cap:20000:lat=30:lon=-60")]
    public void TheWorkFollowsTheAnswer(string id)
    {
        var grid = Grid.Parse(id);
        var disc = new Counted(DiscRegion.Around(grid, Coordinates.LatitudeLongitude, 42.5, -71, 10, null));
        int cells = new RegionSearch(grid, disc, RegionMode.Center).FindCells().Count();
        Expect.Close(Math.PI * 100, cells * grid.MeanCellArea, 0.02);
        Assert.InRange(disc.Questions, 1, 4 * cells);
    }

    /// <summary>
    /// The cells are 10 m wide, and the box 50 m. Asking about each ring would take a million questions.
    /// </summary>
    [Theory]
    [InlineData(10, 20)]
    [InlineData(60, -71)]
    [InlineData(42.4998, -71.0003)]
    [InlineData(-20, -100)]
    public void ASmallBoxOnAFineCapCostsFewQuestions(double south, double west)
    {
        const double Side = 0.05;
        var grid = Grid.Parse("cap:1000000:lat=42.5:lon=-71");
        double height = double.RadiansToDegrees(Side / 6371);
        double width = height / double.CosPi(south / 180);
        var cells = new Dictionary<RegionMode, int>();
        foreach (var mode in Enum.GetValues<RegionMode>())
        {
            var box = new Counted(new BoxRegion(grid, south, south + height, west, west + width));
            cells[mode] = new RegionSearch(grid, box, mode).FindCells().Count();
            Assert.InRange(box.Questions, 1, 10_000);
        }

        double cellsByArea = Side * Side / grid.MeanCellArea;
        Assert.InRange(cells[RegionMode.Contained], 1, cellsByArea);
        Assert.InRange(cells[RegionMode.Center], cells[RegionMode.Contained], cells[RegionMode.Overlap]);
        Assert.InRange(cells[RegionMode.Overlap], cellsByArea, 3 * cellsByArea);
    }

    /// <summary>
    /// The depth of a position in the region is negative outside. It changes by no more than the distance moved.
    /// </summary>
    private static void AssertSelects(
        Grid grid,
        SurfaceRegion region,
        Func<Position, Position, double> distance,
        Func<Position, double> depth
    )
    {
        var found = Enum.GetValues<RegionMode>()
            .ToDictionary(
                mode => mode,
                mode => new RegionSearch(grid, region, mode).FindCells().ToDictionary(cell => cell)
            );
        foreach (long cell in grid.AllCells())
        {
            var patch = grid.PatchOf(cell);
            var mesh = Enumerable
                .Range(0, (Mesh + 1) * (Mesh + 1))
                .Select(i => (U: i / (Mesh + 1) / (double)Mesh, V: i % (Mesh + 1) / (double)Mesh))
                .ToList();
            double[] depths = [.. mesh.Select(at => depth(patch(at.U, at.V)))];
            var diagonals = mesh.Where(at => at.U is 0 or (Mesh - 1.0) / Mesh && at.V < 1);
            double step = diagonals.Max(at => distance(patch(at.U, at.V), patch(at.U + 1.0 / Mesh, at.V + 1.0 / Mesh)));
            double center = depth(grid.ShapeOf(cell).Center);
            Assert.True(
                Math.Abs(center) < 1e-5 || center > 0 == found[RegionMode.Center].ContainsKey(cell),
                $"centre of {cell}"
            );
            Assert.True(
                found[RegionMode.Overlap].ContainsKey(cell) ? depths.Max() > -step : depths.Max() < 1e-5,
                $"overlap of {cell}"
            );
            Assert.True(
                found[RegionMode.Contained].ContainsKey(cell) ? depths.Min() > -1e-5 : depths.Min() < step,
                $"containment of {cell}"
            );
        }
    }

    private static double DepthInBox(Position position, double south, double north, double west, double width)
    {
        double fromSouth = south == -90 ? 180 : position.Level - south;
        double fromNorth = north == 90 ? 180 : north - position.Level;
        return Math.Min(DepthBetweenMeridians(position, west, width), Math.Min(fromSouth, fromNorth));
    }

    private static double DepthBetweenMeridians(Position position, double west, double width)
    {
        var (latitude, longitude) = position;
        if (width == 360)
        {
            return 180;
        }

        if (Math.Abs(latitude) == 90)
        {
            return 0;
        }

        double turn = (longitude - west + 720) % 360;
        double inside = turn <= width ? Math.Min(turn, width - turn) : -Math.Min(turn - width, 360 - turn);
        double sine = double.CosPi(latitude / 180) * double.SinPi(Math.Clamp(inside, -90, 90) / 180);
        return 180 * double.AsinPi(sine);
    }

    private static double Arc(Position a, Position b)
    {
        double sines = double.SinPi(a.Level / 180) * double.SinPi(b.Level / 180);
        double cosines = double.CosPi(a.Level / 180) * double.CosPi(b.Level / 180);
        double cosine = sines + cosines * double.CosPi((a.Angle - b.Angle) / 180);
        return 180 * double.AcosPi(Math.Clamp(cosine, -1, 1));
    }

    private sealed class Counted(SurfaceRegion region) : SurfaceRegion
    {
        public int Questions { get; private set; }

        public override bool IsExact => region.IsExact;

        public override bool Contains(Position position) => region.Contains(position);

        public override RegionRelation RelationOf(Sector sector)
        {
            Questions++;
            return region.RelationOf(sector);
        }
    }
}
