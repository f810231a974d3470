using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Sources;

internal sealed partial class JsonScanner
{
    private static readonly string[] NonPointTypes =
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
    /// longitude and elevation. A multipoint of one point counts as that point.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private void ReadGeometry(JsonMember parent, JsonValue type, int arrayIndex)
    {
        bool isPoint = EqualsIgnoreCase(type, "Point");
        if (!isPoint && !IsNonPointType(type))
        {
            return;
        }

        int bracket = _values[arrayIndex].Start;
        if (!isPoint && EqualsIgnoreCase(type, "MultiPoint") && FindOnlyPosition(bracket) is var only and >= 0)
        {
            isPoint = true;
            bracket = only;
        }

        _valueCount--;
        for (int i = arrayIndex; i < _valueCount; i++)
        {
            _values[i] = _values[i + 1];
        }

        parent.Coordinates ??= Fields.GetOrAddCoordinates(parent);
        var absent = new JsonValue(FieldId: 0, isPoint ? JsonKind.Null : JsonKind.NonPoint, bracket, bracket);
        var longitude = isPoint ? ReadItemAfter(bracket, absent) : absent;
        var latitude = isPoint ? ReadItemAfter(longitude.End, absent with { End = longitude.End }) : absent;
        var elevation = isPoint ? ReadItemAfter(latitude.End, absent) : absent;
        AddValue(parent.Coordinates[0], latitude.Kind, latitude.Start, latitude.End);
        AddValue(parent.Coordinates[1], longitude.Kind, longitude.Start, longitude.End);
        AddValue(parent.Coordinates[2], elevation.Kind, elevation.Start, elevation.End);
    }

    /// <summary>The index of the one array within a valid array; −1 if it has more items, or none.</summary>
    [MethodImpl(Hot.Loop)]
    private int FindOnlyPosition(int bracket)
    {
        int first = SkipSpace(bracket + 1);
        return _bytes[first] == '[' && _bytes[SkipSpace(SkipNested(first, depth: 1))] == ']' ? first : -1;
    }

    /// <summary>Reads a valid array's next item, given its opening bracket or the previous item's end.</summary>
    [MethodImpl(Hot.Loop)]
    private JsonValue ReadItemAfter(int end, JsonValue absent)
    {
        int separator = SkipSpace(end);
        int start = _bytes[separator] == ']' ? separator : SkipSpace(separator + 1);
        if (_bytes[start] == ']')
        {
            return absent;
        }

        int itemEnd = SkipValue(start, depth: 1, out var kind);
        return new JsonValue(FieldId: 0, kind, start, itemEnd);
    }

    private bool IsNonPointType(JsonValue type)
    {
        foreach (string shape in NonPointTypes)
        {
            if (EqualsIgnoreCase(type, shape))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(Hot.Loop)]
    private bool EqualsIgnoreCase(JsonValue text, string word)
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
