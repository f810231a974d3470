using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources;

/// <summary>
/// A copy of some complete rows of a JSON file, for one thread. A zero byte follows them as a sentinel, which stops
/// every scan.
/// </summary>
internal sealed class JsonChunk(JsonWindow window, JsonTable table, int size)
{
    /// <summary>The spare bytes after the rows, which let a vector load run past the end.</summary>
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

    /// <summary>The error in what follows the last row, if any. An error within the rows is reported first.</summary>
    public GridException? TrailingError { get; private set; }

    /// <summary>Copies the next rows from the window, and advances it. The chunk grows to fit a long row.</summary>
    public void Load()
    {
        IsFirst = window.Offset == table.Offset;
        _firstLine = window.Line;
        int maxLength = size;
        Length = FindCutLength(maxLength);
        while (Length == 0 && !IsLast && maxLength < JsonWindow.MaxRecordSize)
        {
            maxLength = Math.Min(2 * maxLength, JsonWindow.MaxRecordSize);
            Length = FindCutLength(maxLength);
        }

        _isTooLong = Length == 0 && !IsLast;
        if (_isTooLong)
        {
            // A missing quote looks like an endless record, so scan the bytes anyway to find the real error.
            Length = maxLength;
            IsLast = true;
        }

        Buffers.Reserve(ref _bytes, Length + Padding);
        Buffer.BlockCopy(window.Bytes, window.Start, _bytes, 0, Length);
        _bytes[Length] = 0;
        window.Advance(Length);
        TrailingError = IsLast ? FindTrailingError() : null;
    }

    /// <summary>Creates the error for invalid JSON at an index of this chunk.</summary>
    public GridException DamagedAt(int at)
    {
        if (at >= Length - Padding && _isTooLong)
        {
            return window.TooLong(_firstLine);
        }

        long line = _firstLine + JsonWindow.CountLineBreaks(_bytes, 0, at);
        if (at < Length)
        {
            return window.Damaged(line, JsonSyntax.Excerpt(_bytes, at, Length));
        }

        return TrailingError ?? window.Damaged(line, table.IsArray ? "]" : "");
    }

    /// <summary>The length of the complete rows within the window's next bytes; 0 if no row ends there.</summary>
    private int FindCutLength(int maxLength)
    {
        IsLast = !window.TryBuffer(maxLength);
        int start = window.Start;
        int end = start + Math.Min(maxLength, window.Count);
        if (table.Layout == JsonLayout.Lines)
        {
            return (IsLast ? end : EndOfLastLine(start, end)) - start;
        }

        var brackets = default(JsonBracketScanner);
        int closer = brackets.Scan(window.Bytes, start, end);
        if (closer >= 0)
        {
            IsLast = true;
            return closer - start;
        }

        return IsLast ? end - start : Math.Max(0, brackets.LastTopLevelEnd - start);
    }

    private int EndOfLastLine(int start, int end)
    {
        while (end > start && (char)window.Bytes[end - 1] is not ('\n' or '\r'))
        {
            end--;
        }

        return end;
    }

    private GridException? FindTrailingError()
    {
        if (_isTooLong)
        {
            return window.TooLong(_firstLine);
        }

        if (table.IsArray)
        {
            if (window.PeekNonSpace() != ']')
            {
                return window.Damaged();
            }

            window.Advance(1);
        }

        return table.Layout == JsonLayout.Wrapped || window.PeekNonSpace() < 0 ? null : window.Damaged();
    }
}
