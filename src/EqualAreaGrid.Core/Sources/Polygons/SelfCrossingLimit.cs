#if NET
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.Noding;

namespace EqualAreaGrid.Sources;

/// <summary>
/// Counts where rings cross themselves, and refuses too many. Counting is quick, whereas a repair takes about a second
/// for every 5,000 crossings and cannot be cancelled. Points in no order cross millions of times.
/// </summary>
internal sealed class SelfCrossingLimit : ISegmentIntersector
{
    private const int MaxCrossings = 25_000;

    private readonly RobustLineIntersector _intersector = new();
    private int _crossings;

    public bool IsDone => _crossings > MaxCrossings;

    /// <exception cref="GridException">The rings so far cross themselves too often.</exception>
    public void Add(LinearRing ring)
    {
        new MCIndexNoder(this).ComputeNodes([new NodedSegmentString(ring.Coordinates, null)]);
        if (IsDone)
        {
            throw new GridException(
                ErrorId.LimitExceeded,
                $"-Region crosses itself more than {MaxCrossings:N0} times, which is too often to be mended.",
                "Check that its points are in order along the outline."
            );
        }
    }

    public void ProcessIntersections(ISegmentString e0, int segIndex0, ISegmentString e1, int segIndex1)
    {
        _intersector.ComputeIntersection(
            e0.Coordinates[segIndex0],
            e0.Coordinates[segIndex0 + 1],
            e1.Coordinates[segIndex1],
            e1.Coordinates[segIndex1 + 1]
        );
        _crossings += _intersector.IsInteriorIntersection() ? 1 : 0;
    }
}
#endif
