using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Measuring;

/// <summary>Sorts items by bucket number, in two passes. The sort is stable.</summary>
internal static class CountingSort
{
    /// <summary>The index at which each bucket's items will start, and then the total count.</summary>
    [MethodImpl(Hot.Loop)]
    public static int[] BucketStarts(PagedArray<int> bucketOf, int items, int buckets)
    {
        int[] starts = new int[buckets + 1];
        for (int i = 0; i < items; i++)
        {
            starts[bucketOf[i] + 1]++;
        }

        for (int bucket = 0; bucket < buckets; bucket++)
        {
            starts[bucket + 1] += starts[bucket];
        }

        return starts;
    }

    [MethodImpl(Hot.Loop)]
    public static T[] Sort<T>(PagedArray<int> bucketOf, PagedArray<T> items, int[] starts)
        where T : struct
    {
        var sorted = new T[starts[^1]];
        int[] next = (int[])starts.Clone();
        for (int i = 0; i < sorted.Length; i++)
        {
            sorted[next[bucketOf[i]]++] = items[i];
        }

        return sorted;
    }
}
