using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Regions;

/// <summary>
/// A polygon ring as it was read from a file. It may lack its closing point, jump at the antimeridian, or go round a
/// pole.
/// </summary>
internal sealed class RawPolygonRing
{
    /// <summary>
    /// An edge that spans this many degrees of longitude, or more, shows that the ring wraps at the antimeridian.
    /// </summary>
    private const double MinWrappingJump = 270;

    /// <summary>
    /// A ring with this many points, and a jump of at least <see cref="MinUnambiguousJump"/> degrees, needs no warning.
    /// </summary>
    private const int MinUnambiguousPoints = 20;

    private const double MinUnambiguousJump = 350;

    private readonly Vertex[] _points;

    /// <summary>
    /// The widest edge that spans more than 180° of longitude but less than 360°, and is not along a pole. It has zero
    /// width if there is none.
    /// </summary>
    private readonly OutlineEdge _widestJump;

    public RawPolygonRing(Vertex[] points)
    {
        Vertex[] closed = points[0] == points[^1] ? points : [.. points, points[0]];
        _points = Array.ConvertAll(closed, point => point with { Y = Math.Clamp(point.Y, -90, 90) });
        for (int i = 1; i < _points.Length; i++)
        {
            var edge = new OutlineEdge(_points[i - 1], _points[i]);
            double width = WidthOf(edge);
            if (width > Math.Max(180, WidthOf(_widestJump)) && !IsFullTurn(edge) && !IsAtPole(edge))
            {
                _widestJump = edge;
            }
        }
    }

    /// <summary>
    /// A warning, worded to follow the name of the ring's source, if an edge could run either way round the Earth;
    /// otherwise null.
    /// </summary>
    public string? Warning
    {
        get
        {
            double width = WidthOf(_widestJump);
            if (width == 0 || (width >= MinUnambiguousJump && _points.Length >= MinUnambiguousPoints))
            {
                return null;
            }

            string way = Wraps ? Invariant($"the short way, {360 - width:G6}°") : Invariant($"all {width:G6}°");
            return Invariant($"has an edge from longitude {_widestJump.From.X} to {_widestJump.To.X}, ")
                + $"which was taken to run {way}. To say which way it runs, add a point along it, "
                + "and let longitudes go past 180.";
        }
    }

    private bool Wraps => WidthOf(_widestJump) >= MinWrappingJump;

    /// <summary>Returns the closed ring, with longitudes that go on past ±180 where they jumped.</summary>
    public Vertex[] Unwrap()
    {
        var ring = new Vertex[_points.Length];
        ring[0] = _points[0];
        double shift = 0;
        for (int i = 1; i < ring.Length; i++)
        {
            if (WrapsAt(i))
            {
                shift -= 360 * Math.Round((_points[i].X - _points[i - 1].X) / 360);
            }

            ring[i] = new Vertex(_points[i].X + shift, _points[i].Y);
        }

        return shift == 0 ? ring : CloseAtPole(ring, shift);
    }

    private static double WidthOf(OutlineEdge edge) => edge.East - edge.West;

    private static bool IsFullTurn(OutlineEdge edge) => WidthOf(edge) > 360 - 1e-6;

    private static bool IsAtPole(OutlineEdge edge) => edge.Low == 90 || edge.High == -90;

    /// <summary>
    /// Closes a ring that goes round the Earth by way of a pole. The detour starts at the point nearest to the pole, so
    /// that it crosses no edge.
    /// </summary>
    private static Vertex[] CloseAtPole(Vertex[] ring, double shift)
    {
        double pole = FindEnclosedPole(ring, shift);
        double nearness = ring.Max(point => point.Y * pole);
        int start = Array.FindIndex(ring, point => point.Y * pole == nearness);
        var first = ring[start];
        var shifted = ring.Skip(1).Take(start).Select(point => point with { X = point.X + shift });
        return [.. ring.Skip(start), .. shifted, new Vertex(first.X + shift, pole), new Vertex(first.X, pole), first];
    }

    /// <summary>
    /// Returns the latitude of the pole that the ring touches, or else of the pole on its smaller side.
    /// </summary>
    private static double FindEnclosedPole(Vertex[] ring, double shift)
    {
        double northward = 0;
        for (int i = 1; i < ring.Length; i++)
        {
            if (Math.Abs(ring[i].Y) == 90)
            {
                return ring[i].Y;
            }

            northward += (ring[i].X - ring[i - 1].X) / shift * Degrees.Sin((ring[i].Y + ring[i - 1].Y) / 2);
        }

        return northward < 0 ? -90 : 90;
    }

    /// <summary>True if the edge that ends at this point jumps across the antimeridian.</summary>
    private bool WrapsAt(int point)
    {
        var edge = new OutlineEdge(_points[point - 1], _points[point]);
        return IsFullTurn(edge) ? !RunsRoundTheWorld(point, edge) : Wraps && WidthOf(edge) > 180;
    }

    /// <summary>
    /// An edge from −180 to 180 may have no length, or may run right round the Earth. True if it runs round: if the
    /// ring continues along that meridian on the same side at both ends, as a band does, or else lies all to the north
    /// or the south of the edge.
    /// </summary>
    private bool RunsRoundTheWorld(int point, OutlineEdge edge)
    {
        var before = _points[Numbers.Modulo(point - 2, _points.Length - 1)];
        var after = _points[Numbers.Modulo(point + 1, _points.Length - 1)];
        bool followsMeridian = before.X == edge.From.X && after.X == edge.To.X;
        if (followsMeridian)
        {
            bool turnsBack = (before.Y - edge.From.Y) * (after.Y - edge.To.Y) > 0;
            return turnsBack;
        }

        bool hasNorth = Array.Exists(_points, other => other.Y > edge.High);
        bool hasSouth = Array.Exists(_points, other => other.Y < edge.Low);
        return !Wraps && hasNorth != hasSouth;
    }
}
