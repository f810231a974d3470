#if NET
using System.Text.Json.Nodes;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>What a GeoParquet file states about its columns of geometries.</summary>
/// <param name="json">The file's metadata under the key "geo".</param>
internal sealed class GeoParquetMetadata(string json)
{
    private readonly JsonNode? _root = JsonNode.Parse(json);

    /// <summary>The name of the primary column, which the other properties describe.</summary>
    public string Column => (string?)_root?["primary_column"] ?? "geometry";

    /// <summary>"WKB", or a native encoding such as "point", which has columns of x and y.</summary>
    public string Encoding => (string?)MetadataOf(Column)?["encoding"] ?? "WKB";

    /// <summary>
    /// Whether points or multipoints are among the listed types of geometry; null if none are listed.
    /// </summary>
    public bool? HasPoints =>
        MetadataOf(Column)?["geometry_types"] is JsonArray { Count: > 0 } types
            ? types.Any(type => $"{type}".Contains("Point"))
            : null;

    /// <summary>A system is normally PROJJSON. Early files have well-known text, and some only a code.</summary>
    public CoordinateSystem? CoordinateSystemOf(string column) =>
        CoordinateSystem.Parse($"{MetadataOf(column)?["crs"]}");

    private JsonNode? MetadataOf(string column) => _root?["columns"]?[column];
}
#endif
