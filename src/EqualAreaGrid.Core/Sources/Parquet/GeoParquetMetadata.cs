#if NET
using EqualAreaGrid.Parsing;
using System.Text.Json.Nodes;

namespace EqualAreaGrid.Sources;

/// <summary>A GeoParquet file's metadata for its primary geometry column.</summary>
/// <param name="Column">The column's name.</param>
/// <param name="Encoding">"WKB", or a native encoding such as "point", which has columns of x and y.</param>
/// <param name="MayHavePoints">False if the file lists its geometry types, and none is a point or multipoint.</param>
/// <param name="Projection">The name of the CRS; null if it is latitude and longitude from Greenwich.</param>
internal sealed record GeoParquetMetadata(string Column, string Encoding, bool MayHavePoints, string? Projection)
{
    public static GeoParquetMetadata Parse(string json)
    {
        var root = JsonNode.Parse(json);
        string name = (string?)root?["primary_column"] ?? "geometry";
        var column = root?["columns"]?[name];
        var kinds = column?["geometry_types"] as JsonArray ?? [];
        bool mayHavePoints = kinds.Count == 0 || kinds.Any(kind => $"{kind}".Contains("Point"));
        return new GeoParquetMetadata(
            name,
            (string?)column?["encoding"] ?? "WKB",
            mayHavePoints,
            ProjectionOf(column?["crs"])
        );
    }

    /// <summary>A CRS is normally PROJJSON. Early files have well-known text, and some only a code.</summary>
    private static string? ProjectionOf(JsonNode? crs)
    {
        if (crs is not JsonObject)
        {
            string text = (string?)crs ?? "";
            bool isDegrees = text is "" or "EPSG:4326" or "OGC:CRS84";
            if (text.Contains('['))
            {
                return WktCrs.FindProjectionName(text);
            }

            return isDegrees ? null : text;
        }

        string name = (string?)crs["name"] ?? "a system without a name";
        string meridian = (string?)crs["datum"]?["prime_meridian"]?["name"] ?? "Greenwich";
        return (string?)crs["type"] switch
        {
            "BoundCRS" => ProjectionOf(crs["source_crs"]),
            "CompoundCRS" => ProjectionOf(crs["components"]?[0]),
            "GeographicCRS" or null when meridian is "Greenwich" or "Reference Meridian" => null,
            _ => name,
        };
    }
}
#endif
