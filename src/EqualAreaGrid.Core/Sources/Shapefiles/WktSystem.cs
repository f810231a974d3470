#if NET
using System.Text.RegularExpressions;

namespace EqualAreaGrid.Sources;

/// <summary>A coordinate system in well-known text, as a .prj file has it.</summary>
internal static class WktSystem
{
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>
    /// Projected, local and geocentric systems; grads and radians; and a prime meridian other than 0.
    /// </summary>
    private const string NotDegrees =
        @"\b(PROJCS|PROJCRS|PROJECTEDCRS|LOCAL_CS|ENGCRS|GEOCCS)\s*[\[(]"
        + @"|UNIT\s*[\[(]\s*""(grad|gon|radian)"
        + @"|PRIMEM\s*[\[(]\s*""[^""]*""\s*,\s*-?[0.]*[1-9]"
        + @"|^\s*Projection\s+(?!GEOGRAPHIC)\w";

    /// <summary>The system's name, unless it is degrees of latitude and longitude from Greenwich.</summary>
    public static string? ProjectionIn(string text)
    {
        if (!Regex.IsMatch(text, NotDegrees, Options))
        {
            return null;
        }

        string[] pieces = text.Split('"');
        return pieces.Length > 1 ? pieces[1] : text.Trim();
    }
}
#endif
