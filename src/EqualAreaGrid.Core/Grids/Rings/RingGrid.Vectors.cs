#if NET
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Rings;

// The vector lookup. It answers only where the cell is certain, and leaves the other positions to the scalar code.
internal abstract partial class RingGrid
{
    /// <summary>
    /// The number of positions in a block. It is small enough that the processor overlaps the three passes, and with
    /// them their waits for memory.
    /// </summary>
    private const int BlockSize = 64;

    [MethodImpl(Hot.Loop)]
    private protected sealed override int LocateNativeVectors(
        ReadOnlySpan<double> levels,
        ReadOnlySpan<double> angles,
        Span<long> cells
    )
    {
        if (!_table.HasOneEdgePerBucket)
        {
            return 0;
        }

        int count = cells.Length - cells.Length % Vector<double>.Count;
        Span<double> keys = stackalloc double[BlockSize];
        Span<double> ringStarts = stackalloc double[BlockSize];
        Span<double> ringEnds = stackalloc double[BlockSize];
        Span<long> buckets = stackalloc long[BlockSize];
        for (int start = 0; start < count; start += BlockSize)
        {
            int length = Math.Min(BlockSize, count - start);
            var blockLevels = levels.Slice(start, length);
            var blockAngles = angles.Slice(start, length);
            var blockCells = cells.Slice(start, length);
            FindBuckets(blockLevels, keys, buckets);
            FindRings(keys[..length], buckets, ringStarts, ringEnds);
            FindCells(blockLevels, blockAngles, ringStarts, ringEnds, blockCells);
        }

        return count;
    }

    /// <summary>
    /// Finds each level's key and its bucket in the guide table. A level that is off the grid, or NaN, gets the first
    /// bucket here, and is caught in <see cref="FindCells"/>.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private void FindBuckets(ReadOnlySpan<double> levels, Span<double> keys, Span<long> buckets)
    {
        Vector<double> outward = new(_table.OutwardSign);
        Vector<double> first = new(_table.FirstKey);
        Vector<double> last = new(_table.LastKey);
        Vector<double> scale = new(_table.BucketsPerUnit);
        for (int i = 0; i < levels.Length; i += Vector<double>.Count)
        {
            var key = outward * Vectors.Load(levels, i);
            var isOnGrid = Vectors.IsInRange(key, first, last);
            key = Vector.ConditionalSelect(isOnGrid, key, first);
            var bucket = Vector.Floor((key - first) * scale);
            Vectors.Store(key, keys, i);
            Vectors.Store(Vectors.ToInt64(bucket), buckets, i);
        }
    }

    /// <summary>
    /// Finds each key's ring, as the cumulative cell counts at its two edges. The lookups are scalar, since gather
    /// instructions are no faster. The keys are on the grid, so the indices need no bounds checks.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private void FindRings(
        ReadOnlySpan<double> keys,
        ReadOnlySpan<long> buckets,
        Span<double> ringStarts,
        Span<double> ringEnds
    )
    {
        ref int guide = ref MemoryMarshal.GetArrayDataReference(_table.Guide);
        ref var edges = ref MemoryMarshal.GetArrayDataReference(_table.Edges);

        // Equal lengths let the compiler drop its bounds checks.
        buckets = buckets[..keys.Length];
        ringStarts = ringStarts[..keys.Length];
        ringEnds = ringEnds[..keys.Length];
        for (int i = 0; i < keys.Length; i++)
        {
            int guess = Unsafe.Add(ref guide, (nint)buckets[i]);
            ref var innerEdge = ref Unsafe.Add(ref edges, (uint)guess);

            // The ring is the guess or the next. A branch would be unpredictable, so the result is added as 0 or 1.
            bool isInNextRing = keys[i] > Unsafe.Add(ref innerEdge, 1).Key;
            innerEdge = ref Unsafe.Add(ref innerEdge, Unsafe.BitCast<bool, byte>(isInNextRing));

            ringStarts[i] = innerEdge.CellsInside;
            ringEnds[i] = Unsafe.Add(ref innerEdge, 1).CellsInside;
        }
    }

    [MethodImpl(Hot.Loop)]
    private void FindCells(
        ReadOnlySpan<double> levels,
        ReadOnlySpan<double> angles,
        ReadOnlySpan<double> ringStarts,
        ReadOnlySpan<double> ringEnds,
        Span<long> cells
    )
    {
        Vector<double> lowest = new(Math.Min(Surface.Pole, Surface.Rim));
        Vector<double> highest = new(Math.Max(Surface.Pole, Surface.Rim));
        Vector<double> start = new(StartAngle);
        for (int i = 0; i < cells.Length; i += Vector<double>.Count)
        {
            var angle = Vectors.Load(angles, i);
            var cellsBefore = Vectors.Load(ringStarts, i);
            var cellsInRing = Vectors.Load(ringEnds, i) - cellsBefore;
            var estimate = (angle - start) * (1.0 / 360) * cellsInRing;
            var column = Vector.Floor(estimate);

            var isOnGrid = Vectors.IsInRange(Vectors.Load(levels, i), lowest, highest);
            var isWithinTurn = Vector.LessThan(Vector.Abs(angle), new Vector<double>(Position.MaxAngle));
            var isClearOfEdges = Vectors.IsInRange(
                estimate - column,
                new Vector<double>(EdgeMargin),
                new Vector<double>(1 - EdgeMargin)
            );
            var isCertain = isOnGrid & isWithinTurn & isClearOfEdges;

            // A negative column counts back from the end of the ring, and a column past the end wraps to its start.
            var isNegative = Vector.LessThan(column, Vector<double>.Zero);
            var isPastEnd = Vector.GreaterThanOrEqual(column, cellsInRing);
            column -= Vector.ConditionalSelect(isPastEnd, cellsInRing, Vector<double>.Zero);
            column += Vector.ConditionalSelect(isNegative, cellsInRing, Vector<double>.Zero);

            Vectors.Store(Vectors.ToInt64(cellsBefore + column + Vector<double>.One), cells, i);
            if (!Vectors.All(isCertain))
            {
                LocateLanesScalar(levels, angles, cells, i);
            }
        }
    }
}
#endif
