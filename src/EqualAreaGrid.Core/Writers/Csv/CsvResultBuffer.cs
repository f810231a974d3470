using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Writers;

/// <summary>
/// Buffers the rows of a cell table as CSV. It copies the text of a repeated value, which is quicker than formatting it
/// again. The grid, the latitude and the property often repeat the field above. In a cell with one value, most
/// statistics repeat the field to their left.
/// </summary>
internal sealed class CsvResultBuffer(CsvStyle style, int columnCount) : CsvRowBuffer(style)
{
    /// <summary>The last field written in each column, from index 1. Index 0 is left of the first column.</summary>
    private readonly WrittenField[] _last = new WrittenField[1 + columnCount];

    public override void Clear()
    {
        base.Clear();
        Array.Clear(_last, 0, _last.Length);
    }

    [MethodImpl(Hot.Loop)]
    public override void Add(double number)
    {
        ref var left = ref _last[ColumnIndex];
        ref var above = ref _last[ColumnIndex + 1];
        if (left.Holds(number))
        {
            above = left;
        }

        if (above.Holds(number))
        {
            AddCopy(above.Text!.Value);
            return;
        }

        int start = StartOfNextField();
        base.Add(number);
        above.Number = number;
        above.Text = new IndexRange<int>(start, Length);
    }

    [MethodImpl(Hot.Loop)]
    public override void AddValue(object? value)
    {
        ref var above = ref _last[ColumnIndex + 1];
        if (ReferenceEquals(value, above.Value) && above.Text is { } same)
        {
            AddCopy(same);
            return;
        }

        if (value is null)
        {
            AddMissing();
            return;
        }

        int start = StartOfNextField();
        long formulasBefore = FormulaCount;
        AddForImportCsv(Text.Of(value));

        // A formula must be counted each time that it is written, so its text is not reused.
        above.Value = value;
        above.Text = FormulaCount == formulasBefore ? new IndexRange<int>(start, Length) : null;
    }

    [MethodImpl(Hot.Inline)]
    private int StartOfNextField() => ColumnIndex > 0 ? Length + 1 : Length;

    [MethodImpl(Hot.Inline)]
    private void AddCopy(IndexRange<int> text) => AddVerbatim(Chars.AsSpan(text.Start, text.End - text.Start));

    /// <summary>A number or another value, and where its text is in the buffer.</summary>
    private struct WrittenField
    {
        public double Number;
        public object? Value;
        public IndexRange<int>? Text;

        [MethodImpl(Hot.Inline)]
        public readonly bool Holds(double number) => number == Number && Text is not null && Value is null;
    }
}
