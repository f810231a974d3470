#if NET
using System.Text.RegularExpressions;

namespace EqualAreaGrid.Sources;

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

    /// <summary>Returns the system's name if it is not in degrees from Greenwich; otherwise null.</summary>
    public static string? FindProjectionName(string text)
    {
        if (!Regex.IsMatch(text, NotDegreesPattern, Options))
        {
            return null;
        }

        string[] pieces = text.Split('"');
        return pieces.Length > 1 ? pieces[1] : text.Trim();
    }
}
#endif
