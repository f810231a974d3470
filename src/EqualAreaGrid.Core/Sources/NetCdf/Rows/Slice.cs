using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>A batch of consecutive rows of a <see cref="Block"/>.</summary>
internal sealed class Slice(Column[] names, ArrayColumn[] columns, Box extent) : ObjectBatch(names), IArrayBatch
{
    private readonly SliceColumn[] _columns = Array.ConvertAll(columns, column => new SliceColumn(column));
    private readonly bool[] _isCurrent = new bool[columns.Length];
    private readonly bool[] _hadOnlyGaps = new bool[columns.Length];
    private Block _block = null!;
    private Box _box = null!;
    private int _count;

    public override int Count => _count;

    public void MoveTo(Block block, Box box)
    {
        _block = block;
        _box = box;
        _count = (int)box.Size;
        Array.Clear(_isCurrent, 0, _isCurrent.Length);
    }

    public int RunLength(int column)
    {
        int[] axes = columns[column].Axes;
        long run = 1;
        for (int axis = _box.Rank - 1; axis >= 0 && (_box.Count[axis] == 1 || !axes.Contains(axis)); axis--)
        {
            run *= _box.Count[axis];
        }

        return (int)run;
    }

    public bool AllNaNsAreMissing(int column) => _hadOnlyGaps[column];

    public string? RepeatKey(int[] wanted)
    {
        int[] axes = [.. wanted.SelectMany(column => columns[column].Axes)];
        var otherAxes = Enumerable.Range(0, _box.Rank).Except(axes);
        bool isOnlySlice = otherAxes.All(axis => _box.Count[axis] == extent.Count[axis]);
        return isOnlySlice ? null : string.Join(" ", _box.Along(axes).Start.Concat(_box.Count));
    }

    [MethodImpl(Hot.Loop)]
    public override void ReadPlainNumbers(int column, FieldParser parser, double[] numbers)
    {
        var fields = Column(column);
        if (fields.Decoder.IsText || fields.Decoder.IsTime)
        {
            base.ReadPlainNumbers(column, parser, numbers);
            return;
        }

        fields.CopyNumbersTo(numbers);
        _hadOnlyGaps[column] = parser.ParsePlain(numbers, _count);
    }

    public override void Encode(int column, TextDictionary dictionary, int[] codes) =>
        Column(column).Encode(dictionary, codes, RunLength(column));

    [MethodImpl(Hot.Loop)]
    public override ParseResult ParseField(int row, int column, FieldParser parser) =>
        Column(column).ValueOf(row) is { } value ? parser.Parse(value) : ParseError.Missing;

    [MethodImpl(Hot.Loop)]
    public override object? ValueOf(int row, int column)
    {
        object? value = Column(column).ValueOf(row);
        return value is CalendarTime time ? time.ToString() : value;
    }

    [MethodImpl(Hot.Inline)]
    private SliceColumn Column(int column)
    {
        if (!_isCurrent[column])
        {
            _columns[column].MoveTo(_block.Column(column), _box);
            _isCurrent[column] = true;
        }

        return _columns[column];
    }
}
