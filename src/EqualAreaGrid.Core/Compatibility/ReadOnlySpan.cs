#if !NET
namespace System;

/// <summary>
/// As much of a span as the parsers use. The System.Memory package would do the same, but on .NET Framework it needs
/// binding redirects, which a module cannot add to powershell.exe.
/// </summary>
internal readonly ref struct ReadOnlySpan<T>(T[] items, int start, int length)
{
    public int Length => length;

    public bool IsEmpty => length == 0;

    public ref readonly T this[int index]
    {
        get
        {
            // An index outside the span becomes one outside the array, so that it fails as a real span's does.
            bool isWithin = (uint)index < (uint)length;
            return ref items[isWithin ? start + index : -1];
        }
    }

    public static implicit operator ReadOnlySpan<T>(T[] items) => new(items, 0, items.Length);

    public ReadOnlySpan<T> Slice(int from) => Slice(from, length - from);

    public ReadOnlySpan<T> Slice(int from, int count)
    {
        if ((uint)from > (uint)length || (uint)count > (uint)(length - from))
        {
            throw new ArgumentOutOfRangeException(nameof(from));
        }

        return new ReadOnlySpan<T>(items, start + from, count);
    }

    public int IndexOf(T item)
    {
        if (IsEmpty)
        {
            return -1;
        }

        int inArray = Array.IndexOf(items, item, start, length);
        return inArray < 0 ? -1 : inArray - start;
    }

    public void CopyTo(T[] target, int index) => Array.Copy(items ?? [], start, target, index, length);

    public override string ToString() => items is char[] text ? new string(text, start, length) : "";
}

internal static class MemoryExtensions
{
    public static ReadOnlySpan<char> AsSpan(this string? text) => (text ?? "").ToCharArray();

    public static ReadOnlySpan<T> AsSpan<T>(this T[] items, int start, int length) => new(items, start, length);

    public static ReadOnlySpan<char> Trim(this ReadOnlySpan<char> text)
    {
        int start = 0;
        int end = text.Length;
        while (start < end && char.IsWhiteSpace(text[start]))
        {
            start++;
        }

        while (end > start && char.IsWhiteSpace(text[end - 1]))
        {
            end--;
        }

        return text[start..end];
    }

    public static bool Equals(this ReadOnlySpan<char> text, ReadOnlySpan<char> other, StringComparison comparison) =>
        text.Length == other.Length && string.Equals(text.ToString(), other.ToString(), comparison);
}
#else
namespace EqualAreaGrid;

/// <summary>The .NET Standard polyfill has no writable span, so both builds copy into an array.</summary>
internal static class Spans
{
    public static void CopyTo(this ReadOnlySpan<char> text, char[] target, int index) =>
        text.CopyTo(target.AsSpan(index));
}
#endif
