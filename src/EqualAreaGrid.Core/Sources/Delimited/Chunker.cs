using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Sources;

/// <summary>
/// Cuts text into chunks of whole records. A record that is longer than the chunk size gets a chunk to itself.
/// </summary>
internal sealed class Chunker(TextSource source, CsvDialect dialect, int chunkSize)
{
    public const int MaxRecordLength = 1 << 24;

    /// <summary>Returned by <see cref="ReadChunk"/> for a record over the caller's limit, which stays unread.</summary>
    public const int TooLong = -1;

    /// <summary>How many full buffers are searched for a closing quote, to choose the error message.</summary>
    private const int MaxQuoteSearchBlocks = 16;

    /// <summary>Text that has been read from the source but is not yet in a chunk.</summary>
    private char[] _leftover = [];
    private int _leftoverStart;
    private int _leftoverEnd;
    private bool _sourceEnded;

    public bool Ended { get; private set; }

    /// <summary>The error that ended reading early, if any. It is in the record after the last chunk.</summary>
    public RecordError? Error { get; private set; }

    /// <summary>
    /// Reads the next chunk, and grows the buffer for a long record until it reaches <paramref name="maxLength"/>.
    /// Returns the chunk's length, or <see cref="TooLong"/>.
    /// </summary>
    public int ReadChunk(ref char[] buffer, int maxLength)
    {
        int size = chunkSize;
        int filled = 0;
        while (true)
        {
            if (buffer.Length < size)
            {
                Array.Resize(ref buffer, size);
            }

            filled = Fill(buffer, filled, size);
            bool isLong = size > chunkSize;
            int end = isLong
                ? EndOfFirstRecord(buffer, filled, out int stopReason)
                : EndOfLastRecord(buffer, filled, out stopReason);
            bool isLast = _sourceEnded && _leftoverStart == _leftoverEnd;
            if (end > 0 && stopReason == CsvDialect.Unfinished && isLong)
            {
                return TakeLongRecord(buffer, end, filled);
            }

            Error = FindError(buffer, stopReason, isLast, isTooLong: end == 0 && filled >= MaxRecordLength);
            Ended = isLast || Error is not null;
            if (Ended)
            {
                return end;
            }

            if (end > 0 || size >= maxLength)
            {
                KeepLeftover(buffer, end, filled);
                return end > 0 ? end : TooLong;
            }

            // Not even one record fits.
            size = Math.Min(2 * size, MaxRecordLength);
        }
    }

    /// <summary>
    /// Fills a range of the buffer, leftover text first, and adds a line break where the source ends. Returns the
    /// offset reached.
    /// </summary>
    private int Fill(char[] buffer, int from, int to)
    {
        int fromLeftover = Math.Min(_leftoverEnd - _leftoverStart, to - from);
        Array.Copy(_leftover, _leftoverStart, buffer, from, fromLeftover);
        _leftoverStart += fromLeftover;
        if (_sourceEnded)
        {
            return from + fromLeftover;
        }

        int filled = source.Fill(buffer, from + fromLeftover, to);
        _sourceEnded = filled < to;
        if (!_sourceEnded)
        {
            return filled;
        }

        buffer[filled] = '\n';
        return filled + 1;
    }

    /// <summary>Makes a chunk of one long record, unless it has too many fields: each costs memory.</summary>
    private int TakeLongRecord(char[] buffer, int end, int filled)
    {
        int fields = dialect.CountFields(buffer, end);
        if (fields <= FileHead.MaxColumns)
        {
            KeepLeftover(buffer, end, filled);
            return end;
        }

        string reason = Invariant($"it has {fields:N0} fields; the most is {FileHead.MaxColumns:N0}");
        Error = new RecordError(ErrorId.LimitExceeded, reason);
        Ended = true;
        return 0;
    }

    private RecordError? FindError(char[] buffer, int stopReason, bool isLast, bool isTooLong)
    {
        bool isInQuotes = stopReason == CsvDialect.InQuotes;
        if (
            stopReason == CsvDialect.StrayQuote
            || (isInQuotes && isLast)
            || (isInQuotes && isTooLong && !SearchAheadForQuote(buffer))
        )
        {
            return new RecordError(ErrorId.UnclosedQuote, "a quote opens a field and is never closed");
        }

        if (isTooLong)
        {
            string reason = Invariant($"it is longer than {MaxRecordLength:N0} characters");
            return new RecordError(ErrorId.LimitExceeded, isInQuotes ? reason + ", or has a stray quote" : reason);
        }

        return null;
    }

    /// <summary>True if a quote occurs further on. This consumes the source and overwrites the buffer.</summary>
    private bool SearchAheadForQuote(char[] buffer)
    {
        bool found = buffer[MaxRecordLength - 1] == '"';
        for (int i = 0; i < MaxQuoteSearchBlocks && !found; i++)
        {
            int filled = Fill(buffer, 0, MaxRecordLength);
            found = Array.IndexOf(buffer, '"', 0, filled) >= 0;
        }

        return found;
    }

    private void KeepLeftover(char[] buffer, int from, int to)
    {
        int length = to - from;
        if (_leftoverStart < _leftoverEnd)
        {
            // The buffer was filled from the leftover text, so rewinding is enough.
            _leftoverStart -= length;
            return;
        }

        if (_leftover.Length < length)
        {
            _leftover = new char[length];
        }

        Array.Copy(buffer, from, _leftover, 0, length);
        _leftoverStart = 0;
        _leftoverEnd = length;
    }

    private int EndOfFirstRecord(char[] text, int length, out int stopReason)
    {
        int end = dialect.EndOfRecord(text, 0, length);
        stopReason = end < 0 ? end : CsvDialect.Unfinished;
        return Math.Max(0, end);
    }

    /// <summary>The offset after the last whole record; 0 if there is none.</summary>
    /// <param name="text">Text that starts with a record.</param>
    /// <param name="length">The length of the text.</param>
    /// <param name="stopReason">
    /// Why no record follows: a negative result of <see cref="CsvDialect.EndOfRecord"/>.
    /// </param>
    [MethodImpl(Hot.Loop)]
    private int EndOfLastRecord(char[] text, int length, out int stopReason)
    {
        int end = 0;
        while (true)
        {
            // The fast path skips strictly quoted records, and the dialect handles the record at which it stops.
            end = dialect.IgnoresQuotes ? end : StrictQuotes.SkipRecords(text, end, length, dialect.Delimiter);
            int next = dialect.EndOfRecord(text, end, length);
            if (next < 0)
            {
                stopReason = next;
                return end;
            }

            end = next;
        }
    }

    /// <summary>An error in a record that also prevents reading the rest of the file.</summary>
    public sealed record RecordError(ErrorId Id, string Reason);
}
