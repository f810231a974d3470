#if NET
using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;
using Parquet;
using Parquet.Schema;

namespace EqualAreaGrid.Sources;

/// <summary>
/// One coordinate of the points in a column of well-known binary. It is NaN where a row has no point.
/// </summary>
internal class WkbCoordinate : ParquetColumn
{
    private double[] _numbers = [];

    /// <summary>The latitudes decode the column, and fill the longitudes too.</summary>
    public override void Decode(ParquetRowGroupReader group) { }

    public override object? ValueOf(int row) => double.IsNaN(_numbers[row]) ? null : _numbers[row];

    [MethodImpl(Hot.Loop)]
    public override void Skim(int start, int count, FieldParser parser, double[] numbers)
    {
        for (int i = 0; i < count; i++)
        {
            numbers[i] = parser.ParsePlain(_numbers[start + i]);
        }
    }

    public double[] Reserve(int rows)
    {
        Buffers.Reserve(ref _numbers, rows);
        return _numbers;
    }
}

/// <summary>The points in a column of well-known binary. As a column, it is their latitudes.</summary>
internal sealed class WkbPoints(DataField field) : WkbCoordinate
{
    private const uint Point = 1;
    private const uint MultiPoint = 4;

    /// <summary>PostGIS sets this bit where a system's number follows the type, and higher ones for Z and M.</summary>
    private const uint HasSystem = 0x2000_0000;

    private readonly FlatValues<ReadOnlyMemory<byte>> _shapes = new(field);

    public WkbCoordinate Longitudes { get; } = new();

    /// <summary>How many of the row group's shapes are no point.</summary>
    public int OtherShapes { get; private set; }

    [MethodImpl(Hot.Loop)]
    public override void Decode(ParquetRowGroupReader group)
    {
        _shapes.Decode(group);
        int rows = (int)group.RowCount;
        double[] latitudes = Reserve(rows);
        double[] longitudes = Longitudes.Reserve(rows);
        OtherShapes = 0;
        for (int row = 0; row < rows; row++)
        {
            (double X, double Y)? point = _shapes.Has(row) ? PointIn(_shapes.At(row).Span) : (double.NaN, double.NaN);
            OtherShapes += point is null ? 1 : 0;
            longitudes[row] = point?.X ?? double.NaN;
            latitudes[row] = point?.Y ?? double.NaN;
        }
    }

    /// <summary>A point, or the only one of a multipoint. Null for any other shape.</summary>
    [MethodImpl(Hot.Loop)]
    private static (double X, double Y)? PointIn(ReadOnlySpan<byte> shape)
    {
        var rest = shape;
        uint type = TakeType(ref rest, out bool isLittleEndian);
        if (type == MultiPoint && TakeWhole(ref rest, isLittleEndian) == 1)
        {
            type = TakeType(ref rest, out isLittleEndian);
        }

        if (type != Point)
        {
            return null;
        }

        return (RealAt(rest, isLittleEndian), RealAt(rest[sizeof(double)..], isLittleEndian));
    }

    [MethodImpl(Hot.Inline)]
    private static uint TakeType(ref ReadOnlySpan<byte> rest, out bool isLittleEndian)
    {
        isLittleEndian = rest[0] == 1;
        rest = rest[1..];
        uint type = TakeWhole(ref rest, isLittleEndian);
        if ((type & HasSystem) != 0)
        {
            rest = rest[sizeof(uint)..];
        }

        // ISO adds thousands for Z and M.
        return type % HasSystem % 1000;
    }

    [MethodImpl(Hot.Inline)]
    private static uint TakeWhole(ref ReadOnlySpan<byte> rest, bool isLittleEndian)
    {
        uint whole = BinaryPrimitives.ReadUInt32LittleEndian(rest);
        rest = rest[sizeof(uint)..];
        return isLittleEndian ? whole : BinaryPrimitives.ReverseEndianness(whole);
    }

    [MethodImpl(Hot.Inline)]
    private static double RealAt(ReadOnlySpan<byte> bytes, bool isLittleEndian) =>
        isLittleEndian ? BinaryPrimitives.ReadDoubleLittleEndian(bytes) : BinaryPrimitives.ReadDoubleBigEndian(bytes);
}
#endif
