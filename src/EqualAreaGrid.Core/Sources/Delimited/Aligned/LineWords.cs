using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources;

/// <summary>The positions of the words in one line, split at spaces and tabs. It can be reused for each line.</summary>
internal sealed class LineWords
{
    private IndexRange<int>[] _words = [];
    private char[] _text = [];

    public int Count { get; private set; }

    /// <summary>True if the line has words, is not a comment, and has no word that starts with a quote.</summary>
    public bool IsPlain { get; private set; }

    /// <summary>True if a blank precedes the first word, or several lie between two words.</summary>
    public bool HasPadding
    {
        get
        {
            int blanks = _words[Count - 1].End;
            for (int word = 0; word < Count; word++)
            {
                blanks -= _words[word].End - _words[word].Start;
            }

            return blanks >= Count;
        }
    }

    /// <summary>The offset of the line in the text.</summary>
    public int Start { get; private set; }

    /// <summary>The range of a word, relative to the start of the line.</summary>
    public IndexRange<int> this[int word] => _words[word];

    /// <summary>Splits a line that ends with a line break. Returns the offset after the line break.</summary>
    [MethodImpl(Hot.Loop)]
    public int Load(char[] text, int start)
    {
        _text = text;
        Start = start;
        int count = 0;
        bool opensQuote = false;
        int i = start;
        while (!CsvDialect.IsLineBreak(text[i]))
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
    public bool IsNumber(int word) => FieldHeuristics.StartsLikeNumber(TextOf(word));
}
