using System.Globalization;
using System.Text.RegularExpressions;

namespace EqualAreaGrid.Sources;

/// <summary>The column names of a GeoJSON or KML feature's point, and the checks on geometries.</summary>
internal static class FeatureGeometry
{
    public const string Name = "geometry";
    public const string Latitude = Name + ".latitude";
    public const string Longitude = Name + ".longitude";
    public const string Elevation = Name + ".elevation";

    public static void WarnOfNonPoints(SourceRequest request, long count)
    {
        if (count > 0)
        {
            string which = count == 1 ? "that is no point, and so has" : "that are no points, and so have";
            request.Reporter.Warn(
                DoubtId.NotAPoint,
                $"{request.Path} has {Text.Count(count, "feature")} {which} no position. "
                    + "If other columns hold one, name them with -LatitudeProperty and -LongitudeProperty."
            );
        }
    }

    /// <summary>
    /// Throws unless a CRS name, such as EPSG:4326 or CRS84, is known to mean degrees from Greenwich.
    /// </summary>
    public static void RequireDegrees(string path, string crs)
    {
        var number = Regex.Match(crs, "(?<![0-9])[0-9]{4}$");
        bool isListed = number.Success && IsGeographicEpsgCode(int.Parse(number.Value, CultureInfo.InvariantCulture));
        if (!isListed && !Regex.IsMatch(crs, "(CRS|WGS)[: ]?(84h?|83|27)$", RegexOptions.IgnoreCase))
        {
            string advice = "Convert it to WGS 84 (EPSG:4326) first.";
            throw new GridException(
                ErrorId.ProjectedCoordinates,
                $"{path} has its coordinates in {Text.Quoted(crs)}, which is not known to be in degrees. {advice}"
            );
        }
    }

    /// <summary>True for EPSG's blocks of geographic systems, and for later codes in common use.</summary>
    private static bool IsGeographicEpsgCode(int code) =>
        code is (>= 4120 and <= 4326 and not 4217) or (>= 4600 and <= 4646) or (>= 4657 and <= 4765)
        || code is 4490 or 4937 or 4979 or 6318 or 6668 or 6697 or 6706 or 7843 or 7844;
}
