using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Regridding;

/// <summary>The whole numbers from <paramref name="Start"/> up to, but without, <paramref name="End"/>.</summary>
internal readonly record struct IndexRange(long Start, long End)
{
    /// <summary>The cells of one width that meet a stretch of the same line.</summary>
    [MethodImpl(Hot.Inline)]
    public static IndexRange Meeting(long start, long end, long width) => new(start / width, (end + width - 1) / width);

    /// <summary>How much of a stretch lies in one cell of a line.</summary>
    [MethodImpl(Hot.Inline)]
    public static long LengthIn(long index, long start, long end, long width) =>
        Math.Min(end, (index + 1) * width) - Math.Max(start, index * width);

    /// <summary>The numbers that fall to one side of a tile. Tiles that meet share none, and miss none.</summary>
    [MethodImpl(Hot.Inline)]
    public IndexRange Portion(double from, double extent)
    {
        long count = End - Start;
        return new IndexRange(Start + (long)(from * count), Start + (long)((from + extent) * count));
    }
}
