using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Regions;

/// <summary>
/// A spatial index for point-in-polygon tests on an outline. The bounding box is cut into rows and columns of buckets.
/// A bucket that no edge comes near caches its answer; in any other, only the edges in its row are tested.
/// </summary>
internal sealed class EdgeIndex
{
    private const int Side = 1024;
    private const double Hair = Region.Hair;

    private readonly Edge[] _edges;
    private readonly List<int>?[] _edgesOfRow = new List<int>?[Side];

    /// <summary>Threads may write to a bucket at the same time, since they all write the same value.</summary>
    private readonly Square[] _squares = new Square[Side * Side];
    private readonly double _west = 180;
    private readonly double _east = -180;
    private readonly double _columnsPerDegree;
    private readonly double _rowsPerDegree;

    public EdgeIndex(Outline outline)
    {
        _edges = [.. outline.EdgesBetween(-180, 180)];
        foreach (var edge in _edges)
        {
            _west = Math.Min(_west, edge.West - Hair);
            _east = Math.Max(_east, edge.East + Hair);
            South = Math.Min(South, edge.Low - Hair);
            North = Math.Max(North, edge.High + Hair);
        }

        _columnsPerDegree = Side / (_east - _west);
        _rowsPerDegree = Side / (North - South);
        for (int number = 0; number < _edges.Length; number++)
        {
            Enter(number);
        }
    }

    private enum Square : byte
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
    public bool Holds(double latitude, double longitude)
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
            return HoldsPoint(longitude, latitude);
        }

        double x = Degrees.WrapSigned(longitude);
        return HoldsPoint(x, latitude) || (Math.Abs(x) == 180 && HoldsPoint(-x, latitude));
    }

    /// <summary>Classifies a box of latitude and longitude. One that an edge touches is partly inside.</summary>
    public Relation RelationOf(Sector box)
    {
        if (box.Low > North || box.High < South)
        {
            return Relation.Outside;
        }

        double west = Degrees.WrapSigned(box.West);
        double east = west + box.Width;
        var signed = box with { West = west, East = east };
        var beyond = box with { West = west - 360, East = east - 360 };
        if (HasEdgeIn(signed) || HasEdgeIn(beyond))
        {
            return Relation.Partly;
        }

        return Holds(box.Middle.Level, box.Middle.Angle) ? Relation.Inside : Relation.Outside;
    }

    /// <summary>Lists the longitudes at which edges meet a parallel, in no particular order.</summary>
    public IEnumerable<double> CrossingsOf(double latitude)
    {
        foreach (int number in _edgesOfRow[RowAt(latitude)] ?? [])
        {
            var edge = _edges[number];
            if (edge.Low <= latitude && latitude <= edge.High && edge.Low < edge.High)
            {
                yield return edge.XAt(latitude);
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private static int Clamped(double place) => (int)Math.Clamp(place, 0, Side - 1);

    [MethodImpl(Hot.Inline)]
    private static bool Meets(Edge edge, Sector box)
    {
        if (edge.IsPressed || edge.High < box.Low || edge.Low > box.High)
        {
            return false;
        }

        var part = edge.Between(box.Low, box.High);
        return part.East >= box.West && part.West <= box.East;
    }

    [MethodImpl(Hot.Inline)]
    private int RowAt(double latitude) => Clamped((latitude - South) * _rowsPerDegree);

    [MethodImpl(Hot.Inline)]
    private int ColumnAt(double longitude) => Clamped((longitude - _west) * _columnsPerDegree);

    [MethodImpl(Hot.Loop)]
    private void Enter(int number)
    {
        const double Margin = 4 * Hair;
        var edge = _edges[number];
        int lastRow = RowAt(edge.High + Hair);
        for (int row = RowAt(edge.Low - Hair); row <= lastRow; row++)
        {
            var numbers = _edgesOfRow[row] ??= [];
            numbers.Add(number);

            double bottom = South + row / _rowsPerDegree;
            var part = edge.Between(bottom - Margin, bottom + 1 / _rowsPerDegree + Margin);
            int lastColumn = ColumnAt(part.East + Margin);
            for (int column = ColumnAt(part.West - Margin); column <= lastColumn; column++)
            {
                _squares[row * Side + column] = Square.NearEdge;
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private bool HoldsPoint(double x, double y)
    {
        if (x < _west || x > _east)
        {
            return false;
        }

        int row = RowAt(y);
        int column = ColumnAt(x);
        var square = _squares[row * Side + column];
        if (square is Square.Inside or Square.Outside)
        {
            return square == Square.Inside;
        }

        bool isInside = IsWoundRound(x, y, row);
        if (square == Square.Unknown)
        {
            Remember(row, column, isInside ? Square.Inside : Square.Outside);
        }

        return isInside;
    }

    /// <summary>
    /// Caches an answer along the row in both directions, up to the next bucket that is near an edge.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private void Remember(int row, int column, Square answer)
    {
        int start = row * Side;
        for (int west = column; west >= 0 && _squares[start + west] != Square.NearEdge; west--)
        {
            _squares[start + west] = answer;
        }

        for (int east = column; east < Side && _squares[start + east] != Square.NearEdge; east++)
        {
            _squares[start + east] = answer;
        }
    }

    /// <summary>
    /// True if a point is on an edge, or has a non-zero winding number: the count of edges to its west that run south,
    /// minus those that run north.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private bool IsWoundRound(double x, double y, int row)
    {
        if (_edgesOfRow[row] is not { } numbers)
        {
            return false;
        }

        var point = new Sector(y - Hair, y + Hair, x - Hair, x + Hair);
        int winding = 0;
        foreach (int number in numbers)
        {
            ref var edge = ref _edges[number];
            var (from, to, _) = edge;
            if (from.X > point.East && to.X > point.East)
            {
                continue;
            }

            bool isAllWest = from.X < point.West && to.X < point.West;
            if (!isAllWest && Meets(edge, point))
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
            if (_edgesOfRow[row] is not { } numbers)
            {
                continue;
            }

            foreach (int number in numbers)
            {
                if (Meets(_edges[number], box))
                {
                    return true;
                }
            }
        }

        return false;
    }
}
