using System.Text.RegularExpressions;

namespace EqualAreaGrid.Parsing;

/// <summary>The text of the coordinates in a field of JSON, or the reason why there are none.</summary>
internal readonly record struct JsonPoint(string Latitude, string Longitude, ParseError Error = ParseError.None)
{
    private const RegexOptions Options = RegexOptions.Singleline | RegexOptions.Compiled;

    /// <summary>A point, or a multipoint of one point.</summary>
    private static readonly Regex GeoJson = new(
        """
        ^(?=.*"type"\s*:\s*"(Multi)?Point") .*? "coordinates"\s*:\s*
        (?<nested>\[\s*)? \[ (?<x>[^,\[\]]+) , (?<y>[^,\[\]]+) (,[^\[\]]*)? \] (?(nested)\s*\])
        """,
        Options | RegexOptions.IgnorePatternWhitespace
    );

    private static readonly Regex CrsName = new("""(?<!\\)"crs"\s*:.*?"name"\s*:\s*"([^"]+)"+""", Options);

    /// <summary>A member such as "lat": 52.5. A quote after a backslash is inside some other string.</summary>
    private static readonly Regex Coordinate = new(
        """
        (?<!\\)" ((?<latitude>lat|latitude)|lon|lng|long|longitude) "\s*:\s*
        ("(?<value>[^"]*)" | (?<value>[^\s,{}\[\]]+))
        """,
        Options | RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    );

    /// <summary>
    /// Finds a GeoJSON point, or else the one latitude and the one longitude at any depth of an object.
    /// </summary>
    public static JsonPoint Find(string json)
    {
        var geometry = GeoJson.Match(json);
        if (!geometry.Success)
        {
            return FromMembers(json);
        }

        if (
            json.Contains("\"crs\"")
            && CoordinateSystem.Parse(CrsName.Match(json).Groups[1].Value) is { Kind: CoordinateSystemKind.NotDegrees }
        )
        {
            return None(ParseError.Projected);
        }

        return new JsonPoint(geometry.Groups["y"].Value, geometry.Groups["x"].Value);
    }

    private static JsonPoint FromMembers(string json)
    {
        var members = Coordinate.Matches(json);
        if (members.Count != 2 || IsLatitude(members[0]) == IsLatitude(members[1]))
        {
            return None(json == "{}" ? ParseError.Missing : ParseError.NotAPoint);
        }

        int latitude = IsLatitude(members[0]) ? 0 : 1;
        return new JsonPoint(members[latitude].Groups["value"].Value, members[1 - latitude].Groups["value"].Value);

        static bool IsLatitude(Match member) => member.Groups["latitude"].Success;
    }

    private static JsonPoint None(ParseError error) => new("", "", error);
}
