using System.Globalization;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>The members that state a coordinate system: GeoJSON's crs of 2008, and Esri's spatialReference.</summary>
internal static class JsonCrs
{
    private static readonly string[] GeoJsonMembers =
    [
        "crs.properties.name",
        "crs.properties.code",
        "crs.properties.href",
    ];

    private static readonly string[] EsriMembers =
    [
        "spatialReference.latestWkid",
        "spatialReference.wkid",
        "spatialReference.wkt",
        "spatialReference.wkt2",
    ];

    public static IEnumerable<string> AllMembers => GeoJsonMembers.Concat(EsriMembers);

    /// <summary>The members that may state the system of a geometry's coordinate.</summary>
    public static string[] MembersFor(Column coordinate) =>
        EsriJson.AxisOf(coordinate) is null ? GeoJsonMembers : EsriMembers;

    /// <summary>Parses a member's value, which is a code, a name or well-known text. Null if it is blank.</summary>
    public static CoordinateSystem? Parse(string text) =>
        long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long code)
            ? CoordinateSystem.FromSrid(code)
            : CoordinateSystem.Parse(text);
}
