using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>
/// Quotes the fields of space-delimited text that are blank or contain spaces, if the line's words can be assigned to
/// columns in only one way. Any other line is copied unchanged, and is reported later if it is ragged.
/// </summary>
internal sealed class AlignedTextRewriter(ColumnAlignment alignment) : LineRewriter(' ')
{
    private static readonly CsvDialect SpaceDialect = new(' ');

    private readonly bool[] _isText = alignment.IsText;
    private readonly LineWords _words = new();

    /// <summary>How many words of the current line belong to each column.</summary>
    private readonly int[] _wordCounts = new int[alignment.IsText.Length];

    [MethodImpl(Hot.Loop)]
    protected override int RewriteLine(char[] text, int start, int length)
    {
        int end = _words.Load(text, start);
        if (!_words.IsPlain)
        {
            end = Math.Max(end, SpaceDialect.EndOfRecord(text, start, length));
        }
        else if (!IsRegular() && TryAssignWords() && !LooksLikeJoinedRows())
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
        if (_words.Count != _wordCounts.Length)
        {
            return false;
        }

        var ranges = alignment.Ranges ?? [];
        for (int i = 0; i < ranges.Length; i++)
        {
            if (_words[i].End <= ranges[i].Start || _words[i].Start >= ranges[i].End)
            {
                return false;
            }
        }

        return true;
    }

    private bool TryAssignWords() =>
        (alignment.Ranges is { } ranges && TryAssignByPosition(ranges)) || TryAssignByType();

    [MethodImpl(Hot.Loop)]
    private bool TryAssignByPosition(IndexRange<int>[] ranges)
    {
        Array.Clear(_wordCounts, 0, _wordCounts.Length);
        int column = 0;
        int filled = 0;
        for (int word = 0; word < _words.Count; word++)
        {
            while (column + 1 < ranges.Length && _words[word].End > ranges[column + 1].Start)
            {
                column++;
            }

            if (!FitsColumn(word, column, ranges))
            {
                return false;
            }

            filled += _wordCounts[column] == 0 ? 1 : 0;
            _wordCounts[column]++;
        }

        // A line that stops inside a number was truncated, and a line that fills few columns is not aligned at all.
        bool stopsEarly = column + 1 < ranges.Length && _words[_words.Count - 1].End < ranges[column].End;
        bool isTruncated = stopsEarly && !_isText[column];
        return !isTruncated && 2 * filled > Math.Min(_words.Count, ranges.Length) && filled > 1;
    }

    [MethodImpl(Hot.Inline)]
    private bool FitsColumn(int word, int column, IndexRange<int>[] ranges)
    {
        var (start, end) = _words[word];
        if (column > 0 && start < ranges[column - 1].End)
        {
            return false;
        }

        bool overlaps = start < ranges[column].End && end > ranges[column].Start;
        if (!_isText[column])
        {
            return overlaps && _wordCounts[column] == 0 && IsNumberOrMissing(word);
        }

        return overlaps || (_wordCounts[column] > 0 && start == _words[word - 1].End + 1);
    }

    /// <summary>
    /// Assigns the surplus words to a text column, if exactly one choice leaves a number in every numeric column.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private bool TryAssignByType()
    {
        int surplus = _words.Count - _wordCounts.Length;
        if (surplus <= 0)
        {
            return false;
        }

        int matches = 0;
        for (int column = 0; column < _wordCounts.Length && matches < 2; column++)
        {
            bool holdsSurplus = _isText[column] && CanHoldSurplus(column, surplus);
            _wordCounts[column] = holdsSurplus ? 1 + surplus : 1;
            matches += holdsSurplus ? 1 : 0;
        }

        return matches == 1;
    }

    [MethodImpl(Hot.Loop)]
    private bool CanHoldSurplus(int textColumn, int surplus)
    {
        // A number at either end of the text could equally belong to the neighbouring column.
        bool startsWithNumber = textColumn > 0 && _words.IsNumber(textColumn);
        bool endsWithNumber = textColumn + 1 < _wordCounts.Length && _words.IsNumber(textColumn + surplus);
        if (startsWithNumber || endsWithNumber)
        {
            return false;
        }

        for (int column = 0; column < _wordCounts.Length; column++)
        {
            if (!_isText[column] && !IsNumberOrMissing(column < textColumn ? column : column + surplus))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>True if a text field would hold two decimal numbers, as when a line break was lost.</summary>
    [MethodImpl(Hot.Loop)]
    private bool LooksLikeJoinedRows()
    {
        int word = 0;
        foreach (int wordCount in _wordCounts)
        {
            int decimals = 0;
            for (int i = 0; wordCount > 1 && i < wordCount; i++)
            {
                decimals += FieldHeuristics.HasDecimalNumber(_words.TextOf(word + i)) ? 1 : 0;
            }

            if (decimals > 1)
            {
                return true;
            }

            word += wordCount;
        }

        return false;
    }

    [MethodImpl(Hot.Inline)]
    private bool IsNumberOrMissing(int word) => _words.IsNumber(word) || NumberParser.IsMissing(_words.TextOf(word));

    [MethodImpl(Hot.Loop)]
    private void AddFields(char[] text)
    {
        int word = 0;
        foreach (int wordCount in _wordCounts)
        {
            var field =
                wordCount == 0 ? default : new IndexRange<int>(_words[word].Start, _words[word + wordCount - 1].End);
            AddField(text, _words.Start + field.Start, _words.Start + field.End);
            word += wordCount;
        }

        EndLine();
    }
}
