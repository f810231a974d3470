#if NET
using System.Runtime.CompilerServices;
using nietras.SeparatedValues;

namespace EqualAreaGrid.Sources;

/// <summary>
/// Splits text with Sep, which runs at full speed from its first row. The text must have only
/// <see cref="StrictQuotes"/>, or no quoted field.
/// </summary>
internal static class SepSplitter
{
    /// <summary>Sep's limit on a record is lower than ours.</summary>
    private const int MaxLength = Chunker.MaxRecordLength / 4;

    /// <summary>
    /// Adds the ranges of the records and fields to <paramref name="split"/>. Returns false if Sep cannot handle this
    /// delimiter or this much text.
    /// </summary>
    public static bool TrySplit(char[] text, int length, char delimiter, bool parseQuotes, SplitText split)
    {
        bool isRefusedDelimiter = delimiter is '#' or (< ' ' and not '\t');
        if (isRefusedDelimiter || length > MaxLength)
        {
            return false;
        }

        var options = new SepReaderOptions(new Sep(delimiter))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            DisableQuotesParsing = !parseQuotes,
            DisableFastFloat = true,
        };
        using var reader = options.From(new CharArrayReader(text, length));

        // Another module may have loaded a later Sep. If that skipped a character, every later field would be shifted.
        int end = AddRecords(reader, text.AsSpan(0, length), split);
        return end == length;
    }

    /// <summary>
    /// Computes the fields' offsets from their lengths: Sep returns raw fields, so each starts one character after the
    /// last ends. Returns the offset after the last record.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private static int AddRecords(SepReader reader, ReadOnlySpan<char> text, SplitText split)
    {
        int next = 0;
        while (reader.MoveNext())
        {
            var row = reader.Current;
            int start = next;
            int fieldCount = row.ColCount;
            for (int i = 0; i < fieldCount; i++)
            {
                // Excludes the surrounding quotes by arithmetic, to avoid a branch.
                int end = next + row[i].Span.Length;
                int quoteLength = text[next] == '"' ? 1 : 0;
                split.AddField(next + quoteLength, end - quoteLength);
                next = end + 1;
            }

            int lineBreak = next - 1;
            split.EndRecord(start, lineBreak);
            if (text[lineBreak] == '\r' && next < text.Length && text[next] == '\n')
            {
                next++;
            }
        }

        return next;
    }
}
#endif
