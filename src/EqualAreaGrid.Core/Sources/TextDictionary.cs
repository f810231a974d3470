using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources;

/// <summary>
/// Gives each distinct text of a column a code from 0, so that looking up a row's label allocates no string.
/// </summary>
internal sealed class TextDictionary
{
    private const int InitialBuckets = 64;

    /// <summary>
    /// An open-addressed hash table. A bucket holds a code plus one, or 0 if it is free. At most half are in use.
    /// </summary>
    private int[] _buckets = new int[InitialBuckets];
    private string[] _texts = [];

    public int Count { get; private set; }

    public string this[int code] => _texts[code];

    [MethodImpl(Hot.Loop)]
    public int CodeOf(ReadOnlySpan<char> text)
    {
        int[] buckets = _buckets;
        int mask = buckets.Length - 1;
        int bucket = HashOf(text) & mask;
        while (buckets[bucket] != 0)
        {
            int code = buckets[bucket] - 1;
            if (AreSame(_texts[code], text))
            {
                return code;
            }

            bucket = (bucket + 1) & mask;
        }

        return Add(text.ToString(), bucket);
    }

    public void Clear()
    {
        Array.Clear(_buckets, 0, _buckets.Length);
        Count = 0;
    }

    [MethodImpl(Hot.Inline)]
    public static int HashOf(ReadOnlySpan<char> text)
    {
        uint hash = 0;
        for (int i = 0; i < text.Length; i++)
        {
            hash = (hash + text[i]) * 0x9E3779B1;
        }

        return (int)(hash ^ (hash >> 15));
    }

    [MethodImpl(Hot.Inline)]
    public static bool AreSame(string known, ReadOnlySpan<char> text)
    {
        if (known.Length != text.Length)
        {
            return false;
        }

        for (int i = 0; i < text.Length; i++)
        {
            if (known[i] != text[i])
            {
                return false;
            }
        }

        return true;
    }

    private int Add(string text, int bucket)
    {
        int code = Count++;
        Buffers.Reserve(ref _texts, Count);
        _texts[code] = text;
        _buckets[bucket] = code + 1;
        if (2 * Count > _buckets.Length)
        {
            Grow();
        }

        return code;
    }

    [MethodImpl(Hot.Loop)]
    private void Grow()
    {
        _buckets = new int[4 * _buckets.Length];
        int mask = _buckets.Length - 1;
        for (int code = 0; code < Count; code++)
        {
            int bucket = HashOf(_texts[code].AsSpan()) & mask;
            while (_buckets[bucket] != 0)
            {
                bucket = (bucket + 1) & mask;
            }

            _buckets[bucket] = code + 1;
        }
    }
}
