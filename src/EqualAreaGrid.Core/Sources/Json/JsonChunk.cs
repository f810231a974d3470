using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources;

/// <summary>
/// Whole rows of a JSON file, cut off for one thread. A zero follows them, at which every scan stops.
/// </summary>
internal sealed class JsonChunk(JsonWindow window, JsonTable table, int size)
{
    /// <summary>Lets a scan look a vector ahead.</summary>
    public const int Padding = 32;

    private byte[] _bytes = [];
    private long _firstLine;
    private bool _isTooLong;

    public byte[] Bytes => _bytes;

    public int Length { get; private set; }

    public JsonTable Table => table;

    public string Path => window.Path;

    public bool IsFirst { get; private set; }

    public bool IsLast { get; private set; }

    /// <summary>What is wrong after the rows. A fault within them comes first.</summary>
    public GridException? Fault { get; private set; }

    /// <summary>Takes the next rows from the window.</summary>
    public void Load()
    {
        IsFirst = window.Offset == table.Offset;
        _firstLine = window.Line;
        int wanted = size;
        Length = Cut(wanted);
        while (Length == 0 && !IsLast && wanted < JsonWindow.LongestRecord)
        {
            wanted = Math.Min(2 * wanted, JsonWindow.LongestRecord);
            Length = Cut(wanted);
        }

        _isTooLong = Length == 0 && !IsLast;
        if (_isTooLong)
        {
            // A lost quote looks like an endless record, so the bytes are scanned all the same.
            Length = wanted;
            IsLast = true;
        }

        Buffers.Reserve(ref _bytes, Length + Padding);
        Buffer.BlockCopy(window.Bytes, window.Start, _bytes, 0, Length);
        _bytes[Length] = 0;
        window.Advance(Length);
        Fault = IsLast ? FaultAtEnd() : null;
    }

    /// <summary>The error for a byte at which the JSON stops making sense.</summary>
    public GridException DamagedAt(int at)
    {
        if (at >= Length - Padding && _isTooLong)
        {
            return window.TooLong(_firstLine);
        }

        long line = _firstLine + JsonWindow.LineBreaksIn(_bytes, 0, at);
        if (at < Length)
        {
            return window.Damaged(line, JsonSyntax.Excerpt(_bytes, at, Length));
        }

        return Fault ?? window.Damaged(line, table.IsArray ? "]" : "");
    }

    /// <summary>How many of the next bytes make whole rows.</summary>
    private int Cut(int wanted)
    {
        IsLast = !window.TryHold(wanted);
        int start = window.Start;
        int end = start + Math.Min(wanted, window.Count);
        if (table.Layout == JsonLayout.Lines)
        {
            return (IsLast ? end : AfterLastLine(start, end)) - start;
        }

        var brackets = default(Brackets);
        int closer = brackets.Follow(window.Bytes, start, end);
        if (closer >= 0)
        {
            IsLast = true;
            return closer - start;
        }

        return IsLast ? end - start : Math.Max(0, brackets.LastEnd - start);
    }

    private int AfterLastLine(int start, int end)
    {
        while (end > start && (char)window.Bytes[end - 1] is not ('\n' or '\r'))
        {
            end--;
        }

        return end;
    }

    private GridException? FaultAtEnd()
    {
        if (_isTooLong)
        {
            return window.TooLong(_firstLine);
        }

        if (table.IsArray)
        {
            if (window.Peek() != ']')
            {
                return window.Damaged();
            }

            window.Advance(1);
        }

        return table.Layout == JsonLayout.Wrapped || window.Peek() < 0 ? null : window.Damaged();
    }
}
