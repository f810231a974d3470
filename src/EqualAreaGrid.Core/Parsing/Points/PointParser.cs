using System.Collections;
using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Parsing;

/// <summary>Parses one coordinate from a field that holds both: WKT, WKB, GeoJSON, or a plain pair.</summary>
/// <param name="parser">Parses that coordinate, once it is split from the other.</param>
/// <param name="isLatitude">Whether the latitude is wanted, or the longitude.</param>
/// <param name="pairStartsWithLongitude">
/// Whether a plain pair has the longitude first. WKT, WKB and GeoJSON always do.
/// </param>
internal sealed class PointParser(FieldParser parser, bool isLatitude, bool pairStartsWithLongitude) : ICustomParser
{
    /// <summary>The SRID that a field of well-known text or binary states; 0 if it states none.</summary>
    public static long SridOf(object field)
    {
        var text = (field as string).AsSpan();
        if ((field as byte[] ?? WellKnownBinary.FromHex(text)) is { } bytes)
        {
            return WellKnownBinary.ReadPoint(bytes).Srid;
        }

        return PointText.SridOf(text) is var srid and not double.NaN ? (long)srid : 0;
    }

    [MethodImpl(Hot.Loop)]
    public ParseResult Parse(ReadOnlySpan<char> text)
    {
        if (WellKnownBinary.FromHex(text) is { } bytes)
        {
            return ParseBinary(bytes);
        }

        var point = PointText.Split(text);
        if (point.Error != ParseError.None)
        {
            return point.Error;
        }

        bool startsWithLongitude = point.StartsWithLongitude ?? pairStartsWithLongitude;
        return parser.Parse(isLatitude == startsWithLongitude ? point.Second : point.First);
    }

    public ParseResult? ParseTyped(object value)
    {
        switch (value)
        {
            case byte[] bytes:
                return ParseBinary(bytes);
            case IList { Count: 2 or 3 } pair when pair[0] is not IList:
                return parser.Parse(pair[isLatitude == pairStartsWithLongitude ? 1 : 0]);
            case IList or double:
                return ParseError.NotAPoint;
            default:
                return null;
        }
    }

    private ParseResult ParseBinary(byte[] bytes)
    {
        var point = WellKnownBinary.ReadPoint(bytes);
        if (point.Kind != WkbKind.Point)
        {
            return ParseError.NotAPoint;
        }

        return point.IsProjectedPoint ? ParseError.Projected : parser.Parse(isLatitude ? point.Y : point.X);
    }
}
