using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Regridding;

/// <summary>Integer arithmetic for intervals on a line that is divided into cells of equal width.</summary>
internal static class IntervalMath
{
    /// <summary>The indices of the cells that overlap an interval.</summary>
    [MethodImpl(Hot.Inline)]
    public static IndexRange<long> OverlappingCells(long start, long end, long width) =>
        new(start / width, (end + width - 1) / width);

    /// <summary>The length of the part of an interval that lies in one cell.</summary>
    [MethodImpl(Hot.Inline)]
    public static long OverlapLength(long index, long start, long end, long width) =>
        Math.Min(end, (index + 1) * width) - Math.Max(start, index * width);

    /// <summary>A part of a range, given in fractions of it. Adjacent parts have no overlap and no gap.</summary>
    [MethodImpl(Hot.Inline)]
    public static IndexRange<long> Subrange(this IndexRange<long> range, double from, double extent) =>
        new(range.Start + (long)(from * range.Length), range.Start + (long)((from + extent) * range.Length));
}
