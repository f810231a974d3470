using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources;

/// <summary>A stretch of text, from one index up to another.</summary>
internal readonly record struct Stretch(int Start, int End);

/// <summary>A record: where it was written, without its line break, and which of the fields are its own.</summary>
internal readonly record struct SplitRecord(Stretch Written, int FirstField, int FieldCount);

/// <summary>Whole records, split into fields. It is filled again for each chunk, so a row allocates nothing.</summary>
internal sealed class SplitText(Dialect dialect)
{
    private SplitRecord[] _records = [];
    private Stretch[] _fields = [];
    private int _firstField,
        _fieldCount;
    private bool _quotesAreDoubled;
    private LaxSplitter? _lax;

    /// <summary>What the stretches refer to.</summary>
    public char[] Text { get; private set; } = [];

    public SplitRecord[] Records => _records;

    public int RecordCount { get; private set; }

    /// <summary>The fields of all the records, without the quotes round them.</summary>
    public Stretch[] Fields => _fields;

    /// <summary>Splits text that ends with a line break outside quotes. The text is changed.</summary>
    public void Split(char[] text, int length)
    {
        bool tidy = !dialect.IsSpaced && IsStrict(text, length),
            anyQuoted = true;
        length = tidy ? length : dialect.Tidy(text, length, out anyQuoted);
#if NET
        Clear();
        if (
            (tidy || !anyQuoted || IsStrict(text, length))
            && QuickSplitter.TrySplit(text, length, dialect.Delimiter, heedQuotes: anyQuoted, this)
        )
        {
            (Text, _quotesAreDoubled) = (text, anyQuoted);
            return;
        }
#endif

        Clear();
        (Text, _quotesAreDoubled) = ((_lax ??= new(dialect.Delimiter)).Split(text, length, this), false);
    }

    [MethodImpl(Hot.Inline)]
    public ReadOnlySpan<char> Written(in SplitRecord record) =>
        Text.AsSpan(record.Written.Start, record.Written.End - record.Written.Start);

    [MethodImpl(Hot.Inline)]
    public ReadOnlySpan<char> Field(in SplitRecord record, int column)
    {
        var (start, end) = _fields[record.FirstField + column];
        var field = Text.AsSpan(start, end - start);
        return _quotesAreDoubled && Text[end] == '"' && field.IndexOf('"') >= 0 ? Undoubled(field) : field;
    }

    /// <summary>Whether a record starts with a sign or a letter of ASCII, which is quicker to see than that it is not blank.</summary>
    [MethodImpl(Hot.Inline)]
    public bool StartsVisibly(in SplitRecord record) =>
        _fields[record.FirstField] is var first && first.End > first.Start && Text[first.Start] is > ' ' and < '\x7F';

    public string[] TextOf(SplitRecord record)
    {
        string[] fields = new string[record.FieldCount];
        for (int i = 0; i < fields.Length; i++)
        {
            fields[i] = Field(record, i).ToString();
        }

        return fields;
    }

    /// <summary>For a splitter: adds a field to the record at hand.</summary>
    [MethodImpl(Hot.Inline)]
    public void AddField(int start, int end)
    {
        int field = _fieldCount++;
        Buffers.Reserve(ref _fields, field + 1);
        _fields[field] = new(start, end);
    }

    [MethodImpl(Hot.Inline)]
    public void EndRecord(int start, int end)
    {
        int record = RecordCount++;
        Buffers.Reserve(ref _records, record + 1);
        _records[record] = new(new(start, end), _firstField, _fieldCount - _firstField);
        _firstField = _fieldCount;
    }

    private static ReadOnlySpan<char> Undoubled(ReadOnlySpan<char> field) =>
        field.ToString().Replace("\"\"", "\"").AsSpan();

    private void Clear() => (RecordCount, _firstField, _fieldCount) = (0, 0, 0);

    private bool IsStrict(char[] text, int length) => StrictQuotes.Reach(text, 0, length, dialect.Delimiter) == length;
}
