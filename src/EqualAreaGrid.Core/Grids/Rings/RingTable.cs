using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Rings;

/// <summary>
/// The edges of the rings, and the way from a level to its ring without a search. Levels are stored times
/// <see cref="Outward"/>, as depths that grow from ring to ring. Rings are indexed from 0 here.
/// </summary>
internal sealed class RingTable
{
    /// <summary>Keeps the guide in proportion to the table where a user's own rings differ wildly in width.</summary>
    private const int MostBucketsPerRing = 4;

    /// <param name="rings">How many rings there are.</param>
    /// <param name="cellsIn">The number of cells in a ring.</param>
    /// <param name="levelAt">The level of an edge, from its index, the cells inside it and all the cells.</param>
    /// <param name="edgeGoesOutward">See <see cref="EdgeGoesOutward"/>.</param>
    public RingTable(
        int rings,
        Func<int, long> cellsIn,
        Func<int, double, double, double> levelAt,
        bool edgeGoesOutward = false
    )
    {
        EdgeGoesOutward = edgeGoesOutward;
        Edges = new Edge[rings + 1];
        for (int ring = 0; ring < rings; ring++)
        {
            Edges[ring + 1].CellsInside = Edges[ring].CellsInside + cellsIn(ring);
        }

        double total = Edges[rings].CellsInside;
        Outward = Math.Sign(levelAt(rings, total, total) - levelAt(0, 0, total));
        for (int edge = 0; edge <= rings; edge++)
        {
            double depth = Outward * levelAt(edge, Edges[edge].CellsInside, total);
            Edges[edge].Depth = IsStoredShort(edge) ? Numbers.NextDown(depth) : depth;
        }

        FirstDepth = Edges[0].Depth;
        LastDepth = Edges[rings].Depth;

        // Buckets a little narrower than any ring hold at most one edge each.
        double wanted = 1.001 / NarrowestInnerRing();
        double affordable = (MostBucketsPerRing * (double)rings + 1000) / (LastDepth - FirstDepth);
        BucketsPerDepth = Math.Min(wanted, affordable);
        IsOneStep = wanted <= affordable;
        Guide = BuildGuide();
    }

    /// <summary>One more than there are rings: ring i lies between edges i and i + 1.</summary>
    public Edge[] Edges { get; }

    /// <summary>The first ring that reaches into each of equal buckets of depth.</summary>
    public int[] Guide { get; }

    public double Outward { get; }

    /// <summary>
    /// Whether a level on an edge belongs to the ring outside it. Such an edge is stored one step of a double short, so
    /// that all grids have one lookup.
    /// </summary>
    public bool EdgeGoesOutward { get; }

    public double FirstDepth { get; }

    public double LastDepth { get; }

    public double BucketsPerDepth { get; }

    /// <summary>Whether no bucket holds two edges, so that the ring is the guide's or the next.</summary>
    public bool IsOneStep { get; }

    public int Count => Edges.Length - 1;

    [MethodImpl(Hot.Inline)]
    public long CellsBefore(int ring) => (long)Edges[ring].CellsInside;

    [MethodImpl(Hot.Inline)]
    public long CellsIn(int ring) => CellsBefore(ring + 1) - CellsBefore(ring);

    [MethodImpl(Hot.Inline)]
    public double LevelOf(int edge)
    {
        double depth = Edges[edge].Depth;
        return Outward * (IsStoredShort(edge) ? Numbers.NextUp(depth) : depth);
    }

    [MethodImpl(Hot.Inline)]
    public int BucketAt(double depth) => (int)((depth - FirstDepth) * BucketsPerDepth);

    /// <summary>The ring at a level, or −1. A stored depth belongs to the ring inside it.</summary>
    [MethodImpl(Hot.Inline)]
    public int RingAt(double level)
    {
        double depth = Outward * level;
        if (!(depth >= FirstDepth && depth <= LastDepth))
        {
            return -1;
        }

        // The first step is a toss-up, so it is taken without a branch.
        int ring = Guide[BucketAt(depth)];
        ring += depth > Edges[ring + 1].Depth ? 1 : 0;
        while (depth > Edges[ring + 1].Depth)
        {
            ring++;
        }

        return ring;
    }

    /// <summary>The ring of the cell that has so many cells before it.</summary>
    [MethodImpl(Hot.Loop)]
    public int RingHolding(long cellsBefore)
    {
        int low = 0;
        int high = Count - 1;
        while (low < high)
        {
            int middle = (low + high + 1) / 2;
            if (Edges[middle].CellsInside <= cellsBefore)
            {
                low = middle;
            }
            else
            {
                high = middle - 1;
            }
        }

        return low;
    }

    [MethodImpl(Hot.Inline)]
    private bool IsStoredShort(int edge) => EdgeGoesOutward && edge > 0 && edge < Count;

    /// <summary>The least depth of a ring that is neither the first nor the last.</summary>
    private double NarrowestInnerRing()
    {
        double narrowest = double.MaxValue;
        for (int ring = 1; ring < Count - 1; ring++)
        {
            narrowest = Math.Min(narrowest, Edges[ring + 1].Depth - Edges[ring].Depth);
        }

        return narrowest;
    }

    private int[] BuildGuide()
    {
        int[] guide = new int[BucketAt(LastDepth) + 1];
        int ring = 0;
        for (int bucket = 0; bucket < guide.Length; bucket++)
        {
            while (ring + 1 < Count && BucketAt(Edges[ring + 1].Depth) < bucket)
            {
                ring++;
            }

            guide[bucket] = ring;
        }

        return guide;
    }

    /// <summary>Counts are doubles for the vector code; they are exact, since no grid has 2⁵² cells.</summary>
    public record struct Edge(double Depth, double CellsInside);
}
