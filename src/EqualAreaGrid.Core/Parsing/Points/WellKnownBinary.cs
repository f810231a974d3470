using System.Runtime.CompilerServices;
#if NET
using System.Buffers.Binary;
#endif

namespace EqualAreaGrid.Parsing;

internal enum WkbKind
{
    Malformed,
    Point,

    /// <summary>A line, a polygon, or a multipoint that has not exactly one point.</summary>
    OtherShape,
}

/// <summary>A geometry in well-known binary. Its coordinates are NaN unless it is a point.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="X">The longitude or easting.</param>
/// <param name="Y">The latitude or northing.</param>
/// <param name="Srid">Its coordinate system; 0 if it states none.</param>
internal readonly record struct WkbGeometry(WkbKind Kind, double X = double.NaN, double Y = double.NaN, long Srid = 0)
{
    public bool IsProjectedPoint => !Parsing.Srid.IsInDegrees(Srid);
}

/// <summary>Reads points from OGC's well-known binary, and from PostGIS's extended form of it.</summary>
internal static class WellKnownBinary
{
    /// <summary>A byte for the byte order, four for the type, and two doubles.</summary>
    private const int ShortestPoint = 21;

    private const uint PointType = 1;
    private const uint MultiPointType = 4;
    private const uint HasSrid = 0x2000_0000;
    private const uint ExtendedFlags = 0xF000_0000;

    /// <summary>Decodes a geometry in hexadecimal, as PostGIS prints it; null if the text is anything else.</summary>
    public static byte[]? FromHex(ReadOnlySpan<char> text)
    {
        if (text.Length < 2 * ShortestPoint || text.Length % 2 != 0 || text is not ['0', '0' or '1', ..])
        {
            return null;
        }

        byte[] bytes = new byte[text.Length / 2];
        for (int i = 0; i < bytes.Length; i++)
        {
            int high = ValueOf(text[2 * i]);
            int low = ValueOf(text[2 * i + 1]);
            if (high < 0 || low < 0)
            {
                return null;
            }

            bytes[i] = (byte)(16 * high + low);
        }

        return bytes;
    }

    /// <summary>Reads a point, or the only point of a multipoint. Any height or measure is ignored.</summary>
    [MethodImpl(Hot.Loop)]
    public static WkbGeometry ReadPoint(ReadOnlySpan<byte> bytes)
    {
        var reader = new Reader(bytes);
        uint type = reader.TakeType();
        if (type == MultiPointType && reader.TakeUInt32() == 1)
        {
            type = reader.TakeType();
        }

        if (type != PointType)
        {
            return new WkbGeometry(reader.IsMalformed ? WkbKind.Malformed : WkbKind.OtherShape);
        }

        double x = reader.TakeDouble();
        double y = reader.TakeDouble();
        return reader.IsMalformed
            ? new WkbGeometry(WkbKind.Malformed)
            : new WkbGeometry(WkbKind.Point, x, y, reader.Srid);
    }

    private static int ValueOf(char digit) =>
        digit switch
        {
            >= '0' and <= '9' => digit - '0',
            >= 'A' and <= 'F' => digit - 'A' + 10,
            >= 'a' and <= 'f' => digit - 'a' + 10,
            _ => -1,
        };

    /// <summary>Takes one number after another. Past the end it gives 0, and sets <see cref="IsMalformed"/>.</summary>
    private ref struct Reader(ReadOnlySpan<byte> bytes)
    {
        private ReadOnlySpan<byte> _rest = bytes;
        private bool _isLittleEndian;

        public bool IsMalformed { get; private set; }

        public long Srid { get; private set; }

        /// <summary>Takes what starts a geometry: its byte order, its type, and its SRID if it has one.</summary>
        [MethodImpl(Hot.Inline)]
        public uint TakeType()
        {
            ulong byteOrder = Take(sizeof(byte));
            IsMalformed |= byteOrder > 1;
            _isLittleEndian = byteOrder == 1;

            uint type = TakeUInt32();
            if ((type & HasSrid) != 0)
            {
                Srid = TakeUInt32();
            }

            // ISO's form adds 1000 to the type for a height, and 2000 for a measure.
            return (type & ~ExtendedFlags) % 1000;
        }

        [MethodImpl(Hot.Inline)]
        public uint TakeUInt32() => (uint)Take(sizeof(uint));

        [MethodImpl(Hot.Inline)]
        public double TakeDouble() => BitConverter.Int64BitsToDouble((long)Take(sizeof(double)));

        [MethodImpl(Hot.Inline)]
        private ulong Take(int size)
        {
            if (_rest.Length < size)
            {
                IsMalformed = true;
                return 0;
            }

            var field = _rest[..size];
            _rest = _rest[size..];
#if NET
            if (size == sizeof(ulong) && _isLittleEndian)
            {
                return BinaryPrimitives.ReadUInt64LittleEndian(field);
            }
#endif
            ulong value = 0;
            for (int i = 0; i < size; i++)
            {
                value = (value << 8) | field[_isLittleEndian ? size - 1 - i : i];
            }

            return value;
        }
    }
}
