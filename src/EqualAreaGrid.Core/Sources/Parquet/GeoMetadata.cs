#if NET
using System.Text.Json.Nodes;

namespace EqualAreaGrid.Sources;

/// <summary>What a GeoParquet file says of its main geometry.</summary>
/// <param name="Column">The column's name.</param>
/// <param name="Encoding">WKB, or the name of a shape that is stored in columns of x and y.</param>
/// <param name="MayHavePoints">False if the file lists its kinds of shape, and none is a point.</param>
/// <param name="Projection">The coordinate system, unless it is degrees of latitude and longitude.</param>
internal sealed record GeoMetadata(string Column, string Encoding, bool MayHavePoints, string? Projection)
{
    public static GeoMetadata Parse(string json)
    {
        var root = JsonNode.Parse(json);
        string name = (string?)root?["primary_column"] ?? "geometry";
        var column = root?["columns"]?[name];
        var kinds = column?["geometry_types"] as JsonArray ?? [];
        bool mayHavePoints = kinds.Count == 0 || kinds.Any(kind => $"{kind}".Contains("Point"));
        return new GeoMetadata(
            name,
            (string?)column?["encoding"] ?? "WKB",
            mayHavePoints,
            ProjectionOf(column?["crs"])
        );
    }

    /// <summary>A system is PROJJSON. Early files have well-known text, and some a bare code.</summary>
    private static string? ProjectionOf(JsonNode? system)
    {
        if (system is not JsonObject)
        {
            string text = (string?)system ?? "";
            bool isDegrees = text is "" or "EPSG:4326" or "OGC:CRS84";
            if (text.Contains('['))
            {
                return WktSystem.ProjectionIn(text);
            }

            return isDegrees ? null : text;
        }

        string name = (string?)system["name"] ?? "a system without a name";
        string meridian = (string?)system["datum"]?["prime_meridian"]?["name"] ?? "Greenwich";
        return (string?)system["type"] switch
        {
            "BoundCRS" => ProjectionOf(system["source_crs"]),
            "CompoundCRS" => ProjectionOf(system["components"]?[0]),
            "GeographicCRS" or null when meridian is "Greenwich" or "Reference Meridian" => null,
            _ => name,
        };
    }
}
#endif
