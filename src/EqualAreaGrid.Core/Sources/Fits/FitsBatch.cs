using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>A batch of rows of a FITS binary table, kept as bytes and decoded on demand.</summary>
/// <param name="header">The table's header.</param>
/// <param name="table">Its layout.</param>
/// <param name="heap">Its arrays of varying length; null if no column that is read has any.</param>
/// <param name="text">Decodes its strings.</param>
internal sealed class FitsBatch(FitsHeader header, FitsTable table, byte[]? heap, BinaryTextDecoder text)
    : ObjectBatch(table.Columns)
{
    private byte[] _bytes = [];
    private int _count;

    public override int Count => _count;

    public void Load(FitsFile file, int count)
    {
        Buffers.Reserve(ref _bytes, count * table.RowSize);
        file.ReadExactly(_bytes, count * table.RowSize);
        _count = count;
    }

    [MethodImpl(Hot.Loop)]
    public override void ReadPlainNumbers(int column, FieldParser parser, double[] numbers)
    {
        var field = table.Fields[column];
        if (!field.Type.IsScalarNumber)
        {
            base.ReadPlainNumbers(column, parser, numbers);
            return;
        }

        int rowSize = table.RowSize;
        for (int row = 0; row < _count; row++)
        {
            numbers[row] = parser.ParsePlain(field.Type.NumberAt(_bytes, row * rowSize + field.Offset));
        }
    }

    /// <summary>A time may be stored as two numbers, whose sum it is.</summary>
    [MethodImpl(Hot.Loop)]
    public override ParseResult ParseField(int row, int column, FieldParser parser) =>
        IsTimeInTwoParts(column) ? parser.Parse(SumOfParts(row, column)) : parser.Parse(ValueOf(row, column));

    [MethodImpl(Hot.Loop)]
    public override object? ValueOf(int row, int column)
    {
        if (IsTimeInTwoParts(column) && double.IsNaN(SumOfParts(row, column)))
        {
            return null;
        }

        var field = table.Fields[column];
        int at = row * table.RowSize + field.Offset;
        return field.PointerSize == 0 ? field.Type.ValueAt(_bytes, at, field.Count, text) : ReadHeapArray(field, at);
    }

    /// <summary>Reads one element of a fixed-length numeric field; NaN if it is missing.</summary>
    [MethodImpl(Hot.Inline)]
    public double NumberAt(int row, int column, int item) =>
        table.Fields[column].Type.NumberAt(_bytes, OffsetOf(row, column, item));

    /// <summary>Reads one element of a fixed-length field as an object, so that an integer keeps every digit.</summary>
    public object? ItemAt(int row, int column, int item) =>
        table.Fields[column].Type.ItemAt(_bytes, OffsetOf(row, column, item));

    [MethodImpl(Hot.Inline)]
    private bool IsTimeInTwoParts(int column) =>
        table.Fields[column].IsPairOfDoubles && table.Columns[column].Epoch is not null;

    private double SumOfParts(int row, int column) => NumberAt(row, column, 0) + NumberAt(row, column, 1);

    [MethodImpl(Hot.Inline)]
    private int OffsetOf(int row, int column, int item)
    {
        var field = table.Fields[column];
        return row * table.RowSize + field.Offset + (int)field.Type.SizeOf(item);
    }

    private object? ReadHeapArray(FitsField field, int at)
    {
        long length = PointerAt(field, at);
        long start = PointerAt(field, at + field.PointerSize);
        if (length == 0 || heap is null)
        {
            return null;
        }

        bool isPossible = length is > 0 and <= int.MaxValue && start >= 0;
        if (!isPossible || start > heap.Length - field.Type.SizeOf(length * field.Count))
        {
            throw header.Damaged("an array lies outside its table");
        }

        return field.Type.ValueAt(heap, (int)start, (int)length * field.Count, text);
    }

    private long PointerAt(FitsField field, int at) =>
        field.PointerSize == sizeof(int) ? BigEndian.Int32(_bytes, at) : BigEndian.Int64(_bytes, at);
}
