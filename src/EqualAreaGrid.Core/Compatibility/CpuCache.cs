using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics.X86;
#endif

namespace EqualAreaGrid;

internal static class CpuCache
{
    /// <summary>
    /// How many items ahead to prefetch: far enough to hide memory latency, near enough not to be evicted.
    /// </summary>
    public const int PrefetchDistance = 24;

    /// <summary>
    /// Prefetches the first and last byte of an item. It is only a hint, so the item need not be pinned.
    /// </summary>
    [MethodImpl(Hot.Inline)]
#if NET
    public static unsafe void Prefetch<T>(ref T item)
        where T : unmanaged
    {
        if (Sse.IsSupported)
        {
            byte* start = (byte*)Unsafe.AsPointer(ref item);
            Sse.Prefetch0(start);
            Sse.Prefetch0(start + sizeof(T) - 1);
        }
    }
#else
    public static void Prefetch<T>(ref T _) { }
#endif
}
