using System.Collections;
using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Parsing;

/// <summary>Reads one coordinate from a field that holds both: WKT, WKB, GeoJSON, or a plain pair.</summary>
/// <param name="notation">How that coordinate is written.</param>
/// <param name="isLatitude">Which of the two it is.</param>
/// <param name="pairStartsWithLongitude">
/// Whether a plain pair has the longitude first. The three standards always do.
/// </param>
internal sealed class PointReader(Notation notation, bool isLatitude, bool pairStartsWithLongitude) : IFieldReader
{
    [MethodImpl(Hot.Loop)]
    public Reading Read(ReadOnlySpan<char> text)
    {
        if (WellKnownBinary.FromHex(text) is { } bytes)
        {
            return ReadBinary(bytes);
        }

        var point = PointText.Split(text);
        if (point.Flaw != Flaw.None)
        {
            return point.Flaw;
        }

        bool startsWithLongitude = point.StartsWithLongitude ?? pairStartsWithLongitude;
        return notation.Read(isLatitude == startsWithLongitude ? point.Second : point.First);
    }

    public Reading? ReadTyped(object value)
    {
        switch (value)
        {
            case byte[] bytes:
                return ReadBinary(bytes);
            case IList { Count: 2 or 3 } pair when pair[0] is not IList:
                return notation.Read(pair[isLatitude == pairStartsWithLongitude ? 1 : 0]);
            case IList or double:
                return Flaw.NotAPoint;
            default:
                return null;
        }
    }

    private Reading ReadBinary(byte[] bytes)
    {
        var flaw = WellKnownBinary.ReadPoint(bytes, out double x, out double y);
        return flaw == Flaw.None ? notation.Read(isLatitude ? y : x) : flaw;
    }
}
