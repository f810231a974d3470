using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Sources;

/// <summary>
/// Where records end, so that a file can be cut among threads. A quote opens a field only at its start; anywhere else it
/// is text, as in 42°30'15". A space as the delimiter stands for any run of spaces and tabs.
/// </summary>
internal sealed record Dialect(char Delimiter)
{
    /// <summary>What <see cref="EndOfRecord"/> gives when the text runs out, outside quotes and inside them.</summary>
    public const int Unfinished = -1,
        InQuotes = -2;

    /// <summary>What it gives when a quote runs over a line break and ends in mid-field: a stray quote has met the next field's.</summary>
    public const int StrayQuote = -3;

    public bool IsSpaced => Delimiter == ' ';

    public string Name =>
        Delimiter switch
        {
            ' ' => "runs of spaces",
            '\t' => "tabs",
            _ => $"'{Delimiter}'",
        };

    public static bool Allows(char delimiter) =>
        delimiter is < '\x7F' and not ('"' or '\0' or '\r' or '\n') && !char.IsLetterOrDigit(delimiter);

    public static bool IsLineBreak(char c) => c is '\n' or '\r';

    /// <summary>The index after the line break that ends the record at <paramref name="start"/>.</summary>
    [MethodImpl(Hot.Loop)]
    public int EndOfRecord(char[] text, int start, int end)
    {
        for (int i = start; i < end; i++)
        {
            char c = text[i];
            if (c > '"')
            {
                continue;
            }

            if (IsLineBreak(c))
            {
                return i + 1;
            }

            if (c == '"' && StartsField(text, start, i))
            {
                int open = i;
                i = ClosingQuote(text, open, end);
                if (i < 0)
                {
                    return InQuotes;
                }

                if (!EndsField(text, i + 1, end) && Array.FindIndex(text, open, i - open, IsLineBreak) >= 0)
                {
                    return StrayQuote;
                }
            }
        }

        return Unfinished;
    }

    /// <summary>Drops, in place, the padding round quoted fields and all but one of a run of spaces. Gives the new length.</summary>
    [MethodImpl(Hot.Loop)]
    public int Tidy(char[] text, int length, out bool anyQuoted)
    {
        anyQuoted = false;
        int written = 0,
            fieldStart = 0;
        bool blank = true;
        for (int i = 0; i < length; i++)
        {
            char c = text[i];
            if (c == '"' && blank)
            {
                int close = ClosingQuote(text, i, length);
                Array.Copy(text, i, text, fieldStart, close + 1 - i);
                (written, blank, anyQuoted) = (fieldStart + close + 1 - i, false, true);
                i = IsSpaced || !EndsField(text, close + 1, length) ? close : SkipPadding(text, close + 1, length) - 1;
            }
            else if (IsLineBreak(c))
            {
                written -= IsSpaced && written > 0 && text[written - 1] == ' ' ? 1 : 0;
                text[written++] = c;
                (fieldStart, blank) = (written, true);
            }
            else if (!IsDelimiter(c))
            {
                text[written++] = c;
                blank &= c == ' ';
            }
            else if (!(IsSpaced && blank))
            {
                text[written++] = Delimiter;
                (fieldStart, blank) = (written, true);
            }
        }

        return written;
    }

    /// <summary>The quote that closes a field, or −1. One at the very end may yet turn out to be doubled.</summary>
    [MethodImpl(Hot.Inline)]
    private static int ClosingQuote(char[] text, int open, int end)
    {
        for (int i = open + 1; i < end - 1; i++)
        {
            if (text[i] == '"' && text[++i] != '"')
            {
                return i - 1;
            }
        }

        return -1;
    }

    [MethodImpl(Hot.Inline)]
    private bool IsDelimiter(char c) => c == Delimiter || (IsSpaced && c == '\t');

    [MethodImpl(Hot.Inline)]
    private bool StartsField(char[] text, int recordStart, int i)
    {
        while (i > recordStart && text[i - 1] == ' ' && !IsSpaced)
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
        while (i < end && text[i] == ' ' && !IsSpaced)
        {
            i++;
        }

        return i;
    }
}
