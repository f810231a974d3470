using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources;

/// <summary>Splits text into ranges of records and fields. It is reused, so a row allocates nothing.</summary>
internal sealed class SplitText(Dialect dialect)
{
    private SplitRecord[] _records = [];
    private IndexRange<int>[] _fields = [];
    private int _fieldCount;

    /// <summary>The index of the first field of the record that is being added.</summary>
    private int _firstField;

    /// <summary>True if quoted fields are still escaped in the text, with each inner quote doubled.</summary>
    private bool _quotesAreDoubled;
    private LaxSplitter? _lax;

    /// <summary>The buffer that the ranges refer to. It is not always the array that was split.</summary>
    public char[] Text { get; private set; } = [];

    public SplitRecord[] Records => _records;

    public int RecordCount { get; private set; }

    /// <summary>The ranges of all the records' fields, without their surrounding quotes.</summary>
    public IndexRange<int>[] Fields => _fields;

    /// <summary>Splits text that ends with a line break outside quotes. The text may be overwritten.</summary>
    public void Split(char[] text, int length, LineRewriter? rewriter = null)
    {
        if (rewriter is not null)
        {
            rewriter.Rewrite(text, length);
            text = rewriter.Text;
            length = rewriter.Length;
        }

        bool needsTidying = dialect.IsSpaced || !IsStrict(text, length);
        bool mayHaveQuotes = true;
        if (needsTidying)
        {
            length = dialect.Tidy(text, length, out mayHaveQuotes);
        }

#if NET
        bool hasOddQuotes = needsTidying && mayHaveQuotes && !IsStrict(text, length);
        if (!hasOddQuotes)
        {
            Clear();
            bool wasSplit = QuickSplitter.TrySplit(text, length, dialect.Delimiter, heedQuotes: mayHaveQuotes, this);
            if (wasSplit)
            {
                Text = text;
                _quotesAreDoubled = mayHaveQuotes;
                return;
            }
        }
#endif

        Clear();
        _lax ??= new LaxSplitter(dialect.Delimiter);
        Text = _lax.Split(text, length, this);
        _quotesAreDoubled = false;
    }

    [MethodImpl(Hot.Inline)]
    public ReadOnlySpan<char> Written(in SplitRecord record) =>
        Text.AsSpan(record.Written.Start, record.Written.End - record.Written.Start);

    [MethodImpl(Hot.Inline)]
    public ReadOnlySpan<char> Field(in SplitRecord record, int column)
    {
        var (start, end) = _fields[record.FirstField + column];
        var field = Text.AsSpan(start, end - start);
        bool wasQuoted = _quotesAreDoubled && Text[end] == '"';
        return wasQuoted && field.IndexOf('"') >= 0 ? Undoubled(field) : field;
    }

    /// <summary>True if a record starts with a visible ASCII character: a quick proof that it is not blank.</summary>
    [MethodImpl(Hot.Inline)]
    public bool StartsVisibly(in SplitRecord record)
    {
        var first = _fields[record.FirstField];
        return first.End > first.Start && Text[first.Start] is > ' ' and < '\x7F';
    }

    /// <summary>True if a record is a comment, or is blank after its first field.</summary>
    [MethodImpl(Hot.Loop)]
    public bool IsTitle(in SplitRecord record) => IsBlankFrom(1, record) || IsComment(record);

    public bool IsComment(in SplitRecord record) => Field(record, 0).Trim() is ['#', ..];

    [MethodImpl(Hot.Loop | MethodImplOptions.NoInlining)]
    public bool IsBlankFrom(int column, in SplitRecord record)
    {
        for (int i = column; i < record.FieldCount; i++)
        {
            if (!Field(record, i).Trim().IsEmpty)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>True if a field starts with a digit, '-', '.' or '/', which suggests data and not a name.</summary>
    [MethodImpl(Hot.Inline)]
    public bool StartsAsData(in SplitRecord record, int column) =>
        Text[_fields[record.FirstField + column].Start] is >= '-' and <= '9';

    public string[] TextOf(SplitRecord record)
    {
        string[] fields = new string[record.FieldCount];
        for (int i = 0; i < fields.Length; i++)
        {
            fields[i] = Field(record, i).ToString();
        }

        return fields;
    }

    /// <summary>Called by a splitter to add a field to the current record.</summary>
    [MethodImpl(Hot.Inline)]
    public void AddField(int start, int end)
    {
        int field = _fieldCount++;
        Buffers.Reserve(ref _fields, field + 1);
        _fields[field] = new IndexRange<int>(start, end);
    }

    /// <summary>Called by a splitter to make a record of the fields added since the last record.</summary>
    [MethodImpl(Hot.Inline)]
    public void EndRecord(int start, int end)
    {
        int record = RecordCount++;
        Buffers.Reserve(ref _records, record + 1);
        var written = new IndexRange<int>(start, end);
        _records[record] = new SplitRecord(written, _firstField, _fieldCount - _firstField);
        _firstField = _fieldCount;
    }

    private static ReadOnlySpan<char> Undoubled(ReadOnlySpan<char> field) =>
        field.ToString().Replace("\"\"", "\"").AsSpan();

    private void Clear()
    {
        RecordCount = 0;
        _firstField = 0;
        _fieldCount = 0;
    }

    private bool IsStrict(char[] text, int length) => StrictQuotes.Reach(text, 0, length, dialect.Delimiter) == length;
}
