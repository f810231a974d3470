using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>
/// Quotes the fields of space-delimited text that are blank or contain spaces, if the line's words can be assigned to
/// columns in only one way. Any other line is copied unchanged, and is reported later if it is ragged.
/// </summary>
internal sealed class SpacedRewriter(Alignment alignment) : LineRewriter(' ')
{
    private static readonly Dialect Spaced = new(' ');

    private readonly bool[] _isText = alignment.IsText;
    private readonly LineWords _words = new();

    /// <summary>How many words of the current line belong to each column.</summary>
    private readonly int[] _shares = new int[alignment.IsText.Length];

    [MethodImpl(Hot.Loop)]
    protected override int RewriteLine(char[] text, int start, int length)
    {
        int end = _words.MoveTo(text, start);
        if (!_words.IsPlain)
        {
            end = Math.Max(end, Spaced.EndOfRecord(text, start, length));
        }
        else if (!IsRegular() && TryShare() && !HasSwallowedRow())
        {
            AddFields(text);
            return end;
        }

        Copy(text, start, end);
        return end;
    }

    /// <summary>True if the line has one word per column, each overlapping its column's range, if known.</summary>
    [MethodImpl(Hot.Inline)]
    private bool IsRegular()
    {
        if (_words.Count != _shares.Length)
        {
            return false;
        }

        var places = alignment.Places ?? [];
        for (int i = 0; i < places.Length; i++)
        {
            if (_words[i].End <= places[i].Start || _words[i].Start >= places[i].End)
            {
                return false;
            }
        }

        return true;
    }

    private bool TryShare() => (alignment.Places is { } places && TryShareByPlace(places)) || TryShareByKind();

    [MethodImpl(Hot.Loop)]
    private bool TryShareByPlace(IndexRange<int>[] places)
    {
        Array.Clear(_shares, 0, _shares.Length);
        int column = 0;
        int filled = 0;
        for (int word = 0; word < _words.Count; word++)
        {
            while (column + 1 < places.Length && _words[word].End > places[column + 1].Start)
            {
                column++;
            }

            if (!Belongs(word, column, places))
            {
                return false;
            }

            filled += _shares[column] == 0 ? 1 : 0;
            _shares[column]++;
        }

        // A line that stops inside a number was truncated, and a line that fills few columns is not aligned at all.
        bool stopsEarly = column + 1 < places.Length && _words[_words.Count - 1].End < places[column].End;
        bool isCut = stopsEarly && !_isText[column];
        return !isCut && 2 * filled > Math.Min(_words.Count, places.Length) && filled > 1;
    }

    [MethodImpl(Hot.Inline)]
    private bool Belongs(int word, int column, IndexRange<int>[] places)
    {
        var (start, end) = _words[word];
        if (column > 0 && start < places[column - 1].End)
        {
            return false;
        }

        bool isInPlace = start < places[column].End && end > places[column].Start;
        if (!_isText[column])
        {
            return isInPlace && _shares[column] == 0 && IsNumberOrMissing(word);
        }

        return isInPlace || (_shares[column] > 0 && start == _words[word - 1].End + 1);
    }

    /// <summary>
    /// Assigns the surplus words to a text column, if exactly one choice leaves a number in every numeric column.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private bool TryShareByKind()
    {
        int surplus = _words.Count - _shares.Length;
        if (surplus <= 0)
        {
            return false;
        }

        int takers = 0;
        for (int column = 0; column < _shares.Length && takers < 2; column++)
        {
            bool takes = _isText[column] && CanTake(column, surplus);
            _shares[column] = takes ? 1 + surplus : 1;
            takers += takes ? 1 : 0;
        }

        return takers == 1;
    }

    [MethodImpl(Hot.Loop)]
    private bool CanTake(int taker, int surplus)
    {
        // A number at either end of the text could equally belong to the neighbouring column.
        bool startsInDoubt = taker > 0 && _words.IsNumber(taker);
        bool endsInDoubt = taker + 1 < _shares.Length && _words.IsNumber(taker + surplus);
        if (startsInDoubt || endsInDoubt)
        {
            return false;
        }

        for (int column = 0; column < _shares.Length; column++)
        {
            if (!_isText[column] && !IsNumberOrMissing(column < taker ? column : column + surplus))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>True if a text field would hold two decimal numbers, as when a line break was lost.</summary>
    [MethodImpl(Hot.Loop)]
    private bool HasSwallowedRow()
    {
        int word = 0;
        foreach (int share in _shares)
        {
            int fractions = 0;
            for (int i = 0; share > 1 && i < share; i++)
            {
                fractions += Words.HasFraction(_words.TextOf(word + i)) ? 1 : 0;
            }

            if (fractions > 1)
            {
                return true;
            }

            word += share;
        }

        return false;
    }

    [MethodImpl(Hot.Inline)]
    private bool IsNumberOrMissing(int word) => _words.IsNumber(word) || NumberParser.IsMissing(_words.TextOf(word));

    [MethodImpl(Hot.Loop)]
    private void AddFields(char[] text)
    {
        int word = 0;
        foreach (int share in _shares)
        {
            var field = share == 0 ? default : new IndexRange<int>(_words[word].Start, _words[word + share - 1].End);
            AddField(text, _words.Start + field.Start, _words.Start + field.End);
            word += share;
        }

        EndLine();
    }
}
