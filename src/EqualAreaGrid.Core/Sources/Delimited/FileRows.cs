using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>The rows of one chunk of a file: its records, less the blank ones and the comments.</summary>
internal sealed class FileRows(TableLayout layout) : IBatch
{
    private const int Misfit = -1;

    private readonly int _fieldCount = layout.FieldCount,
        _columnCount = layout.Columns.Length;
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
            // A line that starts with # is a comment, unless it fits the header, as "#1 Main Street" may.
            ref var record = ref records[i];
            bool fits =
                record.FieldCount == _fieldCount && (_fieldCount == _columnCount || IsBlankFrom(_columnCount, record));
            if (
                fits
                    ? _split.StartsVisibly(record) || !IsBlankFrom(0, record)
                    : !IsBlankFrom(0, record) && !IsComment(record)
            )
            {
                _firstFields[count] = fits ? record.FirstField : Misfit;
                records[count++] = record;
            }
        }

        Count = count;
    }

    [MethodImpl(Hot.Loop)]
    public string? MisfitOf(int row) => _firstFields[row] == Misfit ? Describe(_split.Records[row]) : null;

    [MethodImpl(Hot.Loop)]
    public void Skim(int column, Notation notation, double[] numbers)
    {
        var (text, fields, firstFields) = (_split.Text, _split.Fields, _firstFields);
        for (int row = 0, count = Count; row < count; row++)
        {
            int first = firstFields[row];
            numbers[row] =
                first == Misfit
                    ? double.NaN
                    : notation.Skim(text, fields[first + column].Start, fields[first + column].End);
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
            return FieldRow.Of(
                [
                    .. layout.Columns.Select(column => column.Name),
                    .. Enumerable.Repeat("", record.FieldCount - _columnCount),
                ],
                _split.TextOf(record)
            );
        }

        var fields = new Field[_columnCount];
        for (int i = 0; i < fields.Length; i++)
        {
            fields[i] = new(layout.Columns[i].Name, i < record.FieldCount ? TextOf(row, i) : null);
        }

        return new FieldRow(fields);
    }

    private string Describe(in SplitRecord misfit) =>
        $"it has {Text.Count(misfit.FieldCount, "field")} under {Text.Count(_columnCount, "column")}, so its values may be shifted.";

    private bool IsComment(in SplitRecord record) => _split.Field(record, 0).Trim() is ['#', ..];

    [MethodImpl(Hot.Loop | MethodImplOptions.NoInlining)]
    private bool IsBlankFrom(int column, in SplitRecord record)
    {
        while (column < record.FieldCount && _split.Field(record, column).Trim().IsEmpty)
        {
            column++;
        }

        return column >= record.FieldCount;
    }
}
