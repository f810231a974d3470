using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Regions;

/// <summary>
/// A spatial index for point-in-polygon tests on an outline. The bounding box is cut into rows and columns of buckets.
/// A bucket that no edge comes near caches its answer; in any other, only the edges in its row are tested.
/// </summary>
internal sealed class EdgeIndex
{
    private const int BucketsPerSide = 1024;
    private const double Tolerance = SurfaceRegion.Tolerance;

    private readonly OutlineEdge[] _edges;
    private readonly List<int>?[] _edgesOfRow = new List<int>?[BucketsPerSide];

    /// <summary>Threads may write to a bucket at the same time, since they all write the same value.</summary>
    private readonly BucketState[] _buckets = new BucketState[BucketsPerSide * BucketsPerSide];
    private readonly double _west = 180;
    private readonly double _east = -180;
    private readonly double _columnsPerDegree;
    private readonly double _rowsPerDegree;

    public EdgeIndex(Outline outline)
    {
        _edges = [.. outline.ClipToLongitudes(-180, 180)];
        foreach (var edge in _edges)
        {
            _west = Math.Min(_west, edge.West - Tolerance);
            _east = Math.Max(_east, edge.East + Tolerance);
            South = Math.Min(South, edge.Low - Tolerance);
            North = Math.Max(North, edge.High + Tolerance);
        }

        _columnsPerDegree = BucketsPerSide / (_east - _west);
        _rowsPerDegree = BucketsPerSide / (North - South);
        for (int index = 0; index < _edges.Length; index++)
        {
            AddEdge(index);
        }
    }

    private enum BucketState : byte
    {
        Unknown,
        Outside,
        Inside,
        NearEdge,
    }

    public double South { get; } = 90;

    public double North { get; } = -90;

    /// <summary>True if a position is inside the outline or on an edge. False for NaN.</summary>
    [MethodImpl(Hot.Loop)]
    public bool Contains(double latitude, double longitude)
    {
        if (!(latitude >= South && latitude <= North))
        {
            return false;
        }

        if (Math.Abs(latitude) == 90)
        {
            return true;
        }

        if (Math.Abs(longitude) < 180)
        {
            return ContainsPoint(longitude, latitude);
        }

        double x = Degrees.WrapSigned(longitude);
        return ContainsPoint(x, latitude) || (Math.Abs(x) == 180 && ContainsPoint(-x, latitude));
    }

    /// <summary>Classifies a box of latitude and longitude. One that an edge touches is partly inside.</summary>
    public RegionRelation RelationOf(Sector box)
    {
        if (box.Low > North || box.High < South)
        {
            return RegionRelation.Outside;
        }

        double west = Degrees.WrapSigned(box.West);
        double east = west + box.Width;
        var signed = box with { West = west, East = east };
        var shifted = box with { West = west - 360, East = east - 360 };
        if (HasEdgeIn(signed) || HasEdgeIn(shifted))
        {
            return RegionRelation.Partial;
        }

        return Contains(box.Middle.Level, box.Middle.Angle) ? RegionRelation.Inside : RegionRelation.Outside;
    }

    /// <summary>Lists the longitudes at which edges meet a parallel, in no particular order.</summary>
    public IEnumerable<double> CrossingsOf(double latitude)
    {
        foreach (int index in _edgesOfRow[RowAt(latitude)] ?? [])
        {
            var edge = _edges[index];
            if (edge.Low <= latitude && latitude <= edge.High && edge.Low < edge.High)
            {
                yield return edge.XAt(latitude);
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private static int ClampIndex(double index) => (int)Math.Clamp(index, 0, BucketsPerSide - 1);

    [MethodImpl(Hot.Inline)]
    private static bool Intersects(OutlineEdge edge, Sector box)
    {
        if (edge.IsClamped || edge.High < box.Low || edge.Low > box.High)
        {
            return false;
        }

        var part = edge.ClipY(box.Low, box.High);
        return part.East >= box.West && part.West <= box.East;
    }

    [MethodImpl(Hot.Inline)]
    private int RowAt(double latitude) => ClampIndex((latitude - South) * _rowsPerDegree);

    [MethodImpl(Hot.Inline)]
    private int ColumnAt(double longitude) => ClampIndex((longitude - _west) * _columnsPerDegree);

    [MethodImpl(Hot.Loop)]
    private void AddEdge(int index)
    {
        const double Margin = 4 * Tolerance;
        var edge = _edges[index];
        int lastRow = RowAt(edge.High + Tolerance);
        for (int row = RowAt(edge.Low - Tolerance); row <= lastRow; row++)
        {
            var indices = _edgesOfRow[row] ??= [];
            indices.Add(index);

            double bottom = South + row / _rowsPerDegree;
            var part = edge.ClipY(bottom - Margin, bottom + 1 / _rowsPerDegree + Margin);
            int lastColumn = ColumnAt(part.East + Margin);
            for (int column = ColumnAt(part.West - Margin); column <= lastColumn; column++)
            {
                _buckets[row * BucketsPerSide + column] = BucketState.NearEdge;
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private bool ContainsPoint(double x, double y)
    {
        if (x < _west || x > _east)
        {
            return false;
        }

        int row = RowAt(y);
        int column = ColumnAt(x);
        var bucket = _buckets[row * BucketsPerSide + column];
        if (bucket is BucketState.Inside or BucketState.Outside)
        {
            return bucket == BucketState.Inside;
        }

        bool isInside = ContainsByWinding(x, y, row);
        if (bucket == BucketState.Unknown)
        {
            CacheAlongRow(row, column, isInside ? BucketState.Inside : BucketState.Outside);
        }

        return isInside;
    }

    /// <summary>
    /// Caches an answer along the row in both directions, up to the next bucket that is near an edge.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private void CacheAlongRow(int row, int column, BucketState answer)
    {
        int start = row * BucketsPerSide;
        for (int west = column; west >= 0 && _buckets[start + west] != BucketState.NearEdge; west--)
        {
            _buckets[start + west] = answer;
        }

        for (int east = column; east < BucketsPerSide && _buckets[start + east] != BucketState.NearEdge; east++)
        {
            _buckets[start + east] = answer;
        }
    }

    /// <summary>
    /// True if a point is on an edge, or has a non-zero winding number: the count of edges to its west that run south,
    /// minus those that run north.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private bool ContainsByWinding(double x, double y, int row)
    {
        if (_edgesOfRow[row] is not { } indices)
        {
            return false;
        }

        var point = new Sector(y - Tolerance, y + Tolerance, x - Tolerance, x + Tolerance);
        int winding = 0;
        foreach (int index in indices)
        {
            ref var edge = ref _edges[index];
            var (from, to, _) = edge;
            if (from.X > point.East && to.X > point.East)
            {
                continue;
            }

            bool isAllWest = from.X < point.West && to.X < point.West;
            if (!isAllWest && Intersects(edge, point))
            {
                return true;
            }

            bool startsNorth = from.Y > y;
            bool endsNorth = to.Y > y;
            if (startsNorth != endsNorth && (isAllWest || edge.XAt(y) < x))
            {
                winding += startsNorth ? 1 : -1;
            }
        }

        return winding != 0;
    }

    [MethodImpl(Hot.Loop)]
    private bool HasEdgeIn(Sector box)
    {
        if (box.East < _west || box.West > _east)
        {
            return false;
        }

        int lastRow = RowAt(box.High);
        for (int row = RowAt(box.Low); row <= lastRow; row++)
        {
            if (_edgesOfRow[row] is not { } indices)
            {
                continue;
            }

            foreach (int index in indices)
            {
                if (Intersects(_edges[index], box))
                {
                    return true;
                }
            }
        }

        return false;
    }
}
