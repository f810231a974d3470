#if NET
using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Regions;

namespace EqualAreaGrid.Sources;

/// <summary>
/// Features of a shapefile: their points, and their records as the .dbf has them. A field is decoded only if it is
/// read.
/// </summary>
internal sealed class ShapefileBatch : ObjectBatch
{
    private const int MaxRows = 4096;
    private const int MaxBytes = 1 << 18;

    private readonly ShpFile _shp;
    private readonly DbfFile? _dbf;
    private readonly DbfTextDecoder _decoder;
    private readonly DbfField[] _fields;
    private readonly int _recordLength;
    private readonly byte[] _records;
    private readonly Vertex[] _points;
    private int _count;

    /// <param name="columns">
    /// The fields of the .dbf, and then the latitude and the longitude if those are given.
    /// </param>
    /// <param name="shp">The shapes.</param>
    /// <param name="dbf">The records, if there are any.</param>
    /// <param name="decoder">Decodes the records' text.</param>
    public ShapefileBatch(Column[] columns, ShpFile shp, DbfFile? dbf, DbfTextDecoder decoder)
        : base(columns)
    {
        _shp = shp;
        _dbf = dbf;
        _decoder = decoder;
        _fields = dbf?.Fields ?? [];
        _recordLength = dbf?.RecordLength ?? 0;
        _points = new Vertex[Math.Clamp(MaxBytes / Math.Max(1, _recordLength), Sample.MaxRows, MaxRows)];
        _records = new byte[_points.Length * _recordLength];
    }

    public override int Count => _count;

    /// <summary>The number of the rows' shapes that are not points.</summary>
    public int OtherShapeCount { get; private set; }

    /// <summary>Loads features from one on, without those that are deleted. Returns the next one to load.</summary>
    [MethodImpl(Hot.Loop)]
    public int Load(int feature)
    {
        _count = 0;
        OtherShapeCount = 0;
        for (; feature < _shp.Count && _count < _points.Length; feature++)
        {
            if (_dbf?.IsDeleted(feature) == true)
            {
                continue;
            }

            _dbf?.Read(feature, RecordOf(_count));
            var point = _shp.Read(feature, ShpRecord.PointPrefixLength).FindPoint();
            OtherShapeCount += point is null ? 1 : 0;
            _points[_count++] = point ?? new Vertex(double.NaN, double.NaN);
        }

        return feature;
    }

    [MethodImpl(Hot.Loop)]
    public override void ReadPlainNumbers(int column, FieldParser parser, double[] numbers)
    {
        var field = _fields.ElementAtOrDefault(column);
        if (field is { IsNumeric: false })
        {
            base.ReadPlainNumbers(column, parser, numbers);
            return;
        }

        for (int row = 0; row < _count; row++)
        {
            numbers[row] = parser.ParsePlain(field?.NumberIn(RecordOf(row)) ?? CoordinateOf(row, column));
        }
    }

    [MethodImpl(Hot.Loop)]
    public override object? ValueOf(int row, int column)
    {
        if (column < _fields.Length)
        {
            Header[column].RequireReadable();
            return _fields[column].ValueIn(RecordOf(row), _decoder);
        }

        return CoordinateOf(row, column) is var coordinate and not double.NaN ? coordinate : null;
    }

    private Span<byte> RecordOf(int row) => _records.AsSpan(row * _recordLength, _recordLength);

    private double CoordinateOf(int row, int column) => column == _fields.Length ? _points[row].Y : _points[row].X;
}
#endif
