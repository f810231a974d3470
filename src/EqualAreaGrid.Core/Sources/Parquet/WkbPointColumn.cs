#if NET
using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;
using Parquet;
using Parquet.Schema;

namespace EqualAreaGrid.Sources;

/// <summary>
/// One coordinate of the points in a column of well-known binary. It is NaN where a row has no point.
/// </summary>
internal class WkbCoordinateColumn : ParquetColumn
{
    private double[] _numbers = [];

    /// <summary>Does nothing: <see cref="WkbPointColumn"/> decodes both coordinates.</summary>
    public override void Decode(ParquetRowGroupReader group) { }

    public override object? ValueOf(int row) => double.IsNaN(_numbers[row]) ? null : _numbers[row];

    [MethodImpl(Hot.Loop)]
    public override void ReadPlainNumbers(int start, int count, FieldParser parser, double[] numbers)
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

/// <summary>Decodes the points in a column of well-known binary. Its own values are the latitudes.</summary>
internal sealed class WkbPointColumn(DataField field) : WkbCoordinateColumn
{
    private static readonly WkbGeometry NoPoint = new(WkbKind.Point);

    private readonly ParquetFlatColumn<ReadOnlyMemory<byte>> _shapes = new(field);

    public WkbCoordinateColumn Longitudes { get; } = new();

    /// <summary>The number of geometries in the row group that are not points.</summary>
    public int OtherShapeCount { get; private set; }

    /// <summary>
    /// An SRID in the row group that is not WGS 84 or near it, and above all a projected one. Projected points are read
    /// as missing.
    /// </summary>
    public long? OtherSrid { get; private set; }

    [MethodImpl(Hot.Loop)]
    public override void Decode(ParquetRowGroupReader group)
    {
        _shapes.Decode(group);
        int rows = (int)group.RowCount;
        double[] latitudes = Reserve(rows);
        double[] longitudes = Longitudes.Reserve(rows);
        OtherShapeCount = 0;
        OtherSrid = null;
        for (int row = 0; row < rows; row++)
        {
            var point = _shapes.HasValue(row) ? WellKnownBinary.ReadPoint(_shapes.At(row).Span) : NoPoint;
            if (point.Kind == WkbKind.Malformed)
            {
                throw new InvalidDataException("A geometry is not well-known binary.");
            }

            var system = Srid.KindOf(point.Srid);
            if (system == CoordinateSystemKind.NotDegrees)
            {
                OtherSrid = point.Srid;
                point = NoPoint;
            }
            else if (system == CoordinateSystemKind.OtherDatum)
            {
                OtherSrid ??= point.Srid;
            }

            OtherShapeCount += point.Kind == WkbKind.OtherShape ? 1 : 0;
            longitudes[row] = point.X;
            latitudes[row] = point.Y;
        }
    }
}
#endif
