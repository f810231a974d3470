using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>The rows of one chunk of a text table: its records, without blank lines and comments.</summary>
internal sealed class DelimitedBatch(DelimitedLayout layout) : IBatch
{
    private const int Ragged = -1;

    private readonly int _fieldCount = layout.FieldCount;
    private readonly int _columnCount = layout.Columns.Length;
    private readonly SplitText _split = new(layout.Dialect);
    private readonly int _firstKeyColumn = layout.FirstKeyColumn;
    private readonly bool _hashStartsComment = layout.Format is TextFormat.Log or TextFormat.Zeek or TextFormat.Ecsv;
    private readonly LineRewriter? _rewriter = layout.CreateRewriter();
    private readonly StringPool _strings = new();

    /// <summary>The rows that follow a blank line or a comment, in order.</summary>
    private readonly List<int> _rowsAfterGaps = [];

    /// <summary>The index of each row's first field; <see cref="Ragged"/> if the row does not fit the header.</summary>
    private int[] _firstFields = [];

    /// <summary>Created on first use.</summary>
    private NextTableDetector? _detector;

    public int Count { get; private set; }

    /// <summary>The number of comments that were skipped in this chunk.</summary>
    public int CommentCount { get; private set; }

    /// <summary>
    /// True if the text may contain <see cref="SurrogateEscapes"/>. Parsed fields are decoded; raw fields and copied
    /// rows keep the escapes.
    /// </summary>
    public bool HasEscapes { get; set; }

    /// <summary>The detector for the table whose header ended the rows; null if the chunk has none.</summary>
    public NextTableDetector? NextTable { get; private set; }

    /// <summary>The other units that lines of this chunk state for its columns.</summary>
    public List<UnitChange> UnitChanges { get; } = [];

    /// <summary>Splits a chunk into rows, and stops at the header of another table.</summary>
    /// <param name="text">The chunk, which ends with a line break outside quotes. It may be overwritten.</param>
    /// <param name="length">The length of the chunk.</param>
    /// <param name="isFirst">
    /// True for the chunk after the header, in which no other table can start before a row.
    /// </param>
    [MethodImpl(Hot.Loop)]
    public void Load(char[] text, int length, bool isFirst)
    {
        _split.Split(text, length, _rewriter);
        Buffers.Reserve(ref _firstFields, _split.RecordCount);
        _detector?.Reset();
        NextTable = null;
        CommentCount = 0;
        UnitChanges.Clear();
        _rowsAfterGaps.Clear();
        var records = _split.Records;
        int count = 0;
        int lastDropped = -1;
        for (int i = 0; i < _split.RecordCount; i++)
        {
            ref var record = ref records[i];
            bool fits = FitsHeader(record);
            bool isData = fits && _split.HasNumericStart(record, _firstKeyColumn) && !_hashStartsComment;
            if (!isData && (count > 0 || !isFirst) && StartsNextTable(i, count, followsDropped: lastDropped == i - 1))
            {
                Count = CountWithoutTrailingTitles(count);
                return;
            }

            if (IsRow(record, fits))
            {
                // Compacts the rows in place, over the skipped records.
                _firstFields[count] = fits ? record.FirstField : Ragged;
                records[count] = record;
                count++;
            }
            else
            {
                lastDropped = i;
                _rowsAfterGaps.Add(count);
            }
        }

        Count = count;
    }

    /// <summary>A field without its quotes, and with any <see cref="SurrogateEscapes"/> not decoded.</summary>
    [MethodImpl(Hot.Inline)]
    public ReadOnlySpan<char> RawField(int row, int column) => _split.Field(_split.Records[row], column);

    [MethodImpl(Hot.Loop)]
    public string? RaggedRowError(int row) =>
        _firstFields[row] == Ragged ? DescribeRaggedRow(_split.Records[row]) : null;

    [MethodImpl(Hot.Loop)]
    public void ReadPlainNumbers(int column, FieldParser parser, double[] numbers)
    {
        char[] text = _split.Text;
        var fields = _split.Fields;
        int[] firstFields = _firstFields;
        int count = Count;
        for (int row = 0; row < count; row++)
        {
            int first = firstFields[row];
            if (first == Ragged)
            {
                numbers[row] = double.NaN;
                continue;
            }

            ref var field = ref fields[first + column];
            numbers[row] = parser.ParsePlain(text, field.Start, field.End);
        }
    }

    [MethodImpl(Hot.Loop)]
    public void Encode(int column, TextDictionary dictionary, int[] codes)
    {
        int count = Count;
        for (int row = 0; row < count; row++)
        {
            codes[row] = _firstFields[row] == Ragged ? 0 : dictionary.CodeOf(FieldOf(row, column));
        }
    }

    public object ValueOf(int row, int column) => TextOf(row, column);

    [MethodImpl(Hot.Loop)]
    public ParseResult ParseField(int row, int column, FieldParser parser) => parser.Parse(FieldOf(row, column));

    [MethodImpl(Hot.Loop)]
    public string TextOf(int row, int column) => _strings.GetOrAdd(FieldOf(row, column));

    /// <summary>The text of a whole row, including its quotes; empty for a ragged row.</summary>
    [MethodImpl(Hot.Inline)]
    public ReadOnlySpan<char> RawRow(int row) =>
        _firstFields[row] == Ragged ? default : _split.RawRecord(_split.Records[row]);

    /// <summary>A short row has nulls for its missing fields, and a long row keeps its extra fields.</summary>
    public INamedRow CopyRow(int row)
    {
        var record = _split.Records[row];
        if (record.FieldCount > _columnCount && _firstFields[row] == Ragged)
        {
            var names = layout.Columns.Select(column => column.Name);
            var blankNames = Enumerable.Repeat("", record.FieldCount - _columnCount);
            return FieldRow.Of([.. names, .. blankNames], _split.CopyFields(record));
        }

        var fields = new Field[_columnCount];
        for (int i = 0; i < fields.Length; i++)
        {
            string? text = i < record.FieldCount ? _strings.GetOrAdd(RawField(row, i)) : null;
            fields[i] = new Field(layout.Columns[i].Name, text);
        }

        return new FieldRow(fields);
    }

    [MethodImpl(Hot.Inline)]
    private ReadOnlySpan<char> FieldOf(int row, int column) =>
        HasEscapes ? SurrogateEscapes.Decode(RawField(row, column)) : RawField(row, column);

    /// <summary>
    /// True if a record is another table's header. If it is a line of units, notes those that change.
    /// </summary>
    [MethodImpl(Hot.Loop | MethodImplOptions.NoInlining)]
    private bool StartsNextTable(int index, int rows, bool followsDropped)
    {
        ref var record = ref _split.Records[index];
        if (_split.IsBlankFrom(0, record))
        {
            return false;
        }

        _detector ??= layout.CreateNextTableDetector();
        if (_detector is null || (_detector.LooksLikeRow(_split, record) && !_split.IsComment(record)))
        {
            return false;
        }

        bool followsGap = followsDropped || (rows > 0 && IsTitle(rows - 1));
        NextTable = _detector.Detect(_split, index, followsGap);

        // Elsewhere, a field such as MM is more likely a marker of no value than a unit.
        if (NextTable is null && (_split.IsComment(record) || (rows > 0 && RepeatsHeader(rows - 1))))
        {
            UnitChanges.AddRange(layout.FindUnitChanges(_split.CopyFields(record), rows));
        }

        return NextTable is not null;
    }

    /// <summary>
    /// The row count without the last rows, where those are really the next table's titles. A line such as "Oslo,,"
    /// that fits the header is a row, unless a gap or a title precedes it.
    /// </summary>
    private int CountWithoutTrailingTitles(int rows)
    {
        int firstTitle = rows;
        for (int row = rows - 1; row >= 0 && IsTitle(row); row--)
        {
            bool followsGap = _rowsAfterGaps.BinarySearch(row) >= 0;
            if (followsGap || _firstFields[row] == Ragged || _split.IsComment(_split.Records[row]))
            {
                firstTitle = row;
            }
        }

        return firstTitle;
    }

    private bool RepeatsHeader(int row) =>
        _firstFields[row] != Ragged
        && !HasNumericKey(row)
        && Column.NormalizeName(TextOf(row, _firstKeyColumn))
            == Column.NormalizeName(layout.Columns[_firstKeyColumn].Name);

    private bool IsTitle(int row) => _fieldCount > 1 && _split.IsTitle(_split.Records[row]) && !HasNumericKey(row);

    private bool HasNumericKey(int row) =>
        _firstFields[row] != Ragged && _split.HasNumericStart(_split.Records[row], _firstKeyColumn);

    /// <summary>True if a record has the usual field count, and any fields beyond the columns are blank.</summary>
    [MethodImpl(Hot.Inline)]
    private bool FitsHeader(in SplitRecord record)
    {
        if (record.FieldCount != _fieldCount)
        {
            return false;
        }

        return _fieldCount == _columnCount || _split.IsBlankFrom(_columnCount, record);
    }

    /// <summary>
    /// False for a blank line or a comment. A line that starts with # but fits the header, as "#1 Main Street" may, is
    /// a row, except in a log or ECSV.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    private bool IsRow(in SplitRecord record, bool fitsHeader)
    {
        if (fitsHeader && !_hashStartsComment)
        {
            return _split.StartsWithVisibleAscii(record) || !_split.IsBlankFrom(0, record);
        }

        return IsRowSlow(record);
    }

    [MethodImpl(Hot.Loop | MethodImplOptions.NoInlining)]
    private bool IsRowSlow(in SplitRecord record)
    {
        if (_split.IsBlankFrom(0, record))
        {
            return false;
        }

        // Logs and ECSV quote a field that starts with #, so the raw text decides.
        bool isComment = _hashStartsComment ? _split.RawRecord(record) is ['#', ..] : _split.IsComment(record);
        CommentCount += isComment ? 1 : 0;
        return !isComment;
    }

    private string DescribeRaggedRow(in SplitRecord record)
    {
        string fields = Text.Count(record.FieldCount, "field");
        string columns = Text.Count(_columnCount, "column");
        return $"it has {fields} under {columns}, so its values may be shifted.";
    }
}
