namespace EqualAreaGrid.Tests;

/// <summary>Every kind of grid on every surface. A new kind listed here is held to all the properties.</summary>
public static class SampleGrids
{
    public static readonly string[] CoarseIds =
    [
        "sreag:4",
        "sreag:18",
        "sreag:10:wgs84",
        "sreag:6:sphere=1",
        "polar:1",
        "polar:5",
        "polar:4:south",
        "polar:5:wgs84",
        "polar:3:south:wgs84",
        "sky:6",
        "disc:5:radius=11",
        "disc:7:radius=0.3",
        "cap:5:lat=42.5:lon=-71:radius=192",
        "cap:4:lat=80:lon=170:radius=3000",
        "cap:3:lat=-17:lon=179:radius=900",
        "cap:4:lat=-90:lon=0:radius=2500",
        "cap:3:lat=90:lon=0",
        "cap:4:lat=10:lon=20:radius=20015.1",
        "cap:3:lat=0:lon=0",
        "cap:5:lat=20:lon=-100:radius=15000",
        "ring:1",
        "ring:6",
        "ring:7:wgs84",
        "ring:cells=1+6+1",
        "ring:cells=2+1+50+3",
        "ring:cells=1",
        "healpix:1",
        "healpix:2",
        "healpix:3",
        "healpix:4:nested",
        "healpix:5:wgs84",
        "latlon:18",
        "latlon:180",
        "latlon:60",
        "isin:1",
        "isin:5",
        "isin:12",
        "isccp:6:sphere=1",
    ];

    public static readonly string[] FineIds =
    [
        "sreag:1800",
        "sreag:41068",
        "sreag:200000:wgs84",
        "polar:1596",
        "polar:100000:south",
        "sky:5000",
        "disc:4000:radius=128",
        "cap:2000:lat=42.5:lon=-71:radius=192",
        "ring:180",
        "healpix:1000",
        "healpix:16777216",
        "healpix:16777216:nested",
        "healpix:536870912",
        "latlon:0.01",
        "isin:4320",
        "isccp:180",
    ];

    public static TheoryData<string> Coarse => [.. CoarseIds];

    public static TheoryData<string> All => [.. CoarseIds, .. FineIds];

    public static Gen<long> CellsOf(Grid grid) =>
        Gen.OneOf(
            Gen.Long[grid.FirstCell, grid.LastCell],
            Gen.Long[0, 30].Select(n => Math.Min(grid.LastCell, grid.FirstCell + n)),
            Gen.Long[0, 30].Select(n => Math.Max(grid.FirstCell, grid.LastCell - n))
        );

    /// <summary>Positions on the grid, half of them on an edge or one step of a double beside it.</summary>
    internal static Gen<Position> PositionsOn(Grid grid)
    {
        double low = Math.Min(grid.Surface.Pole, grid.Surface.Rim);
        double high = Math.Max(grid.Surface.Pole, grid.Surface.Rim);
        var anywhere = Gen.Select(Fraction, Fraction, (a, b) => new Position(low + (high - low) * a, 720 * b - 360));
        var onEdges = Gen.Select(
            CellsOf(grid),
            Gen.Int[0, 2],
            Gen.Int[0, 3],
            Gen.Int[-1, 1],
            Gen.Int[-1, 1],
            (cell, level, angle, up, east) =>
            {
                var shape = grid.ShapeOf(cell);
                double[] levels = [shape.Inner, shape.Level, shape.Outer];
                double[] angles =
                [
                    shape.West.Degrees,
                    shape.West.SignedStartDegrees,
                    shape.Angle.Degrees,
                    shape.East.Degrees,
                ];
                double nearLevel = Math.Clamp(Nudge(levels[level], up), low, high);
                double nearAngle = Math.Clamp(Nudge(angles[angle], east), -360, 360);
                return new Position(nearLevel, nearAngle);
            }
        );
        return Gen.OneOf(anywhere, onEdges);
    }

    /// <summary>Evenly spread from 0 to 1; CsCheck's own doubles favour round numbers.</summary>
    public static Gen<double> Fraction { get; } = Gen.Long[0, 1L << 53].Select(n => n / (double)(1L << 53));

    private static double Nudge(double value, int steps) =>
        steps switch
        {
            < 0 => Math.BitDecrement(value),
            > 0 => Math.BitIncrement(value),
            _ => value,
        };
}
