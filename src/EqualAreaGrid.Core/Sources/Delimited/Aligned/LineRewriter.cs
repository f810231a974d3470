using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources;

/// <summary>
/// Rewrites fixed-width, aligned or escaped lines as delimited text, which is then split as usual. Each thread needs
/// its own instance.
/// </summary>
internal abstract class LineRewriter(char delimiter)
{
    private char[] _text = [];

    public char[] Text => _text;

    public int Length { get; private set; }

    /// <summary>Rewrites text that ends with a line break into <see cref="Text"/>.</summary>
    [MethodImpl(Hot.Loop)]
    public void Rewrite(char[] text, int length)
    {
        Length = 0;
        int start = 0;
        while (start < length)
        {
            start = RewriteLine(text, start, length);
        }
    }

    /// <summary>Rewrites the line at an offset. Returns the offset after its line break.</summary>
    protected abstract int RewriteLine(char[] text, int start, int length);

    /// <summary>True if a field is exactly the text that its file uses for no value.</summary>
    [MethodImpl(Hot.Inline)]
    protected static bool IsMarker(char[] text, int start, int end, string marker) =>
        end - start == marker.Length && TextDictionary.AreSame(marker, text.AsSpan(start, marker.Length));

    [MethodImpl(Hot.Inline)]
    protected void Copy(char[] text, int start, int end)
    {
        Buffers.Reserve(ref _text, Length + end - start);
        Array.Copy(text, start, _text, Length, end - start);
        Length += end - start;
    }

    /// <summary>Adds a field, quoted if necessary, and a delimiter.</summary>
    [MethodImpl(Hot.Loop)]
    protected void AddField(char[] text, int start, int end, bool alwaysQuoted = false)
    {
        const int QuotesAndDelimiter = 3;
        Buffers.Reserve(ref _text, Length + 2 * (end - start) + QuotesAndDelimiter);
        bool needsQuotes = alwaysQuoted || (start == end && delimiter == ' ');
        for (int i = start; i < end; i++)
        {
            needsQuotes |= text[i] == delimiter || text[i] is '"' or '\t';
        }

        AddQuoteIf(needsQuotes);
        for (int i = start; i < end; i++)
        {
            AddQuoteIf(text[i] == '"');
            _text[Length++] = text[i];
        }

        AddQuoteIf(needsQuotes);
        _text[Length++] = delimiter;
    }

    /// <summary>Replaces the last delimiter with a line break. The line must have a field.</summary>
    protected void EndLine() => _text[Length - 1] = '\n';

    [MethodImpl(Hot.Inline)]
    private void AddQuoteIf(bool isNeeded)
    {
        if (isNeeded)
        {
            _text[Length++] = '"';
        }
    }
}
