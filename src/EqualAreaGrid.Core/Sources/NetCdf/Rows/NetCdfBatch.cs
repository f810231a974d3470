using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>A batch of consecutive rows of a <see cref="NetCdfBlock"/>.</summary>
internal sealed class NetCdfBatch(Column[] names, VariableColumn[] columns, Hyperslab extent)
    : ObjectBatch(names),
        IArrayBatch
{
    private readonly NetCdfBatchColumn[] _columns = Array.ConvertAll(columns, column => new NetCdfBatchColumn(column));
    private readonly bool[] _isCurrent = new bool[columns.Length];
    private readonly bool[] _allNaNsAreMissing = new bool[columns.Length];
    private NetCdfBlock _block = null!;
    private Hyperslab _slab = null!;
    private int _count;

    public override int Count => _count;

    public void MoveTo(NetCdfBlock block, Hyperslab slab)
    {
        _block = block;
        _slab = slab;
        _count = (int)slab.Size;
        Array.Clear(_isCurrent, 0, _isCurrent.Length);
    }

    public int RunLength(int column)
    {
        int[] axes = columns[column].Axes;
        long run = 1;
        for (int axis = _slab.Rank - 1; axis >= 0 && (_slab.Count[axis] == 1 || !axes.Contains(axis)); axis--)
        {
            run *= _slab.Count[axis];
        }

        return (int)run;
    }

    public bool AllNaNsAreMissing(int column) => _allNaNsAreMissing[column];

    public string? RepeatKey(int[] keyColumns)
    {
        int[] axes = [.. keyColumns.SelectMany(column => columns[column].Axes)];
        var otherAxes = Enumerable.Range(0, _slab.Rank).Except(axes);
        bool isUnique = otherAxes.All(axis => _slab.Count[axis] == extent.Count[axis]);
        return isUnique ? null : string.Join(" ", _slab.SelectAxes(axes).Start.Concat(_slab.Count));
    }

    [MethodImpl(Hot.Loop)]
    public override void ReadPlainNumbers(int column, FieldParser parser, double[] numbers)
    {
        var fields = GetColumn(column);
        if (fields.Decoder.IsText || fields.Decoder.IsTime)
        {
            base.ReadPlainNumbers(column, parser, numbers);
            return;
        }

        fields.CopyNumbersTo(numbers);
        _allNaNsAreMissing[column] = parser.ParsePlain(numbers, _count);
    }

    public override void Encode(int column, TextDictionary dictionary, int[] codes) =>
        GetColumn(column).Encode(dictionary, codes, RunLength(column));

    [MethodImpl(Hot.Loop)]
    public override ParseResult ParseField(int row, int column, FieldParser parser) =>
        GetColumn(column).ValueOf(row) is { } value ? parser.Parse(value) : ParseError.Missing;

    [MethodImpl(Hot.Loop)]
    public override object? ValueOf(int row, int column)
    {
        object? value = GetColumn(column).ValueOf(row);
        return value is CalendarTime time ? time.ToString() : value;
    }

    [MethodImpl(Hot.Inline)]
    private NetCdfBatchColumn GetColumn(int column)
    {
        if (!_isCurrent[column])
        {
            _columns[column].MoveTo(_block.GetColumn(column), _slab);
            _isCurrent[column] = true;
        }

        return _columns[column];
    }
}
