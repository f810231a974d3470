using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Sources;

/// <summary>Cuts text into chunks of whole records.</summary>
internal sealed class Chunker(TextSource source, Dialect dialect)
{
    public const int MaxRecordLength = 1 << 24;

    private char[] _carried = [];
    private int _carriedLength;

    public bool Ended { get; private set; }

    /// <summary>What stopped the reading early. The fault is in the record after the last chunk.</summary>
    public (ErrorId Id, string Reason)? Fault { get; private set; }

    /// <summary>Reads the next chunk into a buffer, which grows if one record needs it. Gives its length.</summary>
    public int Next(ref char[] buffer)
    {
        buffer = buffer.Length > _carriedLength ? buffer : new char[_carriedLength + buffer.Length];
        Array.Copy(_carried, buffer, _carriedLength);
        for (int filled = _carriedLength; ; Array.Resize(ref buffer, Math.Min(2 * buffer.Length, MaxRecordLength)))
        {
            filled = source.Fill(buffer, filled, buffer.Length);
            Ended = filled < buffer.Length;
            if (Ended)
            {
                buffer[filled++] = '\n';
            }

            int end = EndOfLastRecord(buffer, filled, out int stop);
            bool tooLong = end == 0 && filled >= MaxRecordLength;
            if (stop == Dialect.StrayQuote || (stop == Dialect.InQuotes && (Ended || tooLong)))
            {
                (Fault, Ended) = ((ErrorId.UnclosedQuote, "a quote opens a field and is never closed"), true);
            }
            else if (tooLong)
            {
                (Fault, Ended) = (
                    (ErrorId.LimitExceeded, Invariant($"it is longer than {MaxRecordLength:N0} characters")),
                    true
                );
            }

            if (end > 0 || Ended)
            {
                _carriedLength = Ended ? 0 : filled - end;
                _carried = _carried.Length >= _carriedLength ? _carried : new char[_carriedLength];
                Array.Copy(buffer, end, _carried, 0, _carriedLength);
                return end;
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private int EndOfLastRecord(char[] text, int length, out int stop)
    {
        int end = 0;
        do
        {
            end = StrictQuotes.Reach(text, end, length, dialect.Delimiter);
            stop = dialect.EndOfRecord(text, end, length);
            end = Math.Max(end, stop);
        } while (stop > 0);

        return end;
    }
}
