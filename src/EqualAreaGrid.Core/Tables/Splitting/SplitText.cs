using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Tables;

/// <summary>A stretch of text, from one index up to another.</summary>
internal readonly record struct Stretch(int Start, int End);

/// <summary>A record: where it was written, without its line break, and which of the fields are its own.</summary>
internal readonly record struct SplitRecord(Stretch Written, int FirstField, int FieldCount);

/// <summary>Whole records, split into fields. It is filled again for each chunk, so a row allocates nothing.</summary>
internal sealed class SplitText(Dialect dialect)
{
    private SplitRecord[] _records = [];
    private Stretch[] _fields = [];
    private int _firstField, _fieldCount;
    private LaxSplitter? _lax;

    /// <summary>What the stretches refer to.</summary>
    public char[] Text { get; private set; } = [];

    public SplitRecord[] Records => _records;

    public int RecordCount { get; private set; }

    /// <summary>The fields of all the records, without their quotes.</summary>
    public Stretch[] Fields => _fields;

    public ReadOnlySpan<char> this[Stretch stretch]
    {
        [MethodImpl(Hot.Inline)]
        get => Text.AsSpan(stretch.Start, stretch.End - stretch.Start);
    }

    /// <summary>Splits text that ends with a line break outside quotes. The text is changed.</summary>
    public void Split(char[] text, int length)
    {
        (Text, RecordCount, _firstField, _fieldCount) = (text, 0, 0, 0);
        bool simple = !dialect.IsSpaced && SimpleQuotes.Reach(text, length, dialect.Delimiter) == length;
        if (!simple)
        {
            length = dialect.Tidy(text, length);
            simple = SimpleQuotes.Reach(text, length, dialect.Delimiter) == length;
        }

        if (!(simple && QuickSplitter.TrySplit(text, length, dialect.Delimiter, this)))
        {
            Text = (_lax ??= new(dialect.Delimiter)).Split(text, length, this);
        }
    }

    public string[] TextOf(SplitRecord record)
    {
        string[] fields = new string[record.FieldCount];
        for (int i = 0; i < fields.Length; i++)
        {
            fields[i] = this[_fields[record.FirstField + i]].ToString();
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
}
