using System.Text.RegularExpressions;

namespace EqualAreaGrid.Parsing;

/// <summary>
/// Classifies the .prj of Esri's ArcInfo, which has lines such as "Projection UTM" and "Datum NAD27".
/// </summary>
internal static class ArcInfoCrs
{
    /// <summary>Returns null if the text names no projection.</summary>
    public static CoordinateSystem? Parse(string text)
    {
        if (ValueOf("Projection") is not { } projection)
        {
            return null;
        }

        // DD is decimal degrees, and DS decimal seconds.
        string units = ValueOf("Units") ?? "DD";
        if (projection != "GEOGRAPHIC" || units is not ("DD" or "DEGREES"))
        {
            return new CoordinateSystem($"{projection} {ValueOf("Units")}".Trim(), CoordinateSystemKind.NotDegrees);
        }

        string datum = ValueOf("Datum") ?? ValueOf("Spheroid") ?? "WGS84";
        bool isStandard = datum is "WGS84" or "NAD83" or "HPGN" or "GDA94" or "GRS80" or "GRS1980" or "SPHERE";
        return new CoordinateSystem(
            datum,
            isStandard ? CoordinateSystemKind.Standard : CoordinateSystemKind.OtherDatum
        );

        string? ValueOf(string keyword)
        {
            const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;
            var line = Regex.Match(text, $@"(?m)^[ \t]*{keyword}[ \t]+(\w+)", Options);
            return line.Success ? line.Groups[1].Value.ToUpperInvariant() : null;
        }
    }
}
