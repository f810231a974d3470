using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources;

/// <summary>The words of one line, by their places in it. It is filled again for each line.</summary>
internal sealed class LineWords
{
    private IndexRange<int>[] _words = [];
    private char[] _text = [];

    public int Count { get; private set; }

    /// <summary>Whether the line has words, of which none opens a quote or a comment.</summary>
    public bool IsPlain { get; private set; }

    /// <summary>Where the line starts in the text.</summary>
    public int Start { get; private set; }

    /// <summary>Where a word stands, from the start of the line.</summary>
    public IndexRange<int> this[int word] => _words[word];

    /// <summary>Moves to a line that ends with a line break. Gives the index after that.</summary>
    [MethodImpl(Hot.Loop)]
    public int MoveTo(char[] text, int start)
    {
        _text = text;
        Start = start;
        int count = 0;
        bool opensQuote = false;
        int i = start;
        while (!Dialect.IsLineBreak(text[i]))
        {
            if (text[i] is ' ' or '\t')
            {
                i++;
                continue;
            }

            int first = i;
            opensQuote |= text[first] == '"';
            while (text[i] is > ' ' or not (' ' or '\t' or '\r' or '\n'))
            {
                i++;
            }

            Buffers.Reserve(ref _words, count + 1);
            _words[count++] = new IndexRange<int>(first - start, i - start);
        }

        Count = count;
        IsPlain = count > 0 && !opensQuote && text[start + _words[0].Start] != '#';
        return i + 1;
    }

    [MethodImpl(Hot.Inline)]
    public ReadOnlySpan<char> TextOf(int word) =>
        _text.AsSpan(Start + _words[word].Start, _words[word].End - _words[word].Start);

    [MethodImpl(Hot.Inline)]
    public bool IsNumber(int word) => Words.StartsLikeNumber(TextOf(word));
}
