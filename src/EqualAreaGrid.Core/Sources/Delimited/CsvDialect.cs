using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Sources;

/// <summary>
/// The delimiter and quoting rules of a text table. It finds where records end, so that a file can be divided among
/// threads. A quote is special only at the start of a field; anywhere else it is text, as in 42°30'15". A space as the
/// delimiter stands for any run of spaces and tabs.
/// </summary>
internal sealed record CsvDialect(char Delimiter)
{
    /// <summary>Returned by <see cref="EndOfRecord"/> if the text ends outside quotes.</summary>
    public const int Unfinished = -1;

    /// <summary>Returned by <see cref="EndOfRecord"/> if the text ends inside quotes.</summary>
    public const int InQuotes = -2;

    /// <summary>
    /// Returned by <see cref="EndOfRecord"/> if quoted text spans a line break and closes in mid-field. That happens
    /// when an unclosed quote meets the opening quote of a later field.
    /// </summary>
    public const int StrayQuote = -3;

    /// <summary>True if quotes never join lines, so that each line is a record.</summary>
    public bool IgnoresQuotes { get; init; }

    public bool IsSpaceDelimited => Delimiter == ' ';

    public string DelimiterName =>
        Delimiter switch
        {
            ' ' => "runs of spaces",
            '\t' => "tabs",
            _ => $"'{Delimiter}'",
        };

    public static bool IsValidDelimiter(char delimiter) =>
        delimiter is < '\x7F' and not ('"' or '\0' or '\r' or '\n') && !char.IsLetterOrDigit(delimiter);

    public static bool IsLineBreak(char c) => c is '\n' or '\r';

    /// <summary>
    /// Returns the offset after the line break that ends the record at <paramref name="start"/>; or else
    /// <see cref="Unfinished"/>, <see cref="InQuotes"/> or <see cref="StrayQuote"/>, which are negative.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public int EndOfRecord(char[] text, int start, int end)
    {
        for (int i = start; i < end; i++)
        {
            // Line breaks and the quote have lower codes than nearly all other characters.
            char c = text[i];
            if (c > '"')
            {
                continue;
            }

            if (IsLineBreak(c))
            {
                return i + 1;
            }

            if (c == '"' && !IgnoresQuotes && StartsField(text, start, i))
            {
                int close = FindClosingQuote(text, i, end);
                if (close < 0)
                {
                    return InQuotes;
                }

                if (!EndsField(text, close + 1, end) && HasLineBreak(text, i, close))
                {
                    return StrayQuote;
                }

                i = close;
            }
        }

        return Unfinished;
    }

    /// <summary>Counts the fields of text that holds a single record.</summary>
    [MethodImpl(Hot.Loop)]
    public int CountFields(char[] text, int length)
    {
        int fields = 1;
        for (int i = 0; i < length; i++)
        {
            if (text[i] == '"' && StartsField(text, 0, i))
            {
                i = Math.Max(i, FindClosingQuote(text, i, length));
            }
            else if (IsDelimiter(text[i]) && !(IsSpaceDelimited && i > 0 && IsDelimiter(text[i - 1])))
            {
                fields++;
            }
        }

        return fields;
    }

    /// <summary>
    /// Removes the spaces around quoted fields, in place. In space-delimited text it also trims each line, and
    /// collapses each run of spaces and tabs. Returns the new length.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public int RemovePadding(char[] text, int length, out bool anyQuoted)
    {
        anyQuoted = false;
        int written = 0;

        // The current field's offset in the output, and whether the field has had only spaces so far.
        int fieldStart = 0;
        bool fieldIsBlank = true;
        for (int i = 0; i < length; i++)
        {
            char c = text[i];
            if (c == '"' && fieldIsBlank)
            {
                // The quoted text moves back over any padding before it.
                int afterQuotes = FindClosingQuote(text, i, length) + 1;
                int quotedLength = afterQuotes - i;
                Array.Copy(text, i, text, fieldStart, quotedLength);
                written = fieldStart + quotedLength;
                fieldIsBlank = false;
                anyQuoted = true;

                // Spaces after it are padding only if the field ends with them.
                bool endsField = EndsField(text, afterQuotes, length);
                int next = endsField ? SkipPadding(text, afterQuotes, length) : afterQuotes;
                i = next - 1;
            }
            else if (IsLineBreak(c))
            {
                // Trailing spaces do not start another field.
                if (IsSpaceDelimited && written > 0 && text[written - 1] == ' ')
                {
                    written--;
                }

                text[written++] = c;
                fieldStart = written;
                fieldIsBlank = true;
            }
            else if (!IsDelimiter(c))
            {
                text[written++] = c;
                fieldIsBlank &= c == ' ';
            }
            else if (!IsSpaceDelimited || !fieldIsBlank)
            {
                // Of a run of spaces, only the first gets here.
                text[written++] = Delimiter;
                fieldStart = written;
                fieldIsBlank = true;
            }
        }

        return written;
    }

    /// <summary>
    /// The offset of the quote that closes a field, or −1. A quote in the last position does not count, since it may be
    /// the first of a doubled pair.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    private static int FindClosingQuote(char[] text, int open, int end)
    {
        for (int i = open + 1; i < end - 1; i++)
        {
            if (text[i] != '"')
            {
                continue;
            }

            if (text[i + 1] != '"')
            {
                return i;
            }

            // A doubled quote is text.
            i++;
        }

        return -1;
    }

    private static bool HasLineBreak(char[] text, int from, int to) =>
        Array.FindIndex(text, from, to - from, IsLineBreak) >= 0;

    [MethodImpl(Hot.Inline)]
    private bool IsDelimiter(char c) => c == Delimiter || (IsSpaceDelimited && c == '\t');

    [MethodImpl(Hot.Inline)]
    private bool StartsField(char[] text, int recordStart, int i)
    {
        while (i > recordStart && text[i - 1] == ' ' && !IsSpaceDelimited)
        {
            i--;
        }

        return i == recordStart || IsDelimiter(text[i - 1]);
    }

    [MethodImpl(Hot.Inline)]
    private bool EndsField(char[] text, int i, int end)
    {
        i = SkipPadding(text, i, end);
        return i == end || IsDelimiter(text[i]) || IsLineBreak(text[i]);
    }

    [MethodImpl(Hot.Inline)]
    private int SkipPadding(char[] text, int i, int end)
    {
        while (i < end && text[i] == ' ' && !IsSpaceDelimited)
        {
            i++;
        }

        return i;
    }
}
