#if NET
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>The latitude and longitude columns for the points of a shapefile or a GeoParquet file.</summary>
internal static class GeometryPointColumns
{
    private const string Latitude = "geometry.latitude";
    private const string Longitude = "geometry.longitude";

    /// <summary>A file's own columns, followed by the two point columns if the points are in degrees.</summary>
    /// <param name="request">The file.</param>
    /// <param name="names">The names of the file's own columns.</param>
    /// <param name="projection">The name of the points' coordinate system; null if it is in degrees.</param>
    public static Column[] AppendTo(SourceRequest request, IReadOnlyList<string> names, string? projection)
    {
        var columns = Column.FromNames(ColumnNames.MakeUnique([.. names, Latitude, Longitude]));
        columns[^2] = columns[^2] with { DeclaredAxis = Axis.Latitude };
        columns[^1] = columns[^1] with { DeclaredAxis = Axis.Longitude };
        if (projection is null)
        {
            return columns;
        }

        RequirePositionElsewhere(request, columns, projection);
        return columns[..^2];
    }

    /// <summary>Throws for projected points, unless the position is in the file's own columns.</summary>
    /// <param name="request">The file.</param>
    /// <param name="columns">The file's columns, ending with the two point columns.</param>
    /// <param name="projection">The points' coordinate system.</param>
    public static void RequirePositionElsewhere(SourceRequest request, Column[] columns, string projection)
    {
        int[] keys = request.FindKeys(columns);
        if (keys.Length > 0 && keys.Max() < columns.Length - 2)
        {
            return;
        }

        const string Advice =
            "Convert it to WGS 84, or name columns of degrees with -LatitudeProperty and -LongitudeProperty.";
        throw new GridException(
            ErrorId.ProjectedCoordinates,
            $"{request.Path} has its coordinates in {Text.Quoted(projection)}, not in degrees from Greenwich. {Advice}"
        );
    }

    public static void WarnOfNonPoints(SourceRequest request, long count)
    {
        if (count > 0)
        {
            request.Reporter.Warn(
                DoubtId.NotAPoint,
                $"{request.Path} has {Text.Count(count, "feature")} with a shape that is no point, and so no position."
            );
        }
    }
}
#endif
