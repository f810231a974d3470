using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Regions;

/// <summary>
/// Maintains the list of active edges, those that reach a scanline, as it moves up or down the plane.
/// </summary>
internal sealed class EdgeSweep
{
    private readonly OutlineEdge[] _edges;
    private readonly int[] _order;

    /// <summary>The y at which the sweep first meets each edge in <see cref="_order"/>, times the direction.</summary>
    private readonly double[] _starts;
    private readonly double _direction;
    private int _nextEdge;

    /// <param name="edges">The edges, in any order.</param>
    /// <param name="direction">1 if the sweep moves toward greater y, otherwise −1.</param>
    [MethodImpl(Hot.Loop)]
    public EdgeSweep(List<OutlineEdge> edges, double direction)
    {
        _edges = [.. edges];
        _direction = direction;
        _order = new int[_edges.Length];
        _starts = new double[_edges.Length];
        for (int i = 0; i < _edges.Length; i++)
        {
            _order[i] = i;
            _starts[i] = direction > 0 ? _edges[i].Low : -_edges[i].High;
        }

        Array.Sort(_starts, _order);
    }

    public List<OutlineEdge> Active { get; } = [];

    public bool IsDone => Active.Count == 0 && _nextEdge == _edges.Length;

    /// <summary>The y at which the next edge becomes active.</summary>
    public double NextStart => _direction * _starts[_nextEdge];

    /// <summary>Advances to the scanline that covers this range of y.</summary>
    [MethodImpl(Hot.Loop)]
    public void MoveTo(double low, double high)
    {
        double front = _direction > 0 ? high : -low;
        while (_nextEdge < _edges.Length && _starts[_nextEdge] < front)
        {
            Active.Add(_edges[_order[_nextEdge]]);
            _nextEdge++;
        }

        int kept = 0;
        for (int i = 0; i < Active.Count; i++)
        {
            var edge = Active[i];
            if (edge.High > low && edge.Low < high)
            {
                Active[kept] = edge;
                kept++;
            }
        }

        Active.RemoveRange(kept, Active.Count - kept);
    }
}
