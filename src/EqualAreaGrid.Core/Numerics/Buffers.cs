using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Numerics;

internal static class Buffers
{
    /// <summary>
    /// Makes room in an array that is reused, and keeps what it holds. It grows by half more, so it soon stops growing.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public static void Reserve<T>(ref T[] buffer, int length)
    {
        if (buffer.Length < length)
        {
            Array.Resize(ref buffer, length + length / 2);
        }
    }
}
