using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Tests;

public class GridPropertyTests
{
    public static TheoryData<string> RingGrids =>
        [
            .. SampleGrids
                .CoarseIds.Concat(SampleGrids.FineIds)
                .Where(id => Grid.Parse(id).Kind is not ("HEALPix" or "ISIN" or "ISCCP")),
        ];

    public static TheoryData<string> CoarseRingGrids =>
        [.. SampleGrids.CoarseIds.Where(id => !id.StartsWith("healpix", StringComparison.Ordinal))];

    [Theory]
    [MemberData(nameof(SampleGrids.All), MemberType = typeof(SampleGrids))]
    public void EveryCentreMapsBackToItsCell(string id)
    {
        var grid = Grid.Parse(id);
        SampleGrids.CellsOf(grid).ForAll(MapsBack);
        Assert.All(grid.AllCells().Take(500), MapsBack);

        void MapsBack(long number) =>
            Assert.All(
                grid.GetCell(number) switch
                {
                    SphereCell c => [grid.Locate(c.Latitude, c.Longitude), grid.Locate(c.Latitude, c.Longitude360)],
                    DiscCell c =>
                    [
                        grid.Locate(c.Range, c.Azimuth, Coordinates.RangeAzimuth),
                        LocateXY(c.Range, c.Azimuth),
                    ],
                    CapCell c =>
                    [
                        grid.Locate(c.Range, c.Azimuth, Coordinates.RangeAzimuth),
                        LocateXY(c.Range, c.Azimuth),
                        grid.Locate(c.Latitude, c.Longitude),
                    ],
                    var c => new[]
                    {
                        grid.Locate(((DomeCell)c).Elevation, ((DomeCell)c).Azimuth, Coordinates.ElevationAzimuth),
                    },
                },
                found => Assert.Equal(number, found)
            );

        long LocateXY(double range, double azimuth) =>
            grid.Locate(range * Sin(azimuth), range * Sin(90 - azimuth), Coordinates.XY);
    }

    [Theory]
    [MemberData(nameof(CoarseRingGrids))]
    public void AreasFromTheReportedEdgesAreEqualAndSumToTheSurface(string id)
    {
        var grid = Grid.Parse(id);
        double radius = id.Contains("sphere=1") ? 1 : 6371;
        double total = 0;
        foreach (var cell in grid.AllCells().Select(grid.GetCell))
        {
            double area = cell switch
            {
                SphereCell c => Zone(c.South, c.North) * (c.East - c.West + (c.West < c.East ? 0 : 360)) / 360,
                DiscCell c => Math.PI
                    * (c.OuterRange * c.OuterRange - c.InnerRange * c.InnerRange)
                    * (c.EndAzimuth - c.StartAzimuth)
                    / 360,
                CapCell c => 2
                    * Math.PI
                    * radius
                    * radius
                    * (Math.Cos(c.InnerRange / radius) - Math.Cos(c.OuterRange / radius))
                    * (c.EndAzimuth - c.StartAzimuth)
                    / 360,
                DomeCell c => 180
                    / Math.PI
                    * (Sin(c.UpperElevation) - Sin(c.LowerElevation))
                    * (c.EndAzimuth - c.StartAzimuth),
                _ => double.NaN,
            };
            Expect.Close(area, cell.Area, 1e-9);
            Expect.Close(area, grid.IsEqualArea ? grid.GetParameters().CellArea : cell.Area, 1e-9);
            total += area;
        }

        double rim = grid.Surface.Rim;
        Expect.Close(
            id.Split(':')[0] switch
            {
                "polar" => Zone(0, 90),
                "disc" => Math.PI * rim * rim,
                "cap" => 2 * Math.PI * radius * radius * (1 - Math.Cos(rim / radius)),
                "sky" => 360 * 180 / Math.PI,
                _ => Zone(-90, 90),
            },
            total,
            1e-10
        );

        double Zone(double south, double north) =>
            id.Contains("wgs84")
                ? Wgs84Zone(north) - Wgs84Zone(south)
                : 2 * Math.PI * radius * radius * (Sin(north) - Sin(south));
    }

    [Theory]
    [MemberData(nameof(RingGrids))]
    public void EveryPositionLiesWithinItsCellByTheEdgeRules(string id)
    {
        var grid = Grid.Parse(id);
        SampleGrids
            .PositionsOn(grid)
            .ForAll(count: 1000, property: position =>
            {
                var (level, angle) = position;
                var shape = grid.ShapeOf(grid.Locate(level, angle, grid.Surface.NativeCoordinates));
                double outward = grid.Surface.OutwardSign;
                Assert.True(outward * level <= outward * shape.Outer);
                Assert.True(outward * level > outward * shape.Inner || level == grid.Surface.Pole);

                angle = angle == 360 ? 0 : angle;
                long turnsBack = angle < 0 ? shape.West.Denominator : 0;
                Assert.True(angle >= 360.0 * (shape.West.Numerator - turnsBack) / shape.West.Denominator);
                Assert.True(angle < 360.0 * (shape.East.Numerator - turnsBack) / shape.East.Denominator);
            });
    }

    [Theory]
    [MemberData(nameof(SampleGrids.All), MemberType = typeof(SampleGrids))]
    public void TheInsideOfACellsPatchLiesInThatCell(string id)
    {
        var grid = Grid.Parse(id);
        Gen.Select(SampleGrids.CellsOf(grid), SampleGrids.Fraction, SampleGrids.Fraction)
            .ForAll(sample =>
            {
                var (level, angle) = grid.PatchOf(sample.Item1)(0.02 + 0.96 * sample.Item2, 0.02 + 0.96 * sample.Item3);
                Assert.Equal(
                    sample.Item1,
                    grid.Locate(level, angle > 360 ? angle - 360 : angle, grid.Surface.NativeCoordinates)
                );
            });
    }

    [Theory]
    [MemberData(nameof(SampleGrids.All), MemberType = typeof(SampleGrids))]
    public void APatchTakenApartGivesTheSamePositions(string id)
    {
        var grid = Grid.Parse(id);
        double span = Math.Abs(grid.Surface.Rim - grid.Surface.Pole);
        Gen.Select(SampleGrids.CellsOf(grid), SampleGrids.Fraction, SampleGrids.Fraction)
            .ForAll(sample =>
            {
                var (cell, u, v) = sample;
                var anchor = grid.AnchorOf(cell);
                var (outward, eastward) = grid.ToRingAxes(u, v);
                var line = grid.PatchLinesOf(anchor.Ring)(outward);
                double angle = anchor.Meridian + (anchor.Steps + eastward) * line.DegreesPerStep;

                var expected = grid.PatchOf(cell)(u, v);
                Assert.Equal(expected.Level, line.Level, 1e-12 * span);
                Assert.Equal(0, Math.IEEERemainder(expected.Angle - angle, 360), 1e-6 * line.DegreesPerStep);
            });
    }

    [Theory]
    [MemberData(nameof(SampleGrids.All), MemberType = typeof(SampleGrids))]
    public void BatchAndScalarLookupsAgree(string id)
    {
        var grid = Grid.Parse(id);
        var odd = Gen.OneOf<double>(
            double.NaN,
            double.PositiveInfinity,
            -0.0,
            0,
            -1e-15,
            1e-300,
            90,
            -90,
            90.0001,
            180,
            -180,
            360,
            -360,
            360.0001,
            41.810314895778596,
            30,
            45
        );
        var positions = Gen.Frequency(
            (20, SampleGrids.PositionsOn(grid)),
            (1, Gen.Select(odd, odd, (a, b) => new Position(a, b)))
        );
        positions
            .Array[0, 700]
            .ForAll(count: 20, property: batch =>
            {
                long[] cells = new long[batch.Length];
                grid.Locate(
                    [.. batch.Select(p => p.Level)],
                    [.. batch.Select(p => p.Angle)],
                    cells.AsSpan(),
                    grid.Surface.NativeCoordinates
                );
                Assert.Equal(batch.Select(p => grid.Locate(p.Level, p.Angle, grid.Surface.NativeCoordinates)), cells);
            });
    }

    [Theory]
    [MemberData(nameof(SampleGrids.All), MemberType = typeof(SampleGrids))]
    public void NeighboursAreMutual(string id)
    {
        var grid = Grid.Parse(id);
        SampleGrids
            .CellsOf(grid)
            .Where(cell => grid.NeighborsOf(cell).Count() < 200)
            .ForAll(
                cell => Assert.All(grid.NeighborsOf(cell), other => Assert.Contains(cell, grid.NeighborsOf(other))),
                count: 40
            );
    }

    [Theory]
    [MemberData(nameof(SampleGrids.Coarse), MemberType = typeof(SampleGrids))]
    public void NeighboursAreTheCellsWhoseCornersTouchAnOutline(string id)
    {
        var grid = Grid.Parse(id);
        var touching = grid.AllCells().ToDictionary(cell => cell, _ => new SortedSet<long>());
        foreach (long cell in grid.AllCells())
        {
            var patch = grid.PatchOf(cell);
            Position[] corners = [patch(0, 0), patch(0, 1), patch(1, 0), patch(1, 1)];
            foreach (long other in corners.SelectMany(corner => CellsAround(grid, corner)))
            {
                touching[cell].Add(other);
                touching[other].Add(cell);
            }
        }

        Assert.All(grid.AllCells(), cell =>
            Assert.Equal(touching[cell].Where(other => other != cell), grid.NeighborsOf(cell))
        );
    }

    [Theory]
    [MemberData(nameof(SampleGrids.Coarse), MemberType = typeof(SampleGrids))]
    public void TheLargestOffsetIsTheLargestOfAllRings(string id)
    {
        var grid = Grid.Parse(
            id.StartsWith("healpix", StringComparison.Ordinal) ? "healpix:" + 37 * Grid.Parse(id).Rings : id
        );
        Assert.Equal(
            grid.AllRings().Max(ring => Math.Abs((double)((dynamic)grid.GetRing(ring)).Offset)),
            grid.GetParameters().MaxRingOffset,
            1e-12
        );
    }

    [Fact]
    public void AStationsCellsAreTheSameByRangeAsByLatitude()
    {
        var grid = Grid.Parse("cap:30:lat=78:lon=179:radius=2500");
        Gen.Select(SampleGrids.Fraction, SampleGrids.Fraction)
            .ForAll(sample =>
            {
                var gate = new Position(2500 * sample.Item1, 360 * sample.Item2);
                var gauge = ((Cap)grid.Surface).ToLatLon(gate);
                Assert.Equal(
                    grid.Locate(gate.Level, gate.Angle, Coordinates.RangeAzimuth),
                    grid.Locate(gauge.Level, gauge.Angle)
                );
            });
    }

    /// <summary>The cells met on a tiny circle round a point.</summary>
    private static IEnumerable<long> CellsAround(Grid grid, Position point)
    {
        double step = 1e-7 * Math.Abs(grid.Surface.Rim - grid.Surface.Pole);
        bool atPole =
            Math.Abs(point.Level - grid.Surface.Pole) < step
            || (grid.Surface.IsClosed && Math.Abs(point.Level - grid.Surface.Rim) < step);
        for (int i = 0; i < 180; i++)
        {
            foreach (int side in new[] { -1, 1 })
            {
                double outward = atPole ? step : step * Sin(i + 0.1);
                double angle = atPole ? 2 * i + 0.1 : (point.Angle + 5e-5 * Sin(89.9 - i)) % 360;
                long cell = grid.Locate(point.Level + side * outward, angle, grid.Surface.NativeCoordinates);
                if (cell >= 0)
                {
                    yield return cell;
                }
            }
        }
    }

    /// <summary>The closed form for the area of an ellipsoid between the equator and a latitude.</summary>
    private static double Wgs84Zone(double latitude)
    {
        const double A = 6378.137;
        const double F = 1 / 298.257223563;
        double e = Math.Sqrt(F * (2 - F));
        double s = Sin(latitude);
        return Math.PI * A * A * (1 - e * e) * (s / (1 - e * e * s * s) + Math.Atanh(e * s) / e);
    }

    private static double Sin(double degrees) => Math.Sin(double.DegreesToRadians(degrees));
}
