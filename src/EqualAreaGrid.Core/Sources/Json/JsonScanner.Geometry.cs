using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Sources;

internal sealed partial class JsonScanner
{
    private static readonly string[] Shapes =
    [
        "MultiPoint",
        "LineString",
        "MultiLineString",
        "Polygon",
        "MultiPolygon",
        "GeometryCollection",
    ];

    /// <summary>
    /// If the object just read is a GeoJSON geometry, replaces its array of coordinates with three values: latitude,
    /// longitude and elevation.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private void ReadGeometry(JsonMember owner, JsonValue type, int arrayIndex)
    {
        bool isPoint = Says(type, "Point");
        if (!isPoint && !IsShape(type))
        {
            return;
        }

        int bracket = _values[arrayIndex].Start;
        _valueCount--;
        for (int i = arrayIndex; i < _valueCount; i++)
        {
            _values[i] = _values[i + 1];
        }

        owner.Coordinates ??= Fields.CoordinatesOf(owner);
        var absent = new JsonValue(Field: 0, isPoint ? JsonKind.Null : JsonKind.Shape, bracket, bracket);
        var longitude = isPoint ? ItemAfter(bracket, absent) : absent;
        var latitude = isPoint ? ItemAfter(longitude.End, absent with { End = longitude.End }) : absent;
        var elevation = isPoint ? ItemAfter(latitude.End, absent) : absent;
        Add(owner.Coordinates[0], latitude.Kind, latitude.Start, latitude.End);
        Add(owner.Coordinates[1], longitude.Kind, longitude.Start, longitude.End);
        Add(owner.Coordinates[2], elevation.Kind, elevation.Start, elevation.End);
    }

    /// <summary>Reads a valid array's next item, given its opening bracket or the previous item's end.</summary>
    [MethodImpl(Hot.Loop)]
    private JsonValue ItemAfter(int end, JsonValue absent)
    {
        int sign = PassSpace(end);
        int start = _bytes[sign] == ']' ? sign : PassSpace(sign + 1);
        if (_bytes[start] == ']')
        {
            return absent;
        }

        int itemEnd = PassValue(start, depth: 1, out var kind);
        return new JsonValue(Field: 0, kind, start, itemEnd);
    }

    private bool IsShape(JsonValue type)
    {
        foreach (string shape in Shapes)
        {
            if (Says(type, shape))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(Hot.Loop)]
    private bool Says(JsonValue text, string word)
    {
        const int CaseBit = 'a' - 'A';
        bool same = text.End - text.Start == word.Length + 2;
        for (int i = 0; same && i < word.Length; i++)
        {
            same = (_bytes[text.Start + 1 + i] | CaseBit) == (word[i] | CaseBit);
        }

        return same;
    }
}
