using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>The rows of one chunk of a file: its records, less the blank ones and the comments.</summary>
internal sealed class FileRows(TableLayout layout) : IBatch
{
    private const int Misfit = -1;

    private readonly int _fieldCount = layout.FieldCount;
    private readonly int _columnCount = layout.Columns.Length;
    private readonly SplitText _split = new(layout.Dialect);
    private readonly SharedStrings _strings = new();

    /// <summary>Where each row's fields start; <see cref="Misfit"/> if they do not fit the header.</summary>
    private int[] _firstFields = [];

    public int Count { get; private set; }

    /// <summary>Moves on to text that ends with a line break outside quotes. The text is changed.</summary>
    [MethodImpl(Hot.Loop)]
    public void MoveTo(char[] text, int length)
    {
        _split.Split(text, length);
        Buffers.Reserve(ref _firstFields, _split.RecordCount);
        var records = _split.Records;
        int count = 0;
        for (int i = 0; i < _split.RecordCount; i++)
        {
            ref var record = ref records[i];
            bool fits = FitsHeader(record);
            if (IsRow(record, fits))
            {
                // The rows close up over the records that were dropped.
                _firstFields[count] = fits ? record.FirstField : Misfit;
                records[count] = record;
                count++;
            }
        }

        Count = count;
    }

    [MethodImpl(Hot.Loop)]
    public string? MisfitOf(int row) => _firstFields[row] == Misfit ? Describe(_split.Records[row]) : null;

    [MethodImpl(Hot.Loop)]
    public void Skim(int column, Notation notation, double[] numbers)
    {
        char[] text = _split.Text;
        var fields = _split.Fields;
        int[] firstFields = _firstFields;
        int count = Count;
        for (int row = 0; row < count; row++)
        {
            int first = firstFields[row];
            if (first == Misfit)
            {
                numbers[row] = double.NaN;
                continue;
            }

            ref var field = ref fields[first + column];
            numbers[row] = notation.Skim(text, field.Start, field.End);
        }
    }

    [MethodImpl(Hot.Loop)]
    public void Encode(int column, TextCodes known, int[] codes)
    {
        var records = _split.Records;
        int count = Count;
        for (int row = 0; row < count; row++)
        {
            codes[row] = _firstFields[row] == Misfit ? 0 : known.CodeOf(_split.Field(records[row], column));
        }
    }

    public object ValueOf(int row, int column) => TextOf(row, column);

    [MethodImpl(Hot.Loop)]
    public Reading Read(int row, int column, Notation notation) =>
        notation.Read(_split.Field(_split.Records[row], column));

    [MethodImpl(Hot.Loop)]
    public string TextOf(int row, int column) => _strings.Of(_split.Field(_split.Records[row], column));

    /// <summary>A sound row as it was written, quotes and all; nothing for a misfit.</summary>
    [MethodImpl(Hot.Inline)]
    public ReadOnlySpan<char> Written(int row) =>
        _firstFields[row] == Misfit ? default : _split.Written(_split.Records[row]);

    /// <summary>A short row has nulls for the fields that it lacks, and a long one has more fields.</summary>
    public INamedRow Keep(int row)
    {
        var record = _split.Records[row];
        if (record.FieldCount > _columnCount && _firstFields[row] == Misfit)
        {
            var names = layout.Columns.Select(column => column.Name);
            var blankNames = Enumerable.Repeat("", record.FieldCount - _columnCount);
            return FieldRow.Of([.. names, .. blankNames], _split.TextOf(record));
        }

        var fields = new Field[_columnCount];
        for (int i = 0; i < fields.Length; i++)
        {
            string? text = i < record.FieldCount ? TextOf(row, i) : null;
            fields[i] = new Field(layout.Columns[i].Name, text);
        }

        return new FieldRow(fields);
    }

    /// <summary>Whether a record has the usual fields, and nothing in those that trailing separators make.</summary>
    [MethodImpl(Hot.Inline)]
    private bool FitsHeader(in SplitRecord record)
    {
        if (record.FieldCount != _fieldCount)
        {
            return false;
        }

        return _fieldCount == _columnCount || IsBlankFrom(_columnCount, record);
    }

    /// <summary>A line that starts with # is a comment, unless it fits the header, as "#1 Main Street" may.</summary>
    [MethodImpl(Hot.Inline)]
    private bool IsRow(in SplitRecord record, bool fitsHeader)
    {
        if (fitsHeader)
        {
            return _split.StartsVisibly(record) || !IsBlankFrom(0, record);
        }

        return !IsBlankFrom(0, record) && !IsComment(record);
    }

    private string Describe(in SplitRecord misfit)
    {
        string fields = Text.Count(misfit.FieldCount, "field");
        string columns = Text.Count(_columnCount, "column");
        return $"it has {fields} under {columns}, so its values may be shifted.";
    }

    private bool IsComment(in SplitRecord record) => _split.Field(record, 0).Trim() is ['#', ..];

    [MethodImpl(Hot.Loop | MethodImplOptions.NoInlining)]
    private bool IsBlankFrom(int column, in SplitRecord record)
    {
        for (int i = column; i < record.FieldCount; i++)
        {
            if (!_split.Field(record, i).Trim().IsEmpty)
            {
                return false;
            }
        }

        return true;
    }
}
