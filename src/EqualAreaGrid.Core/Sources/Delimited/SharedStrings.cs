using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Sources;

/// <summary>
/// A direct-mapped cache of recent strings, so that grouping by a column does not allocate a string for each row.
/// </summary>
internal sealed class SharedStrings
{
    private const int Remembered = 1024;

    private readonly string?[] _strings = new string?[Remembered];

    [MethodImpl(Hot.Loop)]
    public string Of(ReadOnlySpan<char> text)
    {
        ref string? known = ref _strings[TextDictionary.HashOf(text) & (Remembered - 1)];
        if (known is null || !TextDictionary.AreSame(known, text))
        {
            known = text.ToString();
        }

        return known;
    }
}
