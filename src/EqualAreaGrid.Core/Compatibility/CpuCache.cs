using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics.X86;
#endif

namespace EqualAreaGrid;

internal static class CpuCache
{
    /// <summary>
    /// How many items ahead to ask: far enough for memory to answer, near enough for the cache to keep the answer.
    /// </summary>
    public const int PrefetchDistance = 24;

    /// <summary>
    /// Asks the processor to fetch both ends of an item that will soon be used. It is only a hint, so the item may move
    /// meanwhile.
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
