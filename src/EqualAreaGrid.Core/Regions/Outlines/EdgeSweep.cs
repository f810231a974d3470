using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Regions;

/// <summary>Keeps the edges that reach a strip, as the strips move up or down the plane.</summary>
internal sealed class EdgeSweep
{
    private readonly Edge[] _edges;
    private readonly int[] _order;

    /// <summary>Where the strips first meet each edge of <see cref="_order"/>, times the direction.</summary>
    private readonly double[] _starts;
    private readonly double _direction;
    private int _taken;

    /// <param name="edges">In any order.</param>
    /// <param name="direction">1 if the strips move up, otherwise −1.</param>
    [MethodImpl(Hot.Loop)]
    public EdgeSweep(List<Edge> edges, double direction)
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

    public List<Edge> Active { get; } = [];

    public bool IsDone => Active.Count == 0 && _taken == _edges.Length;

    /// <summary>The height at which the next edge starts.</summary>
    public double NextStart => _direction * _starts[_taken];

    /// <summary>Moves on to the strip between two heights.</summary>
    [MethodImpl(Hot.Loop)]
    public void MoveTo(double low, double high)
    {
        double front = _direction > 0 ? high : -low;
        while (_taken < _edges.Length && _starts[_taken] < front)
        {
            Active.Add(_edges[_order[_taken]]);
            _taken++;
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
