#if NET
using System.Text.Json;
using System.Text.Json.Nodes;

namespace EqualAreaGrid.Parsing;

/// <summary>Classifies a coordinate system in PROJJSON, as GeoParquet has it.</summary>
internal static class ProjJson
{
    /// <summary>Returns null if the text is no JSON, or has members of the wrong types.</summary>
    public static CoordinateSystem? Parse(string text)
    {
        try
        {
            return Classify(JsonNode.Parse(text), transformation: null);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            return null;
        }
    }

    private static CoordinateSystem? Classify(JsonNode? system, JsonNode? transformation)
    {
        if (system is null)
        {
            return null;
        }

        string name = (string?)system["name"] ?? "a system without a name";
        return (string?)system["type"] switch
        {
            "BoundCRS" => Classify(system["source_crs"], system["transformation"]),
            "CompoundCRS" => Classify(ItemsOf(system["components"]).FirstOrDefault(), transformation),
            "CoordinateMetadata" => Classify(system["crs"], transformation),
            null or "GeographicCRS" when DatumOf(system) is null && system["id"] is { } id => CoordinateSystem.Parse(
                $"{id["authority"]}:{id["code"]}"
            ),
            null or "GeographicCRS" or "GeodeticCRS" => new(name, DefinitionOf(system, transformation).Kind),
            _ => new(name, CoordinateSystemKind.NotDegrees),
        };
    }

    private static CrsDefinition DefinitionOf(JsonNode system, JsonNode? transformation)
    {
        var datum = DatumOf(system);
        var ellipsoid = datum?["ellipsoid"];
        double? semiMajorAxis = MeasureOf(ellipsoid?["semi_major_axis"]);
        double? inverseFlattening = (double?)ellipsoid?["inverse_flattening"];

        // A third axis is the height.
        var coordinates = system["coordinate_system"];
        var axes = ItemsOf(coordinates?["axis"]).Take(2).ToList();
        var translation = ItemsOf(transformation?["parameters"])
            .Where(parameter => $"{parameter["name"]}".EndsWith("axis translation", StringComparison.Ordinal));
        return new CrsDefinition
        {
            IsInDegrees = axes.Select(axis => axis["unit"]).OfType<JsonNode>().All(IsDegree),
            AxisDirections = axes.ConvertAll(axis => $"{axis["direction"]}"),
            HasGeocentricLatitude = (string?)coordinates?["subtype"] == "spherical",
            PrimeMeridian = MeasureOf(datum?["prime_meridian"]?["longitude"]) ?? 0,
            DatumName = $"{datum?["name"]}",
            SemiMajorAxis = semiMajorAxis,
            SemiMinorAxis = MeasureOf(ellipsoid?["semi_minor_axis"])
                ?? CrsDefinition.SemiMinorAxisOf(semiMajorAxis, inverseFlattening),
            Translation = [.. translation.Select(MeasureOf).OfType<double>()],
        };
    }

    private static JsonNode? DatumOf(JsonNode system) => system["datum"] ?? system["datum_ensemble"];

    private static IEnumerable<JsonNode> ItemsOf(JsonNode? list) => list?.AsArray().OfType<JsonNode>() ?? [];

    /// <summary>A unit is a name, or an object with a name and a size.</summary>
    private static bool IsDegree(JsonNode unit) =>
        unit is JsonObject
            ? CrsDefinition.IsDegree($"{unit["name"]}", (double?)unit["conversion_factor"])
            : CrsDefinition.IsDegree($"{unit}", radians: null);

    /// <summary>A measure is a number, or an object with a value and a unit.</summary>
    private static double? MeasureOf(JsonNode? measure)
    {
        if (measure is not JsonObject)
        {
            return (double?)measure;
        }

        double factor = (double?)(measure["unit"] as JsonObject)?["conversion_factor"] ?? 1;
        return (double?)measure["value"] * factor;
    }
}
#endif
