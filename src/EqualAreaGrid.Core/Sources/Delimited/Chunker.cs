using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Sources;

/// <summary>Cuts text into chunks of whole records.</summary>
internal sealed class Chunker(TextSource source, Dialect dialect)
{
    public const int MaxRecordLength = 1 << 24;

    /// <summary>The start of a record that the last chunk had no room for.</summary>
    private char[] _carried = [];
    private int _carriedLength;

    public bool Ended { get; private set; }

    /// <summary>What stopped the reading early. The fault is in the record after the last chunk.</summary>
    public RecordFault? Fault { get; private set; }

    /// <summary>Reads the next chunk into a buffer, which grows if one record needs it. Gives its length.</summary>
    public int Next(ref char[] buffer)
    {
        if (buffer.Length <= _carriedLength)
        {
            buffer = new char[_carriedLength + buffer.Length];
        }

        Array.Copy(_carried, buffer, _carriedLength);
        int filled = _carriedLength;
        while (true)
        {
            filled = Fill(buffer, filled);
            int end = EndOfLastRecord(buffer, filled, out int stop);
            Fault = FaultOf(stop, isTooLong: end == 0 && filled >= MaxRecordLength);
            if (Ended || Fault is not null)
            {
                Ended = true;
                _carriedLength = 0;
                return end;
            }

            if (end > 0)
            {
                Carry(buffer, end, filled);
                return end;
            }

            // Not even one record fits.
            Array.Resize(ref buffer, Math.Min(2 * buffer.Length, MaxRecordLength));
        }
    }

    /// <summary>Fills the rest of a buffer. Text that ends first gets a last line break. Gives the length.</summary>
    private int Fill(char[] buffer, int from)
    {
        int filled = source.Fill(buffer, from, buffer.Length);
        Ended = filled < buffer.Length;
        if (!Ended)
        {
            return filled;
        }

        buffer[filled] = '\n';
        return filled + 1;
    }

    private RecordFault? FaultOf(int stop, bool isTooLong)
    {
        bool cannotClose = stop == Dialect.InQuotes && (Ended || isTooLong);
        if (stop == Dialect.StrayQuote || cannotClose)
        {
            return new RecordFault(ErrorId.UnclosedQuote, "a quote opens a field and is never closed");
        }

        if (isTooLong)
        {
            return new RecordFault(
                ErrorId.LimitExceeded,
                Invariant($"it is longer than {MaxRecordLength:N0} characters")
            );
        }

        return null;
    }

    private void Carry(char[] buffer, int from, int to)
    {
        _carriedLength = to - from;
        if (_carried.Length < _carriedLength)
        {
            _carried = new char[_carriedLength];
        }

        Array.Copy(buffer, from, _carried, 0, _carriedLength);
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
            end = StrictQuotes.Reach(text, end, length, dialect.Delimiter);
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
