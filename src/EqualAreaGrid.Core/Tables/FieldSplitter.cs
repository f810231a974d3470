using System.Runtime.CompilerServices;
using Sylvan.Data.Csv;

namespace EqualAreaGrid.Tables;

/// <summary>Splits whole records into fields. This is the one place that uses the CSV library.</summary>
internal sealed class FieldSplitter(Dialect dialect) : IDisposable
{
    private const int RememberedStrings = 1024;

    private readonly string?[] _strings = new string?[RememberedStrings];
    private char[] _work = [], _record = [];
    private CsvDataReader _csv = null!;

    public int Count => _csv.RowFieldCount;

    public ReadOnlySpan<char> this[int field]
    {
        [MethodImpl(Hot.Inline)]
#if NET
        get => _csv.GetFieldSpan(field);
#else
        get => _csv.GetString(field).AsSpan();
#endif
    }

    /// <summary>Starts on text that ends with a line break outside quotes. The text is changed.</summary>
    public void Open(char[] text, int length)
    {
        _work = _work.Length > text.Length + 128 ? _work : new char[text.Length + 256];
        length = dialect.Tidy(text, length);
        _csv = CsvDataReader.Create(new CharsReader(text, length), _work, new()
        {
            Delimiter = dialect.Delimiter,
            HasHeaders = false,
            StringFactory = Share,

            // The two differ only in what follows a closing quote, and the strict one is vectorised.
            CsvStyle = Array.IndexOf(text, '"', 0, length) < 0 ? CsvStyle.Standard : CsvStyle.Lax,

            // The library would drop a first row that starts with #. No text has this character.
            Comment = '\uFFFF',
        });
    }

    public bool Next() => _csv.Read();

    public string TextOf(int field) => _csv.GetString(field);

    public string[] AllText() => [.. Enumerable.Range(0, Count).Select(TextOf)];

    /// <summary>The record as it was written, quotes and all, without its line break.</summary>
    [MethodImpl(Hot.Loop)]
    public ArraySegment<char> Written()
    {
        _record = _record.Length >= _work.Length ? _record : new char[_work.Length];
        int length = _csv.GetRawRecord(_record, 0);
        while (length > 0 && Dialect.IsLineBreak(_record[length - 1]))
        {
            length--;
        }

        return new(_record, 0, length);
    }

    public void Dispose() => _csv?.Dispose();

    /// <summary>Gives the same string for text seen lately, so that grouping by a column allocates nothing per row.</summary>
    [MethodImpl(Hot.Loop)]
    private string Share(char[] buffer, int offset, int length)
    {
        uint hash = 0;
        for (int i = 0; i < length; i++)
        {
            hash = (hash + buffer[offset + i]) * 0x9E3779B1;
        }

        ref string? known = ref _strings[(hash >> 16) % RememberedStrings];
        bool same = known?.Length == length;
        for (int i = 0; same && i < length; i++)
        {
            same = known![i] == buffer[offset + i];
        }

        return same ? known! : known = new(buffer, offset, length);
    }

    private sealed class CharsReader(char[] text, int length) : TextReader
    {
        private int _next;

        public override int Read(char[] buffer, int index, int count)
        {
            count = Math.Min(count, length - _next);
            Array.Copy(text, _next, buffer, index, count);
            _next += count;
            return count;
        }

        public override Task<int> ReadAsync(char[] buffer, int index, int count) => Task.FromResult(Read(buffer, index, count));
    }
}
