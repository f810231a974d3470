using System.Text.RegularExpressions;

namespace EqualAreaGrid.Parsing;

/// <summary>Inspects a coordinate reference system in well-known text (WKT), as in a .prj file.</summary>
internal static class WktCrs
{
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>
    /// Matches projected, local and geocentric systems; grads and radians; a prime meridian other than 0; and a
    /// projection in Esri's older format, which is not WKT.
    /// </summary>
    private const string NotDegreesPattern =
        @"\b(PROJCS|PROJCRS|PROJECTEDCRS|LOCAL_CS|ENGCRS|GEOCCS)\s*[\[(]"
        + @"|UNIT\s*[\[(]\s*""(grad|gon|radian)"
        + @"|PRIMEM\s*[\[(]\s*""[^""]*""\s*,\s*-?[0.]*[1-9]"
        + @"|^\s*Projection\s+(?!GEOGRAPHIC)\w";

    /// <summary>True also for Esri's older format, whose first word is Projection.</summary>
    public static bool IsWkt(string text) => Regex.IsMatch(text, @"^\s*(\w+\s*[\[(]|Projection\s)", Options);

    public static CoordinateSystem Parse(string text)
    {
        string[] pieces = text.Split('"');
        string name = pieces.Length > 1 ? pieces[1] : text.Trim();
        bool isDegrees = !Regex.IsMatch(text, NotDegreesPattern, Options);
        return new CoordinateSystem(name, isDegrees ? CoordinateSystemKind.Standard : CoordinateSystemKind.NotDegrees);
    }

    /// <summary>Returns the system's name if it is not in degrees from Greenwich; otherwise null.</summary>
    public static string? FindProjectionName(string text) =>
        Parse(text) is { Kind: CoordinateSystemKind.NotDegrees } system ? system.Name : null;
}
