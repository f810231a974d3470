using EqualAreaGrid.Numerics;
using EqualAreaGrid.Rings;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Maps;

/// <summary>Cells as polygons of longitude and latitude: counter-clockwise, closed at the poles, and cut where the map is.</summary>
/// <param name="grid">A grid on the Earth.</param>
/// <param name="centralMeridian">The longitude that becomes 0.</param>
internal sealed class EarthOutline(Grid grid, double centralMeridian = 0)
{
    /// <summary>A tenth of a millimetre: enough for the finest grid, and it makes one point of a corner reached two ways.</summary>
    private const int Decimals = 9;

    /// <summary>A curved edge is true to a 500th of a cell.</summary>
    private readonly Tracer _tracer = new(
        Math.Min(0.02, Math.Sqrt(grid.SolidAngleOf(grid.MeanCellArea)) * Degrees.PerRadian / 500),
        LongestChord: 5
    );

    public IEnumerable<List<Point>> Of(long cell)
    {
        var shape = grid.ShapeOf(cell);
        if (grid is not RingGrid)
        {
            var patch = grid.PatchOf(cell);
            return Pieces(
                ThroughPoles(
                    _tracer.Trace([new(0, 0), new(0, 1), new(1, 1), new(1, 0), new(0, 0)], at =>
                        PointOf(patch(at.X, at.Y))
                    )
                ),
                0
            );
        }

        if (grid.Surface is Cap { IsAtPole: false } cap)
        {
            return shape.FillsRing
                ? CentralCell(cap, shape)
                : Pieces(ThroughPoles(OnCap(cap, Corners(shape), shape.Angle.Degrees)), cap.Station.Angle);
        }

        double inner = grid.Surface.OnEarth(new(shape.Inner, 0)).Level,
            outer = grid.Surface.OnEarth(new(shape.Outer, 0)).Level;
        var (west, east) = shape.FillsRing
            ? (centralMeridian - 180, centralMeridian + 180)
            : (shape.West.Degrees, shape.East.Degrees);
        return Pieces(
            _tracer.Trace(
                [new(west, inner), new(west, outer), new(east, outer), new(east, inner), new(west, inner)],
                point => point
            ),
            0
        );
    }

    private static Point PointOf(Position position) => new(position.Angle, position.Level);

    /// <summary>Every cell of a cap but the first lies wholly east or wholly west of the station, which settles the sign of 180.</summary>
    private List<Point> OnCap(Cap cap, List<Point> corners, double azimuth) => _tracer.Trace(corners, at =>
        {
            var (latitude, eastward) = cap.FromStation(new(at.Y, at.X));
            return new(azimuth < 180 ? Math.Abs(eastward) : -Math.Abs(eastward), latitude);
        });

    /// <summary>Round a cell in azimuth and range, with a corner wherever the cell across the edge has one.</summary>
    private List<Point> Corners(CellShape shape) =>
        [
            .. Edge(shape, shape.Inner, shape.Ring - 1),
            .. Edge(shape, shape.Outer, shape.Ring + 1).Reverse(),
            new(shape.West.Degrees, shape.Inner),
        ];

    private IEnumerable<Point> Edge(CellShape shape, double range, int ringAcross)
    {
        // The central cell's outline is the first ring's; a rim has nothing across it.
        long cells = grid.ShapeOfRing(Math.Clamp(ringAcross, 1, grid.Rings)).Cells;
        yield return new(shape.West.Degrees, range);
        for (
            long column = shape.West.Parts * cells / shape.West.Whole + 1;
            column * shape.East.Whole < shape.East.Parts * cells;
            column++
        )
        {
            yield return new(new Turn(column, cells).Degrees, range);
        }

        yield return new(shape.East.Degrees, range);
    }

    /// <summary>If it holds a pole, its rim runs right round the Earth: three turns of it are closed at that pole, and the middle one kept.</summary>
    private IEnumerable<List<Point>> CentralCell(Cap cap, CellShape shape)
    {
        List<Point> corners = [.. Edge(shape, shape.Outer, 1)];
        List<Point> rim = [.. OnCap(cap, corners.GetRange(0, 5), 90), .. OnCap(cap, corners.GetRange(4, 5), 270)];
        if (cap.ArcOf(shape.Outer) <= 90 - Math.Abs(cap.Station.Level))
        {
            return Pieces(ThroughPoles(rim), cap.Station.Angle);
        }

        double pole = 90 * Math.Sign(cap.Station.Level),
            shift = Degrees.Signed(cap.Station.Angle - centralMeridian);
        List<Point> turns =
        [
            .. new[] { -360, 0, 360 }.SelectMany(turn =>
                rim.OrderBy(point => point.X).Select(point => point with { X = point.X + turn })
            ),
        ];
        return Antimeridian
            .Window(Tidy([.. turns, new(540, pole), new(-540, pole), turns[0]], shift))
            .Select(piece => Tidy(piece, 0));
    }

    /// <summary>A pole is a line on this plane. An outline that touches or crosses one runs along that line.</summary>
    private static List<Point> ThroughPoles(List<Point> ring)
    {
        const double AtPole = 90 - 1e-9;
        var points = ring.GetRange(0, ring.Count - 1);
        List<Point> closed = [];
        for (int start = points.FindIndex(point => Math.Abs(point.Y) < AtPole), i = start; i < start + points.Count; )
        {
            var from = points[i++ % points.Count];
            bool touches = false;
            for (; Math.Abs(points[i % points.Count].Y) >= AtPole; i++)
            {
                touches = true;
            }

            var to = points[i % points.Count];
            double pole = 90 * Math.Sign(touches ? points[(i - 1) % points.Count].Y : from.Y + to.Y);
            closed.AddRange(
                touches || (Math.Abs(to.X - from.X) >= 180 && Math.Abs(from.Y) > 89)
                    ? [from, new(from.X, pole), new(to.X, pole)]
                    : [from]
            );
        }

        return [.. closed, closed[0]];
    }

    private IEnumerable<List<Point>> Pieces(List<Point> ring, double origin) =>
        Antimeridian
            .Cut(Tidy(ring, origin - centralMeridian))
            .Select(piece => Tidy(piece, 0))
            .Where(piece => piece.Count > 3);

    /// <summary>Shifted east, rounded, without repeated points, and counter-clockwise.</summary>
    private static List<Point> Tidy(List<Point> ring, double shift)
    {
        List<Point> points = [];
        double area = 0;
        foreach (
            var point in ring.Select(point => new Point(
                Math.Round(point.X + shift, Decimals),
                Math.Round(point.Y, Decimals)
            ))
        )
        {
            if (points.Count == 0 || point != points[^1])
            {
                area += points.Count == 0 ? 0 : (points[^1].X - point.X) * (points[^1].Y + point.Y - 2 * points[0].Y);
                points.Add(point);
            }
        }

        if (area < 0)
        {
            points.Reverse();
        }

        return points;
    }
}
