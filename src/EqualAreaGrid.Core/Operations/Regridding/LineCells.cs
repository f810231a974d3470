using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Regridding;

/// <summary>Integer arithmetic on a line that is cut into cells of one width.</summary>
internal static class LineCells
{
    /// <summary>The cells that overlap an interval.</summary>
    [MethodImpl(Hot.Inline)]
    public static IndexRange<long> Overlapping(long start, long end, long width) =>
        new(start / width, (end + width - 1) / width);

    /// <summary>How much of an interval lies in one cell.</summary>
    [MethodImpl(Hot.Inline)]
    public static long OverlapLength(long index, long start, long end, long width) =>
        Math.Min(end, (index + 1) * width) - Math.Max(start, index * width);

    /// <summary>A part of a range, given in fractions of it. Adjoining parts share no index, and miss none.</summary>
    [MethodImpl(Hot.Inline)]
    public static IndexRange<long> Portion(this IndexRange<long> range, double from, double extent) =>
        new(range.Start + (long)(from * range.Length), range.Start + (long)((from + extent) * range.Length));
}
