using System.Globalization;
using System.Text.RegularExpressions;

namespace EqualAreaGrid.Parsing;

/// <summary>Recognises a coordinate system by its code or its usual name, alone or in a URN or a URL.</summary>
internal static class CrsName
{
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>
    /// The first code after an authority, since a second is that of the heights; or else a code at the end. A number
    /// with a point, as in urn:ogc:def:crs:EPSG:10.076:4326, is a version.
    /// </summary>
    private static readonly Regex Code = new(
        @"(EPSG|ESRI|SRID).{0,30}?(?<![0-9]\.?)(?<code>[0-9]{4,6})(?!\.?[0-9])|(?<![0-9])(?<code>[0-9]{4,6})$",
        Options
    );

    private static readonly Regex StandardName = new("(CRS|WGS|NAD|ETRS|American)[:_ /]?(19)?(84h?|83|89)$", Options);

    private static readonly Regex Nad27Name = new("(CRS|NAD|American)[:_ /]?(19)?27$", Options);

    /// <summary>Returns null if the text has neither a code nor a known name.</summary>
    public static CoordinateSystemKind? KindOf(string text)
    {
        if (StandardName.IsMatch(text))
        {
            return CoordinateSystemKind.Standard;
        }

        if (Nad27Name.IsMatch(text))
        {
            return CoordinateSystemKind.OtherDatum;
        }

        var code = Code.Match(text).Groups["code"];
        return code.Success ? Srid.KindOf(int.Parse(code.Value, CultureInfo.InvariantCulture)) : null;
    }
}
