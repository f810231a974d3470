using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Sources;

/// <summary>
/// A direct-mapped cache of recent strings, so that grouping by a column does not allocate a string for each row.
/// </summary>
internal sealed class StringPool
{
    private const int Capacity = 1024;

    private readonly string?[] _strings = new string?[Capacity];

    [MethodImpl(Hot.Loop)]
    public string GetOrAdd(ReadOnlySpan<char> text)
    {
        ref string? cached = ref _strings[TextDictionary.HashOf(text) & (Capacity - 1)];
        if (cached is null || !TextDictionary.AreSame(cached, text))
        {
            cached = text.ToString();
        }

        return cached;
    }
}
