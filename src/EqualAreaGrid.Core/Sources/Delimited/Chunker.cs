using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Sources;

/// <summary>
/// Cuts text into chunks of whole records. A record that is longer than a chunk makes one on its own.
/// </summary>
internal sealed class Chunker(TextSource source, Dialect dialect, int chunkSize)
{
    public const int MaxRecordLength = 1 << 24;

    /// <summary>What <see cref="Next"/> gives for a record that is longer than its caller has room for.</summary>
    public const int TooLong = -1;

    /// <summary>How many times the longest record is searched for the end of a quote, to word the error.</summary>
    private const int QuoteSearches = 16;

    /// <summary>Text that was read but is in no chunk yet, from one index to another.</summary>
    private char[] _carried = [];
    private int _carriedStart;
    private int _carriedEnd;
    private bool _sourceEnded;

    public bool Ended { get; private set; }

    /// <summary>What stopped the reading early. The fault is in the record after the last chunk.</summary>
    public RecordFault? Fault { get; private set; }

    /// <summary>Reads the next chunk into a buffer, which grows up to a size if need be. Gives its length.</summary>
    public int Next(ref char[] buffer, int mostLength)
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
                ? EndOfFirstRecord(buffer, filled, out int stop)
                : EndOfLastRecord(buffer, filled, out stop);
            bool isLast = _sourceEnded && _carriedStart == _carriedEnd;
            if (end > 0 && stop == Dialect.Unfinished && isLong)
            {
                return TakeLongRecord(buffer, end, filled);
            }

            Fault = FaultOf(buffer, stop, isLast, isTooLong: end == 0 && filled >= MaxRecordLength);
            Ended = isLast || Fault is not null;
            if (Ended)
            {
                return end;
            }

            if (end > 0 || size >= mostLength)
            {
                Carry(buffer, end, filled);
                return end > 0 ? end : TooLong;
            }

            // Not even one record fits.
            size = Math.Min(2 * size, MaxRecordLength);
        }
    }

    /// <summary>
    /// Fills a buffer between two indexes. Text that ends first gets a last line break. Gives the length.
    /// </summary>
    private int Fill(char[] buffer, int from, int to)
    {
        int carried = Math.Min(_carriedEnd - _carriedStart, to - from);
        Array.Copy(_carried, _carriedStart, buffer, from, carried);
        _carriedStart += carried;
        if (_sourceEnded)
        {
            return from + carried;
        }

        int filled = source.Fill(buffer, from + carried, to);
        _sourceEnded = filled < to;
        if (!_sourceEnded)
        {
            return filled;
        }

        buffer[filled] = '\n';
        return filled + 1;
    }

    /// <summary>Each field costs memory, so a long record may not be made of nothing else.</summary>
    private int TakeLongRecord(char[] buffer, int end, int filled)
    {
        int fields = dialect.CountFields(buffer, end);
        if (fields <= FileHead.MaxColumns)
        {
            Carry(buffer, end, filled);
            return end;
        }

        string reason = Invariant($"it has {fields:N0} fields; the most is {FileHead.MaxColumns:N0}");
        Fault = new RecordFault(ErrorId.LimitExceeded, reason);
        Ended = true;
        return 0;
    }

    private RecordFault? FaultOf(char[] buffer, int stop, bool isLast, bool isTooLong)
    {
        bool isOpen = stop == Dialect.InQuotes;
        if (stop == Dialect.StrayQuote || (isOpen && isLast) || (isOpen && isTooLong && !QuoteFollows(buffer)))
        {
            return new RecordFault(ErrorId.UnclosedQuote, "a quote opens a field and is never closed");
        }

        if (isTooLong)
        {
            string reason = Invariant($"it is longer than {MaxRecordLength:N0} characters");
            return new RecordFault(ErrorId.LimitExceeded, isOpen ? reason + ", or has a stray quote" : reason);
        }

        return null;
    }

    /// <summary>Reads on, and so spoils the buffer.</summary>
    private bool QuoteFollows(char[] buffer)
    {
        bool found = buffer[MaxRecordLength - 1] == '"';
        for (int i = 0; i < QuoteSearches && !found; i++)
        {
            int filled = Fill(buffer, 0, MaxRecordLength);
            found = Array.IndexOf(buffer, '"', 0, filled) >= 0;
        }

        return found;
    }

    private void Carry(char[] buffer, int from, int to)
    {
        int length = to - from;
        if (_carriedStart < _carriedEnd)
        {
            // The buffer was filled from what is carried, which still has this text.
            _carriedStart -= length;
            return;
        }

        if (_carried.Length < length)
        {
            _carried = new char[length];
        }

        Array.Copy(buffer, from, _carried, 0, length);
        _carriedStart = 0;
        _carriedEnd = length;
    }

    private int EndOfFirstRecord(char[] text, int length, out int stop)
    {
        int end = dialect.EndOfRecord(text, 0, length);
        stop = end < 0 ? end : Dialect.Unfinished;
        return Math.Max(0, end);
    }

    /// <summary>The index after the last whole record; 0 if there is none.</summary>
    /// <param name="text">Text that starts with a record.</param>
    /// <param name="length">Its length.</param>
    /// <param name="stop">Why no record follows, as <see cref="Dialect.EndOfRecord"/> says it.</param>
    [MethodImpl(Hot.Loop)]
    private int EndOfLastRecord(char[] text, int length, out int stop)
    {
        int end = 0;
        while (true)
        {
            // Pass quickly over the records with strict quotes, and let the dialect judge the next one.
            end = dialect.IgnoresQuotes ? end : StrictQuotes.Reach(text, end, length, dialect.Delimiter);
            int next = dialect.EndOfRecord(text, end, length);
            if (next < 0)
            {
                stop = next;
                return end;
            }

            end = next;
        }
    }

    /// <summary>Why a record cannot be read, nor anything after it.</summary>
    public sealed record RecordFault(ErrorId Id, string Reason);
}
