namespace EqualAreaGrid.Sources;

/// <summary>The column names of a feature's point, and the doubt about features that have none.</summary>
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
}
