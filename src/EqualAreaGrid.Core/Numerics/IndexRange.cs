namespace EqualAreaGrid.Numerics;

/// <summary>The indexes from <paramref name="Start"/> up to, but not including, <paramref name="End"/>.</summary>
internal readonly record struct IndexRange<T>(T Start, T End);

internal static class IndexRanges
{
    extension(IndexRange<long> range)
    {
        public long Length => range.End - range.Start;
    }
}
