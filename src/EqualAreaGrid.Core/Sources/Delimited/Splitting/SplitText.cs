using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources;

/// <summary>Splits text into ranges of records and fields. It is reused, so a row allocates nothing.</summary>
internal sealed class SplitText(CsvDialect dialect)
{
    private SplitRecord[] _records = [];
    private IndexRange<int>[] _fields = [];
    private int _fieldCount;

    /// <summary>The index of the first field of the record that is being added.</summary>
    private int _firstField;

    /// <summary>True if quoted fields are still escaped in the text, with each inner quote doubled.</summary>
    private bool _quotesAreDoubled;
    private SylvanSplitter? _sylvan;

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

        bool mayHavePadding = dialect.IsSpaceDelimited || !IsStrict(text, length);
        bool mayHaveQuotes = true;
        if (mayHavePadding)
        {
            length = dialect.RemovePadding(text, length, out mayHaveQuotes);
        }

#if NET
        bool hasLaxQuotes = mayHavePadding && mayHaveQuotes && !IsStrict(text, length);
        if (!hasLaxQuotes)
        {
            Clear();
            bool wasSplit = SepSplitter.TrySplit(text, length, dialect.Delimiter, parseQuotes: mayHaveQuotes, this);
            if (wasSplit)
            {
                Text = text;
                _quotesAreDoubled = mayHaveQuotes;
                return;
            }
        }
#endif

        Clear();
        _sylvan ??= new SylvanSplitter(dialect.Delimiter);
        Text = _sylvan.Split(text, length, this);
        _quotesAreDoubled = false;
    }

    [MethodImpl(Hot.Inline)]
    public ReadOnlySpan<char> RawRecord(in SplitRecord record) =>
        Text.AsSpan(record.Range.Start, record.Range.End - record.Range.Start);

    [MethodImpl(Hot.Inline)]
    public ReadOnlySpan<char> Field(in SplitRecord record, int column)
    {
        var (start, end) = _fields[record.FirstField + column];
        var field = Text.AsSpan(start, end - start);
        bool wasQuoted = _quotesAreDoubled && Text[end] == '"';
        return wasQuoted && field.IndexOf('"') >= 0 ? UnescapeQuotes(field) : field;
    }

    /// <summary>True if a record starts with a visible ASCII character: a quick proof that it is not blank.</summary>
    [MethodImpl(Hot.Inline)]
    public bool StartsWithVisibleAscii(in SplitRecord record)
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
    public bool HasNumericStart(in SplitRecord record, int column) =>
        Text[_fields[record.FirstField + column].Start] is >= '-' and <= '9';

    public string[] CopyFields(SplitRecord record)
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
        var range = new IndexRange<int>(start, end);
        _records[record] = new SplitRecord(range, _firstField, _fieldCount - _firstField);
        _firstField = _fieldCount;
    }

    private static ReadOnlySpan<char> UnescapeQuotes(ReadOnlySpan<char> field) =>
        field.ToString().Replace("\"\"", "\"").AsSpan();

    private void Clear()
    {
        RecordCount = 0;
        _firstField = 0;
        _fieldCount = 0;
    }

    private bool IsStrict(char[] text, int length) =>
        StrictQuotes.SkipRecords(text, 0, length, dialect.Delimiter) == length;
}
