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

    /// <summary>A copy of the first items.</summary>
    public static T[] CopyFirst<T>(T[] buffer, int count)
    {
        var first = new T[count];
        Array.Copy(buffer, first, count);
        return first;
    }

    /// <summary>Sets some items that follow one another, which may be only one.</summary>
    [MethodImpl(Hot.Inline)]
    public static void Fill<T>(T[] buffer, T value, int start, int count)
    {
#if NET
        if (count > 1)
        {
            buffer.AsSpan(start, count).Fill(value);
            return;
        }
#endif
        for (int i = start; i < start + count; i++)
        {
            buffer[i] = value;
        }
    }
}
