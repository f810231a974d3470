using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Sources;

/// <summary>Gives the same string for text seen lately, so that grouping by a column allocates nothing per row.</summary>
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
        bool same = known?.Length == text.Length;
        for (int i = 0; same && i < text.Length; i++)
        {
            same = known![i] == text[i];
        }

        return same ? known! : known = text.ToString();
    }
}
