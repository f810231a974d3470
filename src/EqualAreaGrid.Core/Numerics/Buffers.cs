using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Numerics;

internal static class Buffers
{
    /// <summary>
    /// Grows a reused array to at least a length, keeping its items. It allocates half as much again, so it seldom
    /// grows.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public static void Reserve<T>(ref T[] buffer, int length)
    {
        if (buffer.Length < length)
        {
            Array.Resize(ref buffer, length + length / 2);
        }
    }

    public static T[] CopyFirst<T>(T[] buffer, int count)
    {
        var first = new T[count];
        Array.Copy(buffer, first, count);
        return first;
    }

    /// <summary>Sets a range of items to one value. It is quick for a range of one, too.</summary>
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
