using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Sources;

/// <summary>
/// Gives the same string for text seen lately, so that grouping by a column allocates nothing per row.
/// </summary>
internal sealed class SharedStrings
{
    private const int Remembered = 1024;

    private readonly string?[] _strings = new string?[Remembered];

    [MethodImpl(Hot.Loop)]
    public string Of(ReadOnlySpan<char> text)
    {
        uint hash = 0;
        for (int i = 0; i < text.Length; i++)
        {
            hash = (hash + text[i]) * 0x9E3779B1;
        }

        ref string? known = ref _strings[(hash >> 16) % Remembered];
        if (known is null || !AreSame(known, text))
        {
            known = text.ToString();
        }

        return known;
    }

    [MethodImpl(Hot.Inline)]
    private static bool AreSame(string known, ReadOnlySpan<char> text)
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
}
