using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Rings;

/// <summary>
/// The edges of a grid's rings, with a guide table that finds a level's ring without a search. Each level is stored as
/// a key, the level times <see cref="OutwardSign"/>, so that keys increase from ring to ring. Rings are indexed from 0
/// here.
/// </summary>
internal sealed class RingTable
{
    /// <summary>Limits the size of the guide table when a user's own rings differ greatly in width.</summary>
    private const int MaxBucketsPerRing = 4;

    /// <param name="rings">The number of rings.</param>
    /// <param name="cellsIn">Returns the number of cells in a ring.</param>
    /// <param name="levelAt">
    /// Returns an edge's level, given its index, the count of cells inside it and the total count.
    /// </param>
    /// <param name="edgeIsInOuterRing">See <see cref="EdgeIsInOuterRing"/>.</param>
    public RingTable(
        int rings,
        Func<int, long> cellsIn,
        Func<int, double, double, double> levelAt,
        bool edgeIsInOuterRing = false
    )
    {
        EdgeIsInOuterRing = edgeIsInOuterRing;
        Edges = new Edge[rings + 1];
        for (int ring = 0; ring < rings; ring++)
        {
            Edges[ring + 1].CellsInside = Edges[ring].CellsInside + cellsIn(ring);
        }

        double total = Edges[rings].CellsInside;
        OutwardSign = Math.Sign(levelAt(rings, total, total) - levelAt(0, 0, total));
        for (int edge = 0; edge <= rings; edge++)
        {
            double key = OutwardSign * levelAt(edge, Edges[edge].CellsInside, total);
            Edges[edge].Key = IsStoredOneUlpLow(edge) ? Numbers.NextDown(key) : key;
        }

        FirstKey = Edges[0].Key;
        LastKey = Edges[rings].Key;

        // Buckets a little narrower than any ring hold at most one edge each.
        double needed = 1.001 / MinInnerRingWidth();
        double allowed = (MaxBucketsPerRing * (double)rings + 1000) / (LastKey - FirstKey);
        BucketsPerUnit = Math.Min(needed, allowed);
        HasOneEdgePerBucket = needed <= allowed;
        Guide = BuildGuide();
    }

    /// <summary>The edges, one more than there are rings: ring i lies between edges i and i + 1.</summary>
    public Edge[] Edges { get; }

    /// <summary>
    /// The range of keys is cut into equal buckets. This holds the first ring that reaches each bucket.
    /// </summary>
    public int[] Guide { get; }

    /// <summary>1 if levels increase from ring to ring, otherwise −1.</summary>
    public double OutwardSign { get; }

    /// <summary>
    /// True if a level exactly on an edge belongs to the outer ring. The edge's key is then stored one ulp too low, so
    /// that all grids can use the same lookup.
    /// </summary>
    public bool EdgeIsInOuterRing { get; }

    public double FirstKey { get; }

    public double LastKey { get; }

    public double BucketsPerUnit { get; }

    /// <summary>True if no bucket holds two edges, so that a key is in the guide table's ring or the next.</summary>
    public bool HasOneEdgePerBucket { get; }

    public int Count => Edges.Length - 1;

    [MethodImpl(Hot.Inline)]
    public long CellsBefore(int ring) => (long)Edges[ring].CellsInside;

    [MethodImpl(Hot.Inline)]
    public long CellsIn(int ring) => CellsBefore(ring + 1) - CellsBefore(ring);

    [MethodImpl(Hot.Inline)]
    public double LevelOf(int edge)
    {
        double key = Edges[edge].Key;
        return OutwardSign * (IsStoredOneUlpLow(edge) ? Numbers.NextUp(key) : key);
    }

    [MethodImpl(Hot.Inline)]
    public int BucketAt(double key) => (int)((key - FirstKey) * BucketsPerUnit);

    /// <summary>Returns the ring that contains a level, or −1. A key equal to an edge's is in the inner ring.</summary>
    [MethodImpl(Hot.Inline)]
    public int RingAt(double level)
    {
        double key = OutwardSign * level;
        if (!(key >= FirstKey && key <= LastKey))
        {
            return -1;
        }

        // The first step is unpredictable, so it is taken without a branch.
        int ring = Guide[BucketAt(key)];
        ring += key > Edges[ring + 1].Key ? 1 : 0;
        while (key > Edges[ring + 1].Key)
        {
            ring++;
        }

        return ring;
    }

    /// <summary>Returns the ring that contains a cell, given the number of cells before that cell.</summary>
    [MethodImpl(Hot.Loop)]
    public int RingOfCell(long cellsBefore)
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
    private bool IsStoredOneUlpLow(int edge) => EdgeIsInOuterRing && edge > 0 && edge < Count;

    /// <summary>Returns the width of the narrowest ring, ignoring the first and the last.</summary>
    private double MinInnerRingWidth()
    {
        double narrowest = double.MaxValue;
        for (int ring = 1; ring < Count - 1; ring++)
        {
            narrowest = Math.Min(narrowest, Edges[ring + 1].Key - Edges[ring].Key);
        }

        return narrowest;
    }

    private int[] BuildGuide()
    {
        int[] guide = new int[BucketAt(LastKey) + 1];
        int ring = 0;
        for (int bucket = 0; bucket < guide.Length; bucket++)
        {
            while (ring + 1 < Count && BucketAt(Edges[ring + 1].Key) < bucket)
            {
                ring++;
            }

            guide[bucket] = ring;
        }

        return guide;
    }

    /// <summary>
    /// An edge's key, and the number of cells inside it. The count is a double for the vector code; it is exact, since
    /// no grid has 2⁵² cells.
    /// </summary>
    public record struct Edge(double Key, double CellsInside);
}
