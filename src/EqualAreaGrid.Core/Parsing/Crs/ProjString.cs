using System.Text.RegularExpressions;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Parsing;

/// <summary>Classifies a coordinate system in PROJ's notation, such as +proj=longlat +datum=WGS84.</summary>
internal sealed class ProjString
{
    /// <summary>The value of each parameter, in lower case. That of a flag is empty.</summary>
    private readonly ILookup<string, string> _parameters;

    private ProjString(string text)
    {
        var pairs = Regex.Matches(text.ToLowerInvariant(), @"(\w+)(?:\s*=\s*(\S+))?").Cast<Match>();
        _parameters = pairs.ToLookup(pair => pair.Groups[1].Value, pair => pair.Groups[2].Value);
    }

    /// <summary>A datum, an ellipsoid and a grid of shifts are given by name, and few are near WGS 84.</summary>
    private bool NamesOtherDatum =>
        ValueOf("datum") is not (null or "wgs84" or "nad83")
        || ValueOf("ellps") is not (null or "wgs84" or "grs80" or "gsk2011" or "pz90" or "sphere")
        || ValueOf("nadgrids") is not (null or "@null");

    /// <summary>Returns null if the text has no +proj.</summary>
    public static CoordinateSystemKind? KindOf(string text) =>
        text.Contains("proj=", StringComparison.OrdinalIgnoreCase) ? new ProjString(text).Classify() : null;

    private static double? ParseNumber(string? text) =>
        Numbers.TryParse(text.AsSpan(), out double number) ? number : null;

    private string? ValueOf(string parameter) => _parameters[parameter].FirstOrDefault();

    private double? NumberOf(string parameter) => ParseNumber(ValueOf(parameter));

    private bool IsZero(string meridian) => ValueOf(meridian) is null or "greenwich" || NumberOf(meridian) == 0;

    private CoordinateSystemKind Classify()
    {
        bool isGeographic = ValueOf("proj") is "longlat" or "latlong" or "lonlat" or "latlon";
        bool isReversed = ValueOf("axis")?.IndexOfAny(['w', 's']) >= 0;
        if (!isGeographic || isReversed || _parameters.Contains("geoc") || !IsZero("pm") || !IsZero("lon_0"))
        {
            return CoordinateSystemKind.NotDegrees;
        }

        double? semiMajorAxis = NumberOf("a");
        double? inverseFlattening = NumberOf("rf") ?? 1 / NumberOf("f");
        var definition = new CrsDefinition
        {
            SemiMajorAxis = semiMajorAxis,
            SemiMinorAxis = NumberOf("b") ?? CrsDefinition.SemiMinorAxisOf(semiMajorAxis, inverseFlattening),
            Translation = [.. (ValueOf("towgs84") ?? "").Split(',').Take(3).Select(ParseNumber).OfType<double>()],
        };
        return NamesOtherDatum ? CoordinateSystemKind.OtherDatum : definition.Kind;
    }
}
