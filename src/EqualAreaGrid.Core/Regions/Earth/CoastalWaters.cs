using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Regions;

/// <summary>
/// The places that are within 3 km of some countries' coasts, and in no other country. The atlas's coasts are no truer
/// than that, so they leave out harbours, airports and the shores of whole cities. It is thread-safe.
/// </summary>
internal sealed class CoastalWaters
{
    private const double KilometresPerDegree = 111.2;

    /// <summary>The distance from the coast, in degrees of arc.</summary>
    private const double Reach = 3 / KilometresPerDegree;

    /// <summary>The reach in degrees of longitude at 86° S, beyond which there is no coast.</summary>
    private const double MaxLongitudeReach = 0.4;

    private const int Rows = 180;
    private const int Columns = 360;

    /// <summary>A bucket for each square degree; null where no coast is within reach.</summary>
    private readonly Bucket?[] _buckets = new Bucket?[Rows * Columns];
    private readonly EarthLine[] _foreignRings;
    private readonly double _south = 90;
    private readonly double _north = -90;

    public CoastalWaters(IReadOnlyCollection<Country> countries)
    {
        _foreignRings = [.. Atlas.Fine.Countries.Except(countries).SelectMany(country => country.Rings)];
        foreach (var ring in countries.SelectMany(country => country.Rings))
        {
            AddCoastsOf(ring);
            _south = Math.Min(_south, ring.Bounds.South - Reach);
            _north = Math.Max(_north, ring.Bounds.North + Reach);
        }
    }

    [MethodImpl(Hot.Inline)]
    public bool Contains(double latitude, double longitude) =>
        latitude >= _south
        && latitude <= _north
        && Contains(new Vertex(Math.Abs(longitude) < 180 ? longitude : Degrees.WrapSigned(longitude), latitude));

    [MethodImpl(Hot.Loop)]
    private bool Contains(Vertex point)
    {
        int row = RowAt(point.Y);
        int column = Math.Clamp((int)(point.X + 180), 0, Columns - 1);
        if (_buckets[row * Columns + column] is not { } bucket || !IsWithinReach(point, bucket.Coasts))
        {
            return false;
        }

        bucket.ForeignEdges ??= FindForeignEdges(new EarthBox(column - 180, column - 179, row - 90, row - 89));
        return !IsEnclosed(point, bucket.ForeignEdges);
    }

    [MethodImpl(Hot.Inline)]
    private static int RowAt(double latitude) => Math.Clamp((int)(latitude + 90), 0, Rows - 1);

    /// <summary>The edge that ends at a point of a ring, moved east by a multiple of 360°.</summary>
    [MethodImpl(Hot.Inline)]
    private static OutlineEdge EdgeTo(EarthLine ring, int point, double shift) =>
        new(
            new Vertex(ring.Longitudes[point - 1] + shift, ring.Latitudes[point - 1]),
            new Vertex(ring.Longitudes[point] + shift, ring.Latitudes[point])
        );

    /// <summary>Over so short a distance, the Earth is a plane on which a degree of longitude has one length.</summary>
    [MethodImpl(Hot.Loop)]
    private static bool IsWithinReach(Vertex point, List<OutlineEdge> edges)
    {
        double scale = Degrees.Cos(point.Y);
        foreach (var (from, to, _) in edges)
        {
            var start = new Vertex((from.X - point.X) * scale, from.Y - point.Y);
            var end = new Vertex((to.X - point.X) * scale, to.Y - point.Y);
            bool isNearInLatitude = (start.Y <= Reach || end.Y <= Reach) && (start.Y >= -Reach || end.Y >= -Reach);
            if (isNearInLatitude && SquaredDistanceFromOrigin(start, end) <= Reach * Reach)
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(Hot.Inline)]
    private static double SquaredDistanceFromOrigin(Vertex start, Vertex end)
    {
        var step = new Vertex(end.X - start.X, end.Y - start.Y);
        double squaredLength = step.X * step.X + step.Y * step.Y;
        double projection = -(start.X * step.X + start.Y * step.Y);
        double nearest = projection <= 0 ? 0 : Math.Min(1, projection / squaredLength);
        return Numbers.Square(start.X + nearest * step.X) + Numbers.Square(start.Y + nearest * step.Y);
    }

    /// <summary>Countries do not overlap, so a point is in one if an odd number of edges pass to its west.</summary>
    [MethodImpl(Hot.Loop)]
    private static bool IsEnclosed(Vertex point, OutlineEdge[] edges)
    {
        bool isEnclosed = false;
        foreach (var edge in edges)
        {
            bool startsNorth = edge.From.Y > point.Y;
            bool endsNorth = edge.To.Y > point.Y;
            isEnclosed ^= startsNorth != endsNorth && edge.XAt(point.Y) < point.X;
        }

        return isEnclosed;
    }

    [MethodImpl(Hot.Loop)]
    private void AddCoastsOf(EarthLine ring)
    {
        for (int point = 1; point < ring.IsDrawn.Length; point++)
        {
            if (ring.IsDrawn[point])
            {
                AddCoast(ring, point);
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private void AddCoast(EarthLine ring, int point)
    {
        var edge = EdgeTo(ring, point, shift: 0);
        for (int west = (int)Math.Floor(edge.West - MaxLongitudeReach); west <= edge.East + MaxLongitudeReach; west++)
        {
            int column = (int)Numbers.Modulo(west + 180, Columns);
            for (int row = RowAt(edge.Low - Reach); row <= RowAt(edge.High + Reach); row++)
            {
                var bucket = _buckets[row * Columns + column] ??= new Bucket();
                bucket.Coasts.Add(EdgeTo(ring, point, shift: column - 180 - west));
            }
        }
    }

    /// <summary>The edges at a box's latitudes, of the foreign rings that may enclose a point of it.</summary>
    [MethodImpl(Hot.Loop)]
    private OutlineEdge[] FindForeignEdges(EarthBox box)
    {
        List<OutlineEdge> edges = [];
        foreach (var ring in _foreignRings)
        {
            if (ring.Bounds.South <= box.North && ring.Bounds.North >= box.South)
            {
                AddEdgesAtLatitudes(box, ring, edges);
            }
        }

        return [.. edges];
    }

    [MethodImpl(Hot.Loop)]
    private static void AddEdgesAtLatitudes(EarthBox box, EarthLine ring, List<OutlineEdge> edges)
    {
        foreach (double shift in ring.Bounds.ShiftsToMeet(box))
        {
            for (int point = 1; point < ring.Latitudes.Length; point++)
            {
                var edge = EdgeTo(ring, point, shift);
                if (edge.Low <= box.North && edge.High >= box.South)
                {
                    edges.Add(edge);
                }
            }
        }
    }

    private sealed class Bucket
    {
        public List<OutlineEdge> Coasts { get; } = [];

        /// <summary>Found on first use. Threads may set it at the same time, since they all find the same.</summary>
        public OutlineEdge[]? ForeignEdges { get; set; }
    }
}
