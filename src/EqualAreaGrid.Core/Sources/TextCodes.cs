using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources;

/// <summary>Numbers the different texts of a column from 0, so that a row's label costs no string.</summary>
internal sealed class TextCodes
{
    private const int FirstPlaces = 64;

    /// <summary>Each place holds a code plus one, or 0 if it is free. At most half are taken.</summary>
    private int[] _places = new int[FirstPlaces];
    private string[] _texts = [];

    public int Count { get; private set; }

    public string this[int code] => _texts[code];

    [MethodImpl(Hot.Loop)]
    public int CodeOf(ReadOnlySpan<char> text)
    {
        int[] places = _places;
        int mask = places.Length - 1;
        int place = HashOf(text) & mask;
        while (places[place] != 0)
        {
            int code = places[place] - 1;
            if (AreSame(_texts[code], text))
            {
                return code;
            }

            place = (place + 1) & mask;
        }

        return Add(text.ToString(), place);
    }

    public void Clear()
    {
        Array.Clear(_places, 0, _places.Length);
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

    private int Add(string text, int place)
    {
        int code = Count++;
        Buffers.Reserve(ref _texts, Count);
        _texts[code] = text;
        _places[place] = code + 1;
        if (2 * Count > _places.Length)
        {
            Grow();
        }

        return code;
    }

    [MethodImpl(Hot.Loop)]
    private void Grow()
    {
        _places = new int[4 * _places.Length];
        int mask = _places.Length - 1;
        for (int code = 0; code < Count; code++)
        {
            int place = HashOf(_texts[code].AsSpan()) & mask;
            while (_places[place] != 0)
            {
                place = (place + 1) & mask;
            }

            _places[place] = code + 1;
        }
    }
}
