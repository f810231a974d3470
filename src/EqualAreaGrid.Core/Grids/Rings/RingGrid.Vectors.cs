#if NET
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Rings;

// The batch lookup. It answers only where the answer is beyond doubt, and leaves the rest to the scalar code.
internal abstract partial class RingGrid
{
    /// <summary>Positions at a time: so few that the processor overlaps the three steps, and with them their waits for memory.</summary>
    private const int Block = 64;

    [MethodImpl(Hot.Loop)]
    private protected sealed override int LocateVectors(
        ReadOnlySpan<double> levels,
        ReadOnlySpan<double> angles,
        Span<long> cells
    )
    {
        if (!_table.IsOneStep)
        {
            return 0;
        }

        int count = cells.Length - cells.Length % Vector<double>.Count;
        Span<double> depths = stackalloc double[Block],
            before = stackalloc double[Block],
            through = stackalloc double[Block];
        Span<long> buckets = stackalloc long[Block];
        for (int start = 0; start < count; start += Block)
        {
            int length = Math.Min(Block, count - start);
            FindBuckets(levels.Slice(start, length), depths, buckets);
            FindRings(depths[..length], buckets, before, through);
            FindCells(
                levels.Slice(start, length),
                angles.Slice(start, length),
                before,
                through,
                cells.Slice(start, length)
            );
        }

        return count;
    }

    /// <summary>A level off the grid, or NaN, takes the first bucket here and is caught in <see cref="FindCells"/>.</summary>
    [MethodImpl(Hot.Loop)]
    private void FindBuckets(ReadOnlySpan<double> levels, Span<double> depths, Span<long> buckets)
    {
        Vector<double> outward = new(_table.Outward),
            first = new(_table.FirstDepth),
            last = new(_table.LastDepth),
            scale = new(_table.BucketsPerDepth);
        for (int i = 0; i < levels.Length; i += Vector<double>.Count)
        {
            var depth = outward * Vectors.Load(levels, i);
            depth = Vector.ConditionalSelect(Vectors.Within(depth, first, last), depth, first);
            Vectors.Store(depth, depths, i);
            Vectors.Store(Vectors.ToWhole(Vector.Floor((depth - first) * scale)), buckets, i);
        }
    }

    /// <summary>Table lookups, lane by lane: gather instructions are no faster. The depths are on the grid, so the indices are too.</summary>
    [MethodImpl(Hot.Loop)]
    private void FindRings(
        ReadOnlySpan<double> depths,
        ReadOnlySpan<long> buckets,
        Span<double> before,
        Span<double> through
    )
    {
        ref int guide = ref MemoryMarshal.GetArrayDataReference(_table.Guide);
        ref var edges = ref MemoryMarshal.GetArrayDataReference(_table.Edges);
        buckets = buckets[..depths.Length];
        before = before[..depths.Length];
        through = through[..depths.Length];
        for (int i = 0; i < depths.Length; i++)
        {
            ref var edge = ref Unsafe.Add(ref edges, (uint)Unsafe.Add(ref guide, (nint)buckets[i]));
            edge = ref Unsafe.Add(ref edge, Unsafe.BitCast<bool, byte>(depths[i] > Unsafe.Add(ref edge, 1).Depth));
            before[i] = edge.CellsInside;
            through[i] = Unsafe.Add(ref edge, 1).CellsInside;
        }
    }

    [MethodImpl(Hot.Loop)]
    private void FindCells(
        ReadOnlySpan<double> levels,
        ReadOnlySpan<double> angles,
        ReadOnlySpan<double> before,
        ReadOnlySpan<double> through,
        Span<long> cells
    )
    {
        Vector<double> lowest = new(Math.Min(Surface.Pole, Surface.Rim)),
            highest = new(Math.Max(Surface.Pole, Surface.Rim));
        for (int i = 0; i < cells.Length; i += Vector<double>.Count)
        {
            Vector<double> angle = Vectors.Load(angles, i),
                first = Vectors.Load(before, i),
                inRing = Vectors.Load(through, i) - first;
            Vector<double> estimate = angle * (1.0 / 360) * inRing,
                column = Vector.Floor(estimate);
            var certain =
                Vectors.Within(Vectors.Load(levels, i), lowest, highest)
                & Vector.LessThan(Vector.Abs(angle), new(Position.MaxAngle))
                & Vectors.Within(estimate - column, new(NearEdge), new(1 - NearEdge));
            column += Vector.ConditionalSelect(
                Vector.LessThan(column, Vector<double>.Zero),
                inRing,
                Vector<double>.Zero
            );
            Vectors.Store(Vectors.ToWhole(first + column + Vector<double>.One), cells, i);
            if (!Vectors.All(certain))
            {
                LocateLanes(levels, angles, cells, i);
            }
        }
    }
}
#endif
