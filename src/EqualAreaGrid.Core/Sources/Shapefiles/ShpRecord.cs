#if NET
using System.Buffers.Binary;
using EqualAreaGrid.Regions;

namespace EqualAreaGrid.Sources;

/// <summary>The kinds of shape in a .shp. Each also has forms with heights and measures, which are not read.</summary>
internal enum ShapeKind
{
    Unknown,
    Null,
    Point,
    MultiPoint,
    Line,
    Polygon,
    MultiPatch,
}

/// <summary>
/// The content of one record of a .shp. It starts with the shape's type. A point's coordinates follow at once. Any
/// other shape has a bounding box, the number of its parts unless it is a multipoint, and the number of its points.
/// </summary>
internal readonly ref struct ShpRecord
{
    /// <summary>The bytes that <see cref="FindPoint"/> needs: up to the end of a multipoint's first point.</summary>
    public const int PointPrefixLength = CountsOffset + sizeof(int) + VertexLength;

    private const int VertexLength = 2 * sizeof(double);
    private const int CountsOffset = sizeof(int) + 2 * VertexLength;
    private const int PartsOffset = CountsOffset + 2 * sizeof(int);

    /// <summary>Any smaller number stands for no data.</summary>
    private const double MinNumber = -1e38;

    private readonly ReadOnlySpan<byte> _content;
    private readonly FormatErrors _errors;

    public ShpRecord(ReadOnlySpan<byte> content, FormatErrors errors)
    {
        _content = content;
        _errors = errors;
        var kind = KindOf(Slice(0, sizeof(int)));
        if (kind == ShapeKind.Unknown)
        {
            throw errors.Damaged("A shape is of no known type.");
        }

        bool isEmpty = kind is not (ShapeKind.Null or ShapeKind.Point) && IntegerAt(CountsOffset) == 0;
        Kind = isEmpty ? ShapeKind.Null : kind;
    }

    /// <summary>An empty shape counts as null.</summary>
    public ShapeKind Kind { get; }

    public static ShapeKind KindOf(ReadOnlySpan<byte> type) =>
        BinaryPrimitives.ReadInt32LittleEndian(type) switch
        {
            0 => ShapeKind.Null,
            1 or 11 or 21 => ShapeKind.Point,
            3 or 13 or 23 => ShapeKind.Line,
            5 or 15 or 25 => ShapeKind.Polygon,
            8 or 18 or 28 => ShapeKind.MultiPoint,
            31 => ShapeKind.MultiPatch,
            _ => ShapeKind.Unknown,
        };

    /// <summary>A point, or the only point of a multipoint. A null shape gives NaN, and any other shape null.</summary>
    public Vertex? FindPoint() =>
        Kind switch
        {
            ShapeKind.Null => new Vertex(double.NaN, double.NaN),
            ShapeKind.Point => VertexAt(sizeof(int)),
            ShapeKind.MultiPoint when IntegerAt(CountsOffset) == 1 => VertexAt(CountsOffset + sizeof(int)),
            _ => null,
        };

    /// <summary>
    /// The rings of a polygon. The record lists the index of each ring's first point, and then all points.
    /// </summary>
    public List<Vertex[]> ReadRings()
    {
        int ringCount = IntegerAt(CountsOffset);
        int pointCount = IntegerAt(CountsOffset + sizeof(int));
        long pointsOffset = PartsOffset + (long)ringCount * sizeof(int);
        if (ringCount < 0 || pointCount < 0 || pointsOffset + (long)pointCount * VertexLength > _content.Length)
        {
            throw _errors.Damaged("A polygon does not fit its record.");
        }

        List<Vertex[]> rings = [];
        for (int ring = 0; ring < ringCount; ring++)
        {
            int start = IntegerAt(PartsOffset + ring * sizeof(int));
            int end = ring + 1 < ringCount ? IntegerAt(PartsOffset + (ring + 1) * sizeof(int)) : pointCount;
            if (start < 0 || end < start || end > pointCount)
            {
                throw _errors.Damaged("A polygon's rings are out of order.");
            }

            rings.Add(VerticesAt((int)pointsOffset + start * VertexLength, end - start));
        }

        return rings;
    }

    private Vertex[] VerticesAt(int offset, int count)
    {
        var vertices = new Vertex[count];
        for (int i = 0; i < count; i++)
        {
            vertices[i] = VertexAt(offset + i * VertexLength);
        }

        return vertices;
    }

    private Vertex VertexAt(int offset) => new(NumberAt(offset), NumberAt(offset + sizeof(double)));

    private double NumberAt(int offset)
    {
        double number = BinaryPrimitives.ReadDoubleLittleEndian(Slice(offset, sizeof(double)));
        return number < MinNumber ? double.NaN : number;
    }

    private int IntegerAt(int offset) => BinaryPrimitives.ReadInt32LittleEndian(Slice(offset, sizeof(int)));

    private ReadOnlySpan<byte> Slice(int offset, int length) =>
        offset + length <= _content.Length
            ? _content.Slice(offset, length)
            : throw _errors.Damaged("A shape does not fit its record.");
}
#endif
